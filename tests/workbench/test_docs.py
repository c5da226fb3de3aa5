"""The examples of the manual work as they are written."""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main
from transducer.language.grammar import load_grammar
from transducer.pack import Pack

BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def blocks(root, page):
    return BLOCK.findall((root / "docs" / page).read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("page", "commands"), [("rule-tutorial.md", 12), ("house-style.md", 3), ("dictionaries.md", 2), ("workbench.md", 1)]
)
def test_commands_print_what_the_page_shows(root, tmp_path, monkeypatch, page, commands):
    monkeypatch.chdir(root if page == "workbench.md" else tmp_path)
    for kind, name, text in blocks(root, page):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        for command, shown in re.findall(r"\$ (.*)\n((?:(?!\$).*\n)*)", text) if kind == "console" else ():
            program, *arguments = shlex.split(command)
            output = (
                Path(*arguments).read_text("utf-8") if program == "cat" else CliRunner().invoke(main, arguments).output
            )
            pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
            assert re.fullmatch(pattern, output.replace("\u00a0", " "), re.DOTALL), f"{command}\n{output}"
            commands -= 1
    assert commands == 0


@pytest.mark.parametrize(
    ("page", "commands"), [("../README.md", 1), ("architecture.md", 2), ("parsing.md", 2), ("realization.md", 3)]
)
def test_piped_commands_print_what_the_page_shows(root, page, commands):
    console = "".join(text for kind, _, text in blocks(root, page) if kind == "console")
    examples = re.findall(r'\$ echo "(.*)" \| greffe (.*)\n((?:(?!\$).*\n)+)', console)
    assert len(examples) == commands
    for text, command, shown in examples:
        output = CliRunner().invoke(main, shlex.split(command), input=f"{text}\n").stdout
        assert output.replace("\u00a0", " ").strip() == shown.replace("\u00a0", " ").strip()


def test_the_rules_of_the_reference_pass_their_examples(root, tmp_path):
    source = "".join(text for kind, _, text in blocks(root, "rule-language.md") if kind == "rules")
    # The shipped checks would find the same errors first.
    rivals = [name for name in load_grammar(Pack.find()).checks if f"check {name} " not in source]
    (tmp_path / "a.rules").write_text(source + "".join(f"disable {name}\n" for name in rivals), encoding="utf-8")
    result = CliRunner().invoke(main, ["rules", "test", str(tmp_path / "a.rules")])
    assert re.fullmatch(r"[1-9]\d* passed\n", result.output), result.output


def test_the_recipes_pass_their_examples_beside_the_shipped_rules(root, tmp_path):
    recipes = [text for kind, _, text in blocks(root, "rule-recipes.md") if kind == "rules"]
    (tmp_path / "a.rules").write_text("".join(recipes), encoding="utf-8")
    examples = len(re.findall(r"^ +(faulty|correct) ", "".join(recipes), re.MULTILINE))
    assert len(recipes) >= 10
    assert CliRunner().invoke(main, ["rules", "test", str(tmp_path / "a.rules")]).output == f"{examples} passed\n"
