"""`greffe parse`: the dependency trees of a text."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from transducer.frontends.commands.inputs import encoding_option, file_argument, lines_option, read_input
from transducer.frontends.commands.options import Setup, parser_options
from transducer.frontends.terminal import harmless

if TYPE_CHECKING:
    from transducer.parsing.parser import Parser
    from transducer.parsing.sentence import Sentence

Numbered = Iterable[tuple[str, "Sentence"]]


@click.command(short_help="Print the dependency tree of each sentence.")
@file_argument
@click.option("--format", "format_", type=click.Choice(["tree", "conllu", "json", "svg"]), default="tree")
@lines_option
@click.option("--all", "every", is_flag=True, help="Give every analysis that the beam kept, best first.")
@click.option("--trace", is_flag=True, help="Show the forests after each word (on standard error, but for trees).")
@parser_options
@encoding_option
def parse(
    file: Path | None, format_: str, lines: bool, every: bool, trace: bool, setup: Setup, encoding: str | None
) -> None:
    """Print the dependency tree of each sentence of FILE, or of standard input."""
    from transducer.workbench.explaining import trace as tracing

    text, parser = read_input(file, encoding), setup.bench().parser

    def analyses() -> Numbered:
        for number, tokens in enumerate(parser.sentences(text, lines=lines), 1):
            if trace:
                click.echo(tracing.trace(parser, tokens) + "\n", err=format_ != "tree")
            if every:
                yield from ((f"{number}.{rank}", it) for rank, it in enumerate(parser.analyses(tokens), 1))
            else:
                yield str(number), parser.parse_tokens(tokens)

    writer = {"tree": _trees, "conllu": _conllu, "json": _json, "svg": _svg}[format_]
    for piece in writer(analyses(), parser):
        click.echo(harmless(piece) if sys.stdout.isatty() else piece, nl=False)


def _trees(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.workbench.drawing.terminal import draw_text

    for position, (identifier, sentence) in enumerate(analyses):
        heading = f"analysis {identifier}\n" if "." in identifier else ""
        yield "\n" * (position > 0) + heading + draw_text(sentence, parser.grammar.signature, rules=True) + "\n"


def _conllu(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.morphology.treebank import to_conllu
    from transducer.morphology.universal import Universal
    from transducer.parsing.universal_trees import TreeConverter

    converter = TreeConverter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    return (to_conllu(converter.convert(sentence, identifier)) for identifier, sentence in analyses)


def _json(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.frontends.reports.records import to_json
    from transducer.parsing.universal_trees import category_of
    from transducer.terms.term import CATEGORY

    hierarchy, hidden = parser.grammar.signature.hierarchy, {CATEGORY, *parser.grammar.signature.dimensions}
    yield "["
    for position, (identifier, sentence) in enumerate(analyses):
        words = [
            {
                "text": node.token.text,
                "start": node.token.start,
                "end": node.token.end,
                "lemma": node.entry.lemma,
                "category": category_of(node, hierarchy),
                "features": {
                    name: hierarchy.leaves(code) for name, code in node.term.types.items() if name not in hidden
                },
                "governor": node.governor.index if node.governor else None,
                "label": node.label,
                "rule": node.rule.name if node.rule else None,
            }
            for node in sentence.nodes
        ]
        yield ("," if position else "") + "\n" + to_json({"id": identifier, "words": words})
    yield "\n]\n"


def _svg(analyses: Numbered, _parser: "Parser") -> Iterator[str]:
    from transducer.workbench.drawing.svg import draw_stacked

    yield draw_stacked(sentence for _, sentence in analyses)
