"""The options by which several commands choose what to load."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from transducer.documents.processes import MAX_WORKERS
from transducer.documents.settings import NORMS, Settings
from transducer.pack import Pack

if TYPE_CHECKING:
    from transducer.workbench.bench import Bench

Callback = Callable[..., None]

PATH = click.Path(path_type=Path)
_SHARE = click.FloatRange(0, 1)

pack_option = click.option("--pack", type=PATH, metavar="DIR", help="A language pack to use instead of the French one.")
config_option = click.option(
    "--config", type=PATH, metavar="FILE", help="Settings to use instead of the nearest greffe.toml."
)
dictionary_option = click.option(
    "--dictionary", "dictionaries", type=PATH, multiple=True, metavar="FILE", help="Words to accept. May be repeated."
)
norm_option = click.option(
    "--norm", type=click.Choice(NORMS), help="Accept one spelling only: before or after the 1990 reform."
)
jobs_option = click.option(
    "-j", "--jobs", type=click.IntRange(0, MAX_WORKERS), default=1, metavar="N", help="Processes; 0 for one a core."
)
_rules_option = click.option(
    "--rules", type=PATH, multiple=True, metavar="FILE", help="A further rule file, or folder. May be repeated."
)
_no_ranker_option = click.option("--no-ranker", is_flag=True, help="Use the rules alone, without the ranker.")


class Setup(NamedTuple):
    """What --pack, --rules and --no-ranker ask for."""

    pack: Path | None
    rules: tuple[Path, ...] = ()
    ranker: bool = True

    def bench(self) -> "Bench":
        from transducer.workbench.bench import Bench

        return Bench(Pack.find(self.pack), extra=self.rules, ranker=self.ranker)

    def benches(self, paths: Iterable[Path]) -> list["Bench"]:
        from transducer.workbench.bench import benches

        return benches(paths, self.pack, self.rules, ranker=self.ranker)

    def over(self, settings: Settings) -> Settings:
        pack, ranker = self.pack or settings.pack, self.ranker and settings.ranker
        return replace(settings, pack=pack, rules=settings.rules + self.rules, ranker=ranker)


def grammar_options(command: Callback) -> Callback:
    """--pack and --rules, given as `setup` to a command that has no use for the ranker."""
    return pack_option(_rules_option(_with_setup(command)))


def parser_options(command: Callback) -> Callback:
    """--pack, --rules and --no-ranker, given to the command as `setup`."""
    return pack_option(_rules_option(_no_ranker_option(_with_setup(command))))


def checking_options(command: Callback) -> Callback:
    """The options that say what to report. `overridden` lays them over a project's settings."""
    options: list[Callable[[Callback], Callback]] = [
        click.option("--picky/--no-picky", default=None, help="Also apply the rules of style and fine typography."),
        click.option(
            "--confidence", type=_SHARE, metavar="P", help="Report what is at least this sure. [default: 0.5]"
        ),
        click.option(
            "--fix-confidence", type=_SHARE, metavar="P", help="Fix what is at least this sure. [default: 0.9]"
        ),
        norm_option,
        click.option("--disable", multiple=True, metavar="RULE,...", help="Switch off rules or categories."),
        click.option("--enable", multiple=True, metavar="RULE,...", help="Switch on rules or categories."),
        dictionary_option,
        parser_options,
        config_option,
    ]
    for option in reversed(options):
        command = option(command)
    return command


def overridden(settings: Settings, options: dict[str, Any]) -> Settings:
    """An option replaces a single setting, and adds to a list."""
    disable, enable = (tuple(",".join(options[key]).replace(",", " ").split()) for key in ("disable", "enable"))
    singles = ("picky", "confidence", "fix_confidence", "norm")
    return replace(
        settings,
        **{key: options[key] for key in singles if options[key] is not None},
        dictionaries=options["dictionaries"] + settings.dictionaries,
        disable=tuple(name for name in settings.disable if name not in enable) + disable,
        enable=tuple(name for name in settings.enable if name not in disable) + enable,
    )


def _with_setup(command: Callback) -> Callback:
    @wraps(command)
    def gather(pack: Path | None, rules: tuple[Path, ...], no_ranker: bool = True, **others: Any) -> None:
        command(setup=Setup(pack, rules, not no_ranker), **others)

    return gather
