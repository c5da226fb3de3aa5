"""Writing to a terminal: any locale can show the output, and a user's text cannot drive the terminal."""

import io
import re
import sys

import click

from transducer.errors import GreffeError

# Control characters but tab and line feed, the marks that reorder a line, and halves of surrogate pairs.
UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_BREAKS = re.compile(r"\r\n|[\r\n\t\u2028]")


def harmless(text: str) -> str:
    """`text` with a replacement mark for each control character, so that columns stay where they were."""
    return UNSAFE.sub("\ufffd", text)


def one_line(text: str) -> str:
    return harmless(_BREAKS.sub(" ", text))


def columns() -> int:
    import shutil

    return shutil.get_terminal_size().columns


def say(text: str) -> None:
    click.echo(harmless(text))


def complain(error: GreffeError) -> None:
    click.echo(harmless(f"greffe: {error}"), err=True)


def prepare_streams() -> None:
    """Write UTF-8, except on a terminal that says it shows something else."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() and stream.encoding.lower() not in ("ascii", "ansi_x3.4-1968")
            stream.reconfigure(encoding=stream.encoding if keep else "utf-8", errors="replace")
