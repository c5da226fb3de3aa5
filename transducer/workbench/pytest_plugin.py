"""A pytest plug-in that makes a test of each example in rule files.

Other tools also name their files *.rules, so it does nothing, and imports nothing, until a project asks for it.
"""

from pathlib import Path

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("greffe_rules", "Greffe rule files, or folders of them, whose examples are tests", type="paths")
    parser.addoption("--greffe-rules", action="store_true", help="run the examples of every .rules file collected")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix != ".rules":
        return None
    listed = any(file_path.resolve().is_relative_to(path.resolve()) for path in parent.config.getini("greffe_rules"))
    if not listed and not parent.config.getoption("greffe_rules"):
        return None

    from transducer.workbench.testing.pytest_items import RuleFile

    return RuleFile.from_parent(parent, path=file_path)
