"""`greffe grep`: finds sentences by hypertag or by tree pattern."""

from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.frontends.cli import COULD_NOT_RUN
from transducer.frontends.commands.inputs import encoding_option, files_argument, input_name, lines_option, read_input
from transducer.frontends.commands.options import Setup, parser_options
from transducer.frontends.terminal import complain, say


@click.command(short_help="Find sentences by hypertag or by tree pattern.")
@click.argument("pattern")
@files_argument
@lines_option
@parser_options
@encoding_option
def grep(pattern: str, files: tuple[Path, ...], lines: bool, setup: Setup, encoding: str | None) -> None:
    """Print the sentences whose tree meets PATTERN, a condition of the rule language.

    \b
    greffe grep '{<donner> object_relativised}' FILE
    greffe grep 'v:{V} -nsubj-> s:{noun}, v .. s' FILE

    Exits with 0 if a sentence was found, 1 if none was, and 2 if something could not be read.
    """
    from transducer.documents.lines import Lines
    from transducer.workbench.search import TreeSearch

    search, found, failed = TreeSearch(setup.bench().parser, pattern), False, False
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
    raise SystemExit(COULD_NOT_RUN if failed else 0 if found else 1)
