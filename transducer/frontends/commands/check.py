"""`greffe check`: from the command line to the documents and their settings."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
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
from transducer.frontends.terminal import complain

_DASH = Path("-")
_PATH = click.Path(path_type=Path, readable=False, allow_dash=True)
_KINDS_NAMED = 12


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

    Reads the formats listed under --input-format, .docx and .odt. The exit status is 0 when nothing is left to
    correct, 1 when there are issues, and 2 when something could not be checked.
    """
    paths = paths or (_DASH,)
    mode = _mode(options, output, _DASH in paths, len(paths))
    if options["encoding"] is not None:
        codec_name(options["encoding"])
    configured = options["config"] and Settings.load(options["config"])

    @lru_cache(maxsize=256)
    def settings_of(folder: Path) -> Settings:
        return overridden(setup.over(configured or Settings.discover(folder)), options)

    sources = _each_once(_sources(paths, settings_of))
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
            yield from _search(path, settings_of)
        elif path != _DASH and (settings := settings_of(path.parent)).excludes(path):
            complain(GreffeError(f"{path}: excluded by {settings.source}"))
        else:
            yield path


def _search(folder: Path, settings_of: Callable[[Path], Settings]) -> Iterator[Path | GreffeError]:
    """The documents of a folder. A search that finds none says so, since its silence would pass for a clean check."""
    from transducer.documents.folders import PassedOver, walk

    others: Counter[str] = Counter()
    is_empty = True
    for found in walk(folder, settings_of):
        if not isinstance(found, PassedOver):
            is_empty = False
            yield found
        elif found.leads_out:
            complain(GreffeError(f"{found.path}: passed over, since it links out of {folder}; name it to check it"))
        else:
            is_by_name = found.path.suffix in ("", ".txt")
            others[found.path.name if is_by_name else found.path.suffix.lower()] += 1
    if is_empty:
        listed = ", ".join(f"{kind} ({count})" for kind, count in others.most_common(_KINDS_NAMED))
        listed += ", and others" * (len(others) > _KINDS_NAMED)
        advice = f"; passed over {listed}. Name a file, or list it under 'include' in greffe.toml" if others else ""
        complain(GreffeError(f"{folder}: no file to check{advice}"))


def _each_once(sources: Iterable[Path | GreffeError]) -> list[Path | GreffeError]:
    """A file that has several names is checked under one of them, which is not a symbolic link if there is a choice."""
    chosen: dict[object, Path | GreffeError] = {}
    for source in sources:
        identity: object = source
        if isinstance(source, Path) and source != _DASH and os.access(source, os.F_OK):
            status = source.stat()
            identity = (status.st_dev, status.st_ino) if status.st_ino else source
        earlier = chosen.setdefault(identity, source)
        if earlier is not source and isinstance(earlier, Path) and earlier.is_symlink():
            chosen[identity] = source
    return list(chosen.values())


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
