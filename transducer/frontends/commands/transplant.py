"""`greffe transplant`: a first pack for another language, from aligned sentences."""

import sys
from pathlib import Path

import click

from transducer.frontends.commands.options import PATH, Setup, pack_option
from transducer.frontends.terminal import say


class Steps:
    """Names each step on standard error. A terminal also sees how far it has come."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._line = self._step = ""

    def show(self, step: str, share: float) -> None:
        if step != self._step:
            self.clear()
            click.echo(f"{step.capitalize()}...", err=True)
            self._step = step
        if self._live and (line := f"{share:4.0%}") != self._line:
            click.echo(f"{line}\r", err=True, nl=False)
            self._line = line

    def clear(self) -> None:
        if self._line:
            click.echo(" " * len(self._line) + "\r", err=True, nl=False)
            self._line = ""


@click.command()
@click.argument("source", type=PATH)
@click.argument("target", type=PATH)
@click.option("--out", type=PATH, required=True, metavar="DIR", help="The folder of the new pack.")
@click.option("--force", is_flag=True, help="Overwrite the generated files of a folder that is not empty.")
@click.option("--encoding", metavar="NAME", help="The encoding of TARGET, if it is not Unicode. SOURCE's is detected.")
@pack_option
def transplant(source: Path, target: Path, out: Path, force: bool, encoding: str | None, pack: Path | None) -> None:
    """Start a pack for another language from translated sentences.

    SOURCE holds French, a sentence a line, and each line of TARGET translates the same line of SOURCE. The French trees
    are carried across to DIR/projected.conllu, and a lexicon and rules are read off them.
    """
    from transducer.transplant import pipeline

    parser, steps = Setup(pack).bench().parser, Steps()
    try:
        summary = pipeline.transplant(source, target, out, parser, steps.show, force=force, encoding=encoding)
    finally:
        steps.clear()
    for line in [*summary, f"The pack and projected.conllu are in {out}"]:
        say(line)
