"""The pre-commit hooks take the files that Greffe reads."""

import re
from pathlib import Path

import pytest
import yaml

from transducer.documents.formats import FORMATS, OFFICE_SUFFIXES

HOOKS = yaml.safe_load((Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))


def hooks_of(path):
    taking = (hook for hook in HOOKS if "files" in hook and re.search(hook["files"], path))
    return [hook["id"] for hook in taking if not re.search(hook.get("exclude", "^$"), path)]


def test_every_suffix_has_one_hook():
    expected = {suffix: "greffe-data" if it.is_data else "greffe" for it in FORMATS.values() for suffix in it.suffixes}
    expected |= dict.fromkeys(OFFICE_SUFFIXES, "greffe")
    assert {suffix: hooks_of(f"docs/fr{suffix}") for suffix in expected} == {key: [it] for key, it in expected.items()}


@pytest.mark.parametrize("path", ["CMakeLists.txt", "a/dev-requirements.txt", "package.json", "frais.yml", "a.py"])
def test_what_programs_read_has_none(path):
    assert hooks_of(path) == []
