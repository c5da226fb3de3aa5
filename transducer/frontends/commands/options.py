"""What several commands share: options, and reading FILE or standard input."""

import sys
from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.files import STANDARD_INPUT, decode, read_bytes, read_stream

pack_option = click.option(
    "--pack",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="A language pack to use instead of the French one.",
)
rules_option = click.option(
    "--rules",
    type=click.Path(path_type=Path),
    multiple=True,
    metavar="FILE",
    help="A further rule file. May be repeated.",
)
no_ranker_option = click.option("--no-ranker", is_flag=True, help="Use the rules alone, without the ranker.")
encoding_option = click.option("--encoding", metavar="NAME", help="The encoding of the input; detected by default.")
file_argument = click.argument("file", type=click.Path(path_type=Path, allow_dash=True), required=False)


def input_name(file: Path | None) -> str:
    """What to call FILE in a place or a message."""
    return STANDARD_INPUT if file is None or str(file) == "-" else str(file)


def read_standard_input() -> bytes:
    if sys.stdin is None:
        raise GreffeError("standard input is closed; name a file")
    if sys.stdin.isatty():
        click.echo(f"Type the text, then Ctrl-{'Z' if sys.platform == 'win32' else 'D'} on a new line.", err=True)
    return read_stream(sys.stdin.buffer, STANDARD_INPUT)


def read_input(file: Path | None, encoding: str | None = None) -> str:
    """The text of FILE, or of standard input for none or `-`, decoded and otherwise as it was saved."""
    name = input_name(file)
    data = read_standard_input() if file is None or name == STANDARD_INPUT else read_bytes(file)
    return decode(data, name, encoding).text
