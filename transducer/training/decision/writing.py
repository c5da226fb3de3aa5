"""Writes a decision model as the text that transducer.checking.decision.model reads."""

from transducer.checking.decision.model import VERSION, DecisionModel

HEADING = """\
# The decision model: what is added to the log odds that a proposal is an error, and that its first fix is right.
# `python -m transducer.training.decision DATA` writes this file. docs/decision.md explains it.
#
# A curve is a list of [amount of evidence, correction], joined by straight lines and flat beyond its ends.
"""
CASES = """\
# For each case: its weight when it was fitted, then its corrections to the error and to the fix.
# These are lines of one string, since a table of as many keys would slow every start."""


def as_text(model: DecisionModel) -> str:
    lines = [HEADING, f"version = {VERSION}", "", CASES, "cases = '''"]
    lines += [" ".join([case, *(f"{it + 0.0:g}" for it in own)]) for case, own in sorted(model.cases.items())]
    lines.append("'''")
    for table, curves in sorted(model.curves.items()):
        lines += ["", f"[{table}]"]
        for name, (knots, values) in curves.items():
            points = ", ".join(f"[{knot:g}, {value + 0.0:g}]" for knot, value in zip(knots, values, strict=True))
            lines.append(f"{name} = [{points}]")
    return "\n".join(lines) + "\n"
