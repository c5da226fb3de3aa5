"""Words a second as the scorer gives them, and peak memory: each figure from a fresh run of the scorer, on one core."""

import json
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from statistics import median
from sys import executable
from tempfile import TemporaryDirectory

from harness import peers
from harness.accuracy import CORRECT
from harness.markdown import heading, paragraph, table
from harness.processes import in_turn, keep_to_one_core, run
from harness.setting import Setting


def trial(scorer: Path, system: str, path: Path) -> tuple[int, float]:
    finished = run([executable, scorer, "--system", system, path])
    return json.loads(finished.output.removeprefix(path.name))["words/s"], finished.megabytes


def rows(setting: Setting, checkers: Mapping[str, str], folder: Path) -> Iterator[list[object]]:
    for name in CORRECT:
        path = folder / f"{name}.jsonl"
        path.write_text("".join(json.dumps(row) + "\n" for row in setting.errors(name)), encoding="utf-8")
        trials = {it: partial(trial, setting.scorer_script(), it, path) for it in checkers.values()}
        results = in_turn(setting.repeats, trials).values()
        for index, figure in enumerate(("words a second", "peak MB")):
            runs = [[result[index] for result in own] for own in results]
            cells = [f"{median(it):,.0f}" + (f" ({min(it):,} to {max(it):,})" if index == 0 else "") for it in runs]
            yield [f"{figure}, `{name}`", *cells, *(f"{median(runs[0]) / median(it):.2f}" for it in runs[1:])]


def report(setting: Setting) -> None:
    heading("Speed and memory")
    keep_to_one_core()
    checkers = peers.checkers()
    with TemporaryDirectory() as folder:
        table(["", *checkers, *["Ratio"] * (len(checkers) - 1)], rows(setting, checkers, Path(folder)))
    paragraph(
        f"Medians of {setting.repeats} runs of the scorer, with the slowest and the fastest. The checkers run in turn,"
        " each in a fresh process on one core. Time is elapsed time, with suggestions and without loading."
    )
