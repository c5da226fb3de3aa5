"""Real clients of LanguageTool, pointed at the test's own server."""

import subprocess
import sys
import warnings

import language_tool_python
import pytest

with warnings.catch_warnings(action="ignore"):  # of its use of pkg_resources
    from pylanguagetool import api

TEXT = "Bravo 😀 ! Les chats dort. Quelle précotion !"


@pytest.fixture
def tool(server):
    with language_tool_python.LanguageTool("fr-FR", remote_server=server.url) as client:
        yield client


def test_language_tool_python_corrects_after_an_emoji(tool):
    assert tool.correct(TEXT) == "Bravo 😀 ! Les chats dorment. Quelle précaution !"


def test_language_tool_python_filters(tool):
    verb, spelling = tool.check(TEXT)
    assert (verb.category, spelling.rule_issue_type) == ("GRAMMAR", "misspelling")
    tool.disabled_rules = {verb.rule_id}
    assert spelling.rule_id in [match.rule_id for match in tool.check(TEXT)]
    assert verb.rule_id not in [match.rule_id for match in tool.check(TEXT)]
    tool.disable_spellchecking()
    assert spelling.rule_id not in [match.rule_id for match in tool.check(TEXT)]
    tool.picky = True
    assert tool.correct("Voici ma bagnole.") == "Voici ma voiture."


def test_pylanguagetool_library(server):
    url = f"{server.url}/v2/"
    assert "fr-CA" in [language["longCode"] for language in api.get_languages(url)]
    answer = api.check("Les chats dort. Quelle précotion !", url, "auto", pwl=["précotion"])
    assert [match["replacements"][0]["value"] for match in answer["matches"]] == ["dorment"]
    with pytest.raises(ValueError, match="not a language of this server"):
        api.check(TEXT, url, "de-DE")


def test_pylanguagetool_command(server, tmp_path):
    (tmp_path / "note.txt").write_text("Les chats dort.", "utf-8")
    program = "from pylanguagetool.cli import main; main()"
    command = [sys.executable, "-X", "utf8", "-c", program, "--api-url", f"{server.url}/v2/", "--no-color"]
    run = subprocess.run([*command, tmp_path / "note.txt"], input="", capture_output=True, encoding="utf-8")
    assert "French detected" in run.stdout, run.stderr
    assert "Les chats dorment." in run.stdout
