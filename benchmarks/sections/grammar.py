"""Each checker on the sets of errors and of correct sentences, with default settings, by the scorer."""

from collections.abc import Iterator

from harness import peers
from harness.accuracy import CORRECT, FAULTY, ON_FAULTY, Check, alarms, on_faulty
from harness.markdown import heading, paragraph, table
from harness.setting import Setting


def false_alarms(setting: Setting, check: Check) -> Iterator[str]:
    rates = [alarms(setting, check, setting.errors(name)) for name in CORRECT]
    return (rate[category] for category in ("grammar", "spelling") for rate in rates)


def report(setting: Setting) -> None:
    heading("Grammar")
    sets = {name: setting.errors(name) for name in (*FAULTY, "reported")}
    checks = {title: setting.scoring.SYSTEMS[system]() for title, system in peers.checkers().items()}
    table(
        ["", *map(ON_FAULTY.format, sets)],
        ([title, *(on_faulty(setting, check, rows) for rows in sets.values())] for title, check in checks.items()),
    )
    table(
        ["Alarms per 1,000 words", *(f"{kind}, `{name}`" for kind in ("Grammar", "Spelling") for name in CORRECT)],
        ([title, *false_alarms(setting, check)] for title, check in checks.items()),
    )
    paragraph("Sentences: " + ", ".join(f"`{it}` {len(setting.errors(it)):,}" for it in (*sets, *CORRECT)) + ".")
