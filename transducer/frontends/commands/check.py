"""`greffe check`: from the command line to the documents and their settings."""

import os
import sys
from collections.abc import Callable, Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import click

from transducer.decoding import codec_name
from transducer.documents.document import Document
from transducer.documents.formats import FORMATS
from transducer.documents.processes import cores
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.files import STANDARD_INPUT
from transducer.frontends.cli import COULD_NOT_RUN
from transducer.frontends.commands.inputs import encoding_option, read_standard_input
from transducer.frontends.commands.options import Setup, checking_options, jobs_option, overridden
from transducer.frontends.reports.labels import labels_of
from transducer.frontends.run import Run
from transducer.frontends.terminal import harmless

_DASH = Path("-")
_PATH = click.Path(path_type=Path, readable=False, allow_dash=True)


@click.command()
@click.argument("paths", nargs=-1, type=_PATH, metavar="[PATH]...")
@click.option(
    "--format", "output", type=click.Choice(["text", "json", "sarif", "github"]), default="text", help="The report."
)
@click.option("--fix", is_flag=True, help="Apply the confident fixes, and report what is left.")
@click.option("--diff", is_flag=True, help="Show the confident fixes as a diff, and change nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask what to do about each issue.")
@checking_options
@click.option("--input-format", type=click.Choice(list(FORMATS)), help="By default, told from the file's name.")
@encoding_option
@jobs_option
def check(paths: tuple[Path, ...], output: str, jobs: int, setup: Setup, **options: Any) -> None:
    """Check files, folders or standard input.

    Reads plain text, Markdown, HTML, LaTeX, gettext PO, .docx and .odt. The exit status is 0 when nothing is
    left to correct, 1 when there are issues, and 2 when something could not be checked.
    """
    paths = paths or (_DASH,)
    mode = _mode(options, output, _DASH in paths, len(paths))
    if options["encoding"] is not None:
        codec_name(options["encoding"])
    configured = options["config"] and Settings.load(options["config"])

    @lru_cache(maxsize=256)
    def settings_of(folder: Path) -> Settings:
        return overridden(setup.over(configured or Settings.discover(folder)), options)

    sources = list(dict.fromkeys(_sources(paths, settings_of)))
    run = Run(mode, output, jobs or cores(), len(sources), mode == "fix" and _DASH in paths)
    run.check(_open(source, settings_of, options["input_format"], options["encoding"]) for source in sources)
    if output == "text" and (run.files or not run.failures):
        first = next((source for source in sources if isinstance(source, Path)), _DASH)
        click.echo(run.summary(labels_of(settings_of(first.parent).pack)), err=True)
    sys.exit(COULD_NOT_RUN if run.failures else 1 if run.issues else 0)


def _mode(options: dict[str, Any], output: str, reads_input: bool, paths: int) -> str:
    mode, *others = [name for name in ("fix", "diff", "interactive") if options[name]] or ["list"]
    if others:
        raise click.UsageError(f"--{mode} and --{others[0]} do not go together")
    if output != "text" and mode in ("diff", "interactive"):
        raise click.UsageError(f"--{mode} and --format {output} do not go together")
    if reads_input and mode == "interactive":
        raise click.UsageError("--interactive needs a file, since the answers come from standard input")
    if reads_input and mode == "fix" and paths > 1:
        raise click.UsageError("--fix takes standard input or files, not both")
    return mode


def _sources(paths: tuple[Path, ...], settings_of: Callable[[Path], Settings]) -> Iterator[Path | GreffeError]:
    for path in paths:
        if path != _DASH and os.access(path, os.F_OK) and path.is_dir():
            from transducer.documents.folders import walk

            yield from walk(path, settings_of)
        elif path != _DASH and (settings := settings_of(path.parent)).excludes(path):
            click.echo(harmless(f"greffe: {path}: excluded by {settings.source}"), err=True)
        else:
            yield path


def _open(
    source: Path | GreffeError, settings_of: Callable[[Path], Settings], format: str | None, encoding: str | None
) -> Document | GreffeError:
    if isinstance(source, GreffeError):
        return source
    settings = settings_of(source.parent)
    try:
        if source == _DASH:
            return Document.from_bytes(read_standard_input(), STANDARD_INPUT, settings, format or "text", encoding)
        return Document.open(source, settings, format, encoding)
    except GreffeError as error:
        return error
