"""`greffe parse`: the dependency trees of a text."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from transducer.frontends.commands.options import (
    encoding_option,
    file_argument,
    no_ranker_option,
    pack_option,
    read_input,
    rules_option,
)

if TYPE_CHECKING:
    from transducer.parsing.parser import Parser
    from transducer.parsing.sentence import Sentence

Numbered = Iterable[tuple[str, "Sentence"]]

lines_option = click.option("--lines", is_flag=True, help="Take each line as one sentence.")


def load_parser(pack: Path | None, rules: tuple[Path, ...], no_ranker: bool) -> "Parser":
    from transducer.pack import Pack
    from transducer.workbench.bench import Bench

    return Bench(Pack.find(pack), extra=rules, ranker=not no_ranker).parser


@click.command()
@file_argument
@click.option("--format", "format_", type=click.Choice(["tree", "conllu", "json", "svg"]), default="tree")
@lines_option
@click.option("--all", "every", is_flag=True, help="Give every analysis that the beam kept, best first.")
@click.option("--trace", is_flag=True, help="Show the forests after each word (on standard error, but for trees).")
@pack_option
@rules_option
@no_ranker_option
@encoding_option
def parse(
    file: Path | None,
    format_: str,
    lines: bool,
    every: bool,
    trace: bool,
    pack: Path | None,
    rules: tuple[Path, ...],
    no_ranker: bool,
    encoding: str | None,
) -> None:
    """Print the dependency tree of each sentence of FILE, or of standard input."""
    from transducer.workbench import trace as tracing

    text, parser = read_input(file, encoding), load_parser(pack, rules, no_ranker)

    def analyses() -> Numbered:
        for number, tokens in enumerate(parser.sentences(text, lines=lines), 1):
            if trace:
                click.echo(tracing.trace(parser, tokens)[1] + "\n", err=format_ != "tree")
            if every:
                yield from ((f"{number}.{rank}", it) for rank, it in enumerate(parser.analyses(tokens), 1))
            else:
                yield str(number), parser.parse_tokens(tokens)

    writer = {"tree": _trees, "conllu": _conllu, "json": _json, "svg": _svg}[format_]
    for piece in writer(analyses(), parser):
        click.echo(piece, nl=False)


def _trees(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.workbench.drawing import draw_text

    for position, (identifier, sentence) in enumerate(analyses):
        heading = f"analysis {identifier}\n" if "." in identifier else ""
        yield "\n" * (position > 0) + heading + draw_text(sentence, parser.grammar.signature, rules=True) + "\n"


def _conllu(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.morphology.universal import Universal
    from transducer.parsing.conllu import ConlluWriter

    writer = ConlluWriter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    return (writer.write(sentence, identifier) for identifier, sentence in analyses)


def _json(analyses: Numbered, parser: "Parser") -> Iterator[str]:
    from transducer.language.signature import CATEGORY
    from transducer.parsing.conllu import category_of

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
        yield ("," if position else "") + "\n" + json.dumps({"id": identifier, "words": words}, ensure_ascii=False)
    yield "\n]\n"


def _svg(analyses: Numbered, _parser: "Parser") -> Iterator[str]:
    """One document, with the drawings one below the other."""
    from xml.etree.ElementTree import fromstring

    from transducer.workbench.drawing import draw_svg

    groups, width, height = [], 1, 0
    for _, sentence in analyses:
        drawing = draw_svg(sentence)
        size = fromstring(drawing).attrib
        groups.append(f'<g transform="translate(0 {height})">{drawing}</g>\n')
        width, height = max(width, int(size["width"])), height + int(size["height"])
    yield f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">\n'
    yield from groups
    yield "</svg>\n"
