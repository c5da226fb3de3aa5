"""The figures of a checker that runs in this process."""

from collections.abc import Callable, Iterable, Sequence

from harness.setting import Row, Setting

FAULTY = ("grammar", "textbook")
CORRECT = ("clean", "textbook-correct")
ON_FAULTY = "`{}`: precision / recall / F0.5"

Check = Callable[[str], Iterable[object]]


def on_faulty(setting: Setting, check: Check, rows: Sequence[Row]) -> str:
    scores = setting.scoring.score(check, rows)
    return " / ".join(f"{scores[name]:.3f}" for name in ("precision", "recall", "F0.5"))


def alarms(setting: Setting, check: Check, rows: Sequence[Row]) -> dict[str, str]:
    """Per 1,000 words, by category."""
    scores = setting.scoring.score(check, rows)
    return {category: f"{scores[f'{category} alarms/1000 words']:.2f}" for category in ("grammar", "spelling")}
