"""What the training commands share."""

import lzma
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

import click

from transducer.errors import GreffeError

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

pack_option = click.option(
    "--pack", "folder", type=click.Path(path_type=Path), metavar="DIR", help="The pack to write to; French by default."
)
treebanks_argument = click.argument("treebanks", type=FILE, nargs=-1, required=True)


class Training(click.Command):
    """A command whose bad input ends in a message, and no traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (GreffeError, OSError) as error:
            raise click.ClickException(str(error)) from error


@contextmanager
def open_corpus(path: Path) -> Iterator[TextIO]:
    """A text in UTF-8, plain or .xz, that may be too long to read whole."""
    try:
        with lzma.open(path, "rt", encoding="utf-8") if path.suffix == ".xz" else path.open(encoding="utf-8") as text:
            yield text
    except UnicodeDecodeError as error:
        raise GreffeError(f"{path}: is not in UTF-8") from error
    except (EOFError, lzma.LZMAError) as error:
        raise GreffeError(f"{path}: is damaged, or is not an .xz file") from error
