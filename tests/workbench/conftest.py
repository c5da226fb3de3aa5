from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def toy(root):
    return root / "tests" / "toy"


@pytest.fixture
def mine(tmp_path, monkeypatch):
    """Writes mine.rules in the current folder, which is a new one."""
    monkeypatch.chdir(tmp_path)
    return lambda source: Path("mine.rules").write_text(source, encoding="utf-8")


@pytest.fixture
def rules(toy):
    """Runs `greffe rules` on the toy pack, and returns its exit code and the lines of its output."""

    def rules(*arguments, input=None):
        result = CliRunner().invoke(main, ["rules", *arguments, "--pack", str(toy)], input, catch_exceptions=False)
        return result.exit_code, result.output.splitlines()

    return rules
