"""What Greffe reports on whole pages, so that a change shows what it does to real texts.

A snapshot records today's behaviour, misses and false alarms included. Each issue stands in the text as
`[written > first replacement | check]`, with `>>` if `--fix` would take it. After a deliberate change, write the
snapshots again and read their diff:

    python tests/snapshots/test_snapshots.py
"""

from pathlib import Path

import pytest

from transducer import Checker
from transducer.documents.settings import Settings

PAGES = sorted(Path(__file__).with_name("pages").glob("*.txt"))


def snapshot_of(page):
    return page.with_suffix(".snapshot")


def annotated(page, checker):
    text = page.read_text(encoding="utf-8")
    for issue in reversed(checker.check(text)):
        arrow = ">>" if issue.replacements and issue.confidence >= Settings().fix_confidence else ">"
        mark = f"[{text[issue.start : issue.end]} {arrow} {''.join(issue.replacements[:1])} | {issue.rule}]"
        text = text[: issue.start] + mark + text[issue.end :]
    return text


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page_gets_the_issues_of_its_snapshot(page, checker):
    recorded = snapshot_of(page).read_text(encoding="utf-8")
    assert annotated(page, checker) == recorded, "if the change is meant, run: python tests/snapshots/test_snapshots.py"


if __name__ == "__main__":
    shared = Checker()
    for path in PAGES:
        snapshot_of(path).write_text(annotated(path, shared), encoding="utf-8", newline="\n")
