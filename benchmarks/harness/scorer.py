"""Runs the scorer on one checker in a fresh process, so that a checker may come from another Python."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from harness.peers import Contender
from harness.processes import run
from harness.setting import Row, Setting

Scores = dict[str, Any]
"""The scorer's figures by name, and the process's peak memory under "MB"."""


def scores(setting: Setting, checker: Contender, sets: Mapping[str, Sequence[Row]]) -> dict[str, Scores]:
    with TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in sets]
        for path, rows in zip(paths, sets.values(), strict=True):
            path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
        finished = run([checker.python, setting.scorer_script(), "--system", checker.system, *paths])
    lines = (line.partition(" ") for line in finished.output.splitlines())
    return {name: json.loads(figures) | {"MB": finished.megabytes} for name, _, figures in lines}
