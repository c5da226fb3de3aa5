"""The command that fits a pack's decision model."""

from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

import click

from transducer.checking.checker import Checker, parser_of
from transducer.checking.decision.model import FILE
from transducer.checking.decision.selection import EVEN
from transducer.checking.pipeline import Pipeline
from transducer.files import write_atomically
from transducer.language.compiling.check_rules import Check
from transducer.pack import Pack
from transducer.training import commands
from transducer.training.decision.fitting import fit
from transducer.training.decision.observations import Observation, observe
from transducer.training.decision.texts import Sample, samples
from transducer.training.decision.writing import as_text

BATCH = 200


@click.command(cls=commands.Training, context_settings={"show_default": True})
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@commands.pack_option
@click.option("--share", type=click.FloatRange(0, 1, min_open=True), default=1.0, help="Use this part of the data.")
@click.option("--jobs", type=click.IntRange(1), default=2, help="Processes.")
@click.option("--seed", type=click.IntRange(0), default=1)
def main(data: Path, folder: Path | None, share: float, jobs: int, seed: int) -> None:
    """Fit lexicon/decision.toml on DATA/corrections/, DATA/text/ and the examples of the rules."""
    pack = Pack.find(folder)
    checks, _ = _loaded(pack)
    texts = samples(pack, data, checks, share, seed)
    click.echo(f"Checking {len(texts):,} texts")
    with ProcessPoolExecutor(jobs) as pool:
        observations = [it for own in pool.map(partial(_observed, pack), texts, chunksize=BATCH) for it in own]
    model = fit(observations, fitted_weights(checks))
    write_atomically(pack.lexicon / FILE, as_text(model).encode())
    click.echo(f"Fitted {len(model.cases):,} cases on {len(observations):,} proposals: {pack.lexicon / FILE}")


def fitted_weights(checks: list[Check]) -> dict[str, float]:
    """Corrections mark errors of grammar and spelling only, so they say nothing of the other checks."""
    wording = [check for check in checks if check.category in ("grammar", "spelling")]
    return {case.id: case.weight for check in wording for case in check.cases if not case.is_regex}


@cache
def _loaded(pack: Pack) -> tuple[list[Check], Pipeline]:
    checker = Checker(pack=pack.root)
    checks = [check for check in checker.rules.values() if not check.picky]
    return checks, Pipeline(parser_of(checker), checks, EVEN)


def _observed(pack: Pack, sample: Sample) -> list[Observation]:
    return list(observe(sample, _loaded(pack)[1]))


if __name__ == "__main__":
    main()
