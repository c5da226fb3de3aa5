"""Tells why a rule does, or does not, apply to a text."""

from collections.abc import Iterator

from transducer.language.compiling.check_rules import Check
from transducer.workbench.bench import Bench
from transducer.workbench.drawing.terminal import draw_text, printable
from transducer.workbench.explaining.probing import indented
from transducer.workbench.explaining.why_check import CheckInquiry
from transducer.workbench.explaining.why_syntax import SyntaxInquiry
from transducer.workbench.places import show_place


def why(bench: Bench, text: str, name: str, word: str | None = None) -> Iterator[str]:
    """The trees of the text, then how far the rule gets."""
    rule, parser = bench.rule(name), bench.parser
    for sentence in parser.parse(text):
        yield draw_text(sentence, bench.grammar.signature, rules=not isinstance(rule, Check)) + "\n"
    if isinstance(rule, Check):
        yield from map(printable, CheckInquiry(bench, rule, text, word).lines())
        return
    yield f"{name}, {show_place(rule.place)}"
    for tokens in parser.tokenizer.sentences(text):
        yield from map(printable, indented(SyntaxInquiry(parser, rule, tokens, word).lines()))
