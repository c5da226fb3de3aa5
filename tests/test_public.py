"""What is public stays for good, so it only changes here on purpose."""

import dataclasses
import inspect
import re
from pathlib import Path

import transducer
from transducer import Checker, Issue
from transducer.frontends.cli import COMMANDS

ROOT = Path(__file__).parents[1]


def test_the_public_names():
    assert transducer.__all__ == ["Checker", "GreffeError", "Issue", "Rewriter", "Speller"]
    assert all(getattr(transducer, name).__name__ == name for name in transducer.__all__)


def test_the_checker():
    assert " ".join(inspect.signature(Checker).parameters) == (
        "pack rules words disabled enabled picky confidence norm ranker"
    )
    members = [name for name in dir(Checker) if not name.startswith("_")]
    assert " ".join(members) == "check check_many correct parse replace rules speller suggest"


def test_the_fields_of_an_issue():
    fields = [field.name for field in dataclasses.fields(Issue)]
    assert " ".join(fields) == "start end replacements category rule message related confidence alternatives"


def test_the_commands():
    assert " ".join(sorted(COMMANDS)) == "check grep hypertag lsp parse realize rewrite rules serve spell transplant"


def test_the_python_page_runs():
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


def test_the_french_guide_checks_clean(checker):
    from transducer.documents.proofreader import Proofreader

    guide = (ROOT / "docs" / "guide-fr.md").read_text(encoding="utf-8")
    assert [guide[it.start : it.end] for it in Proofreader(checker).check(guide, "markdown")] == []
