"""Each checker on the sets of errors and of correct sentences, with default settings, by the scorer."""

from harness import peers
from harness.markdown import heading, paragraph, table
from harness.scorer import Scores, scores
from harness.setting import Setting

FAULTY = ("grammar", "structure", "everyday", "textbook", "reported")
CORRECT = ("clean", "everyday-correct", "textbook-correct")
SURE = ("everyday", "textbook")
"""Harm is read on these sets, where every error is marked."""


def cell(figures: Scores, names: list[str], digits: int) -> str:
    return " / ".join(f"{figures[name]:.{digits}f}" for name in names)


def report(setting: Setting) -> None:
    heading("Grammar")
    sets = {name: setting.errors(name) for name in (*FAULTY, *CORRECT)}
    checkers = peers.checkers(setting)
    results = {title: scores(setting, checker, sets) for title, checker in checkers.items()}
    with_confidence = [title for title, checker in checkers.items() if checker.system == "greffe"]
    alarms = ["grammar alarms/1000 words", "spelling alarms/1000 words"]
    for corner, names, titles, figures, digits in [
        ("Precision / recall / F0.5", FAULTY, checkers, ["precision", "recall", "F0.5"], 3),
        ("Grammar / spelling alarms per 1,000 words", CORRECT, checkers, alarms, 2),
        ("What `--fix` takes: precision / recall", SURE, with_confidence, ["sure precision", "sure recall"], 3),
        ("Harmful fixes per 1,000 words", (*SURE, *CORRECT[1:]), with_confidence, ["harm/1000 words"], 2),
    ]:
        rows = ([f"`{name}`", *(cell(results[it][name], figures, digits) for it in titles)] for name in names)
        table([corner, *titles], rows)
    paragraph("Sentences: " + ", ".join(f"`{name}` {len(rows):,}" for name, rows in sets.items()) + ".")
