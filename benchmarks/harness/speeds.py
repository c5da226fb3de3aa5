"""Words a second and peak memory of several checkers, and Greffe's ratio to each beside the floor that it must keep."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from statistics import median

from harness.markdown import paragraph, table
from harness.peers import Contender
from harness.processes import in_turn, keep_to_one_core
from harness.scorer import scores
from harness.setting import Row, Setting

FLOORS = {
    ("clean", "grammalecte"): 4.0,
    ("textbook-correct", "grammalecte"): 2.0,
    ("document", "release"): 1.3,
    ("everyday", "release"): 1.0,
}
"""By text and peer, how many times as quick Greffe means to be."""


def compare(setting: Setting, checkers: Mapping[str, Contender], sets: Mapping[str, Sequence[Row]]) -> None:
    keep_to_one_core()
    table(
        ["Text", "Checker", "Words a second", "Peak MB", "Greffe's ratio", "Floor"],
        (line for name, rows in sets.items() for line in _lines(setting, checkers, name, rows)),
    )
    paragraph(
        f"Medians of {setting.repeats} runs of the scorer, with the slowest and the fastest. The checkers run in turn,"
        " each in a fresh process on one core. Time is elapsed time, with suggestions and without loading."
    )


def _lines(
    setting: Setting, checkers: Mapping[str, Contender], name: str, rows: Sequence[Row]
) -> Iterator[list[object]]:
    trials = {title: partial(scores, setting, checker, {name: rows}) for title, checker in checkers.items()}
    results = {title: [it[name] for it in runs] for title, runs in in_turn(setting.repeats, trials).items()}
    own = median(it["words/s"] for it in results["Greffe"])
    for title, runs in results.items():
        speeds, floor = [it["words/s"] for it in runs], FLOORS.get((name, checkers[title].name))
        ratio = own / median(speeds)
        yield [
            f"`{name}`",
            title,
            f"{median(speeds):,.0f} ({min(speeds):,} to {max(speeds):,})",
            round(median(it["MB"] for it in runs)),
            "" if title == "Greffe" else f"{ratio:.2f}",
            "" if floor is None else f"{floor:g}, {'kept' if ratio >= floor else '**missed**'}",
        ]
