"""`greffe grep`: finds sentences by hypertag or by tree pattern."""

from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.options import (
    encoding_option,
    input_name,
    no_ranker_option,
    pack_option,
    read_input,
    rules_option,
)
from transducer.frontends.commands.parse import lines_option, load_parser
from transducer.frontends.terminal import complain, say


@click.command()
@click.argument("pattern")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path, allow_dash=True), metavar="[FILE]...")
@lines_option
@pack_option
@rules_option
@no_ranker_option
@encoding_option
def grep(
    pattern: str,
    files: tuple[Path, ...],
    lines: bool,
    pack: Path | None,
    rules: tuple[Path, ...],
    no_ranker: bool,
    encoding: str | None,
) -> None:
    """Print the sentences whose tree meets PATTERN, a condition of the rule language.

    \b
    greffe grep '{<donner> object_relativised}' FILE
    greffe grep 'v:{V} -nsubj-> s:{noun}, v .. s' FILE

    Exits with 0 if a sentence was found, 1 if none was, and 2 if something could not be read.
    """
    from transducer.documents.lines import Lines
    from transducer.workbench.search import TreeSearch

    search, found, failed = TreeSearch(load_parser(pack, rules, no_ranker), pattern), False, False
    for file in files or (None,):
        try:
            text = read_input(file, encoding)
        except GreffeError as error:
            complain(error)
            failed = True
            continue
        positions = Lines(text)
        for sentence, word in search.matches(text, lines=lines):
            line, column = positions.position(word.token.start)
            quoted = text[sentence.nodes[0].token.start : sentence.nodes[-1].token.end]
            say(f"{input_name(file)}:{line}:{column}: {' '.join(quoted.split())}")
            found = True
    raise SystemExit(2 if failed else 0 if found else 1)
