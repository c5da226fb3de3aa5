"""`greffe check`: from the command line to the documents and their settings."""

import sys
from functools import lru_cache
from pathlib import Path
from typing import Any

import click

from transducer.decoding import codec_name
from transducer.documents.processes import cores
from transducer.documents.settings import Settings
from transducer.frontends.cli import COULD_NOT_RUN
from transducer.frontends.commands.inputs import encoding_option
from transducer.frontends.commands.options import Setup, checking_options, jobs_option, overridden
from transducer.frontends.commands.sources import DASH, find_sources, input_format_option, open_source, paths_argument
from transducer.frontends.reports.labels import labels_of
from transducer.frontends.run import Run


@click.command()
@paths_argument
@click.option(
    "--format", "output", type=click.Choice(["text", "json", "sarif", "github"]), default="text", help="The report."
)
@click.option("--fix", is_flag=True, help="Apply the confident fixes, and report what is left.")
@click.option("--diff", is_flag=True, help="Show the confident fixes as a diff, and change nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask what to do about each issue.")
@checking_options
@input_format_option
@encoding_option
@jobs_option
def check(paths: tuple[Path, ...], output: str, jobs: int, setup: Setup, **options: Any) -> None:
    """Check files, folders or standard input.

    Reads the formats listed under --input-format, .docx and .odt. The exit status is 0 when nothing is left to
    correct, 1 when there are issues, and 2 when something could not be checked.
    """
    paths = paths or (DASH,)
    mode = _mode(options, output, DASH in paths, len(paths))
    if options["encoding"] is not None:
        codec_name(options["encoding"])
    configured = options["config"] and Settings.load(options["config"])

    @lru_cache(maxsize=256)
    def settings_of(folder: Path) -> Settings:
        return overridden(setup.over(configured or Settings.discover(folder)), options)

    sources = find_sources(paths, settings_of)
    run = Run(mode, output, jobs or cores(), len(sources), mode == "fix" and DASH in paths)
    run.check(open_source(source, settings_of, options["input_format"], options["encoding"]) for source in sources)
    if output == "text" and (run.files or not run.failures):
        first = next((source for source in sources if isinstance(source, Path)), DASH)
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
