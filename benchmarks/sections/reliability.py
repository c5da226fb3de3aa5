"""For each band of confidence, the share of first fixes that are right, on sets where every error is marked."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise

from harness.markdown import heading, table
from harness.setting import Row, Setting

from transducer import Checker

BOUNDS = (0.0, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 1.0)
GROUPS = {
    "`everyday` and its correct set": ("everyday", "everyday-correct"),
    "`textbook` and its correct set": ("textbook", "textbook-correct"),
    "`grammar` and `structure`, not all marked": ("grammar", "structure"),
}


def tally(setting: Setting, checker: Checker, rows: list[Row]) -> Counter[tuple[int, bool]]:
    """The issues by band, and by whether their first fix is right."""
    counts: Counter[tuple[int, bool]] = Counter()
    for row in rows:
        for issue in checker.check(row["text"]):
            if issue.category in ("grammar", "spelling") and issue.replacements:
                hit = [it for it in row["edits"] if issue.start < it["end"] and it["start"] < issue.end]
                is_right = bool(hit) and setting.scoring.rank_of_fix(row["text"], issue, hit) == 1
                counts[bisect_right(BOUNDS[1:-1], issue.confidence), is_right] += 1
    return counts


def cell(counts: Counter[tuple[int, bool]], band: int) -> str:
    total = counts[band, True] + counts[band, False]
    return f"{counts[band, True] / total:.0%} of {total:,}" if total else "none"


def report(setting: Setting) -> None:
    heading("Reliability", 3)
    checker = Checker()
    tallies = [
        tally(setting, checker, [row for it in names for row in setting.errors(it)]) for names in GROUPS.values()
    ]
    bands = enumerate(pairwise(BOUNDS))
    table(
        ["Confidence", *GROUPS],
        ([f"{low:g} to {high:g}", *(cell(it, k) for it in tallies)] for k, (low, high) in bands),
    )
