"""Reading a command's FILE, or standard input."""

import sys
from pathlib import Path

import click

from transducer.decoding import decode
from transducer.errors import GreffeError
from transducer.files import STANDARD_INPUT, read_bytes, read_stream

_FILE = click.Path(path_type=Path, allow_dash=True)

file_argument = click.argument("file", type=_FILE, required=False)
files_argument = click.argument("files", nargs=-1, type=_FILE, metavar="[FILE]...")
encoding_option = click.option("--encoding", metavar="NAME", help="The encoding of the input; detected by default.")
lines_option = click.option("--lines", is_flag=True, help="Take each line as one sentence.")


def input_name(file: Path | None) -> str:
    """What to call FILE in a place or a message."""
    return STANDARD_INPUT if file is None or str(file) == "-" else str(file)


def read_standard_input() -> bytes:
    if sys.stdin is None:
        raise GreffeError("standard input is closed; name a file")
    if sys.stdin.isatty():
        click.echo(f"Type the text, then Ctrl-{'Z' if sys.platform == 'win32' else 'D'} on a new line.", err=True)
    return read_stream(sys.stdin.buffer, STANDARD_INPUT)


def read_input(file: Path | None, encoding: str | None) -> str:
    """The text of FILE, or of standard input for none or `-`, decoded and otherwise as it was saved."""
    name = input_name(file)
    data = read_standard_input() if file is None or name == STANDARD_INPUT else read_bytes(file)
    return decode(data, name, encoding, option="--encoding").text
