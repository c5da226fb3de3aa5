"""What is public stays for good, so it only changes here on purpose. docs/python.md lists it."""

import asyncio
import dataclasses
import inspect
import json
import re
import tomllib
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import AsyncMock, Mock

import click
import pytest
from click.testing import CliRunner

import transducer
from transducer import Checker, GreffeError, Issue, Rewriter, Speller
from transducer.documents.formats import FORMATS, OFFICE_SUFFIXES
from transducer.documents.proofreader import Proofreader
from transducer.documents.settings import Settings
from transducer.frontends import cli, ispell
from transducer.frontends.http.app import application
from transducer.frontends.http.guards import Limits
from transducer.workbench import pytest_plugin

ROOT = Path(__file__).parents[1]

SIGNATURES = {
    Checker: "(*, pack=None, rules=(), words=(), disabled=(), enabled=(), picky=False, confidence=0.5, norm=None, "
    "ranker=True)",
    Checker.check: "(text)",
    Checker.check_many: "(texts, executor=None)",
    Checker.correct: "(text)",
    Checker.parse: "(text)",
    Checker.replace: "(**options)",
    Checker.suggest: "(word)",
    Speller: "(pack=None, words=(), norm=None)",
    Speller.known: "(word)",
    Speller.suggest: "(word, limit=8)",
    Rewriter: "(checker=None)",
    Rewriter.rewrite: "(text, to, *, at=None, on_refusal=None)",
    Rewriter.offers: "(text, at)",
}
LOADING = "--pack --rules --no-ranker"
COMMANDS = {
    "greffe": "--version",
    "greffe check": "[PATHS]... --format=text|json|sarif|github --fix --diff -i --interactive --picky --no-picky "
    f"--confidence --fix-confidence --norm=classical|reformed --disable --enable --dictionary {LOADING} --config "
    "--input-format=text|markdown|mdx|html|xhtml|latex|typst|asciidoc|org|rst|notebook|srt|vtt|commit|po|json|yaml "
    "--encoding -j --jobs",
    "greffe grep": f"PATTERN [FILES]... --lines {LOADING} --encoding",
    "greffe hypertag": f"[FILE] --lexicon --supertags --lines {LOADING} --encoding",
    "greffe lsp": "--stdio",
    "greffe parse": f"[FILE] --format=tree|conllu|json|svg --lines --all --trace {LOADING} --encoding",
    "greffe realize": "[FILE] --no-hypertagger --pack --rules --encoding",
    "greffe review": "FILE -o --out --force --comments-only --picky --no-picky --confidence --fix-confidence "
    f"--norm=classical|reformed --disable --enable --dictionary {LOADING} --config -j --jobs",
    "greffe rewrite": f"[FILE] --to --word {LOADING} --encoding",
    "greffe rules": "",
    "greffe rules coverage": f"[FILES]... --lines --samples --picky --changes {LOADING} --encoding",
    "greffe rules links": "TREEBANKS... --top --examples --pack --rules",
    "greffe rules lint": "[PATHS]... --pack --rules --no-ranker",
    "greffe rules list": "--syntax --patterns --categories --pack --rules",
    "greffe rules show": "NAME --pack --rules",
    "greffe rules test": f"[PATHS]... -k --only -q --quiet --watch {LOADING}",
    "greffe rules why": f"SENTENCE RULE --word --trace {LOADING}",
    "greffe serve": f"--host --port --workers --allow-origin --max-length --timeout --queue --open --config {LOADING}",
    "greffe words": "[PATHS]... --add --min-count --pack --dictionary --config "
    "--input-format=text|markdown|mdx|html|xhtml|latex|typst|asciidoc|org|rst|notebook|srt|vtt|commit|po|json|yaml "
    "--encoding",
    "greffe spell": "[WORDS]... --pack --dictionary --norm=classical|reformed --limit --explain --encoding",
    "greffe transplant": "SOURCE TARGET --out --force --encoding --pack",
    "greffe-ispell": "-a -l -v -D -d -p -i -t -H --norm=classical|reformed -m -B -C -S -n -T -w -W [FILES]...",
}
SETTINGS = {
    "pack": None,
    "rules": (),
    "dictionaries": (),
    "words": (),
    "disable": (),
    "enable": (),
    "exclude": (),
    "include": (),
    "latex-prose": (),
    "latex-code": (),
    "picky": False,
    "confidence": 0.5,
    "fix-confidence": 0.9,
    "norm": None,
    "ranker": True,
    "house-style": None,
}
ROUTES = "check languages healthcheck maxtextlength info configinfo words words/add words/delete"


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def signature(function):
    parameters = [it for it in inspect.signature(function).parameters.values() if it.name != "self"]
    return str(inspect.Signature([it.replace(annotation=it.empty) for it in parameters]))


def commands(name="greffe", command=cli.main):
    yield name, command
    if isinstance(command, click.Group):
        for inner in command.list_commands(None):
            yield from commands(f"{name} {inner}", command.get_command(None, inner))


def spelt(parameter):
    if isinstance(parameter, click.Argument):
        name = parameter.name.upper()
        return (name if parameter.required else f"[{name}]") + "..." * (parameter.nargs < 0)
    choices = "=" + "|".join(parameter.type.choices) if isinstance(parameter.type, click.Choice) else ""
    return " ".join(parameter.opts + parameter.secondary_opts) + choices


def test_the_public_names():
    assert transducer.__all__ == ["Checker", "GreffeError", "Issue", "Rewriter", "Speller"]
    assert all(getattr(transducer, name).__name__ == name for name in transducer.__all__)
    assert issubclass(GreffeError, Exception)


@pytest.mark.parametrize("function", SIGNATURES, ids=lambda function: function.__qualname__)
def test_signatures(function):
    assert signature(function) == SIGNATURES[function]
    assert f"`{function.__name__}{SIGNATURES[function]}`" in " ".join(page("python.md").split())


def test_a_checker_has_no_other_member():
    members = [name for name in dir(Checker) if not name.startswith("_")]
    assert " ".join(members) == "check check_many correct parse replace rules speller suggest"


def test_what_is_promised_of_an_issue(checker):
    fields = [field.name for field in dataclasses.fields(Issue)]
    assert " ".join(fields) == "start end replacements category rule message related confidence alternatives"
    [issue] = checker.check("Les chat dorment.")
    assert hash(issue) == hash(dataclasses.replace(issue))


def test_what_is_promised_of_a_sentence(checker):
    [sentence] = checker.parse("Les chats dorment.")
    node = sentence.nodes[1]
    assert (node.index, node.token.text, node.token.start, node.token.end) == (1, "chats", 4, 9)
    assert (node.entry.lemma, node.entry.category, node.label) == ("chat", "noun", "nsubj")
    assert (node.governor, node.dependents) == (sentence.nodes[2], [sentence.nodes[0]])
    assert (node.governor.governor, node.governor.label) == (None, "root")


def test_what_is_promised_of_rules_and_the_speller(checker):
    rule = checker.rules["subject-verb"]
    assert (type(rule.description), rule.category, rule.picky) == (str, "grammar", False)
    assert isinstance(checker.speller, Speller)


def test_what_is_promised_of_an_offer(checker):
    offer = next(it for it in Rewriter(checker).offers("Le chat dort.", at=4) if it.name == "plural")
    assert "pluriel" in offer.title
    assert (0, 2, "Les") in [(edit.start, edit.end, edit.replacement) for edit in offer.edits]


def test_the_commands_and_their_flags():
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["scripts"]
    assert list(scripts) == ["greffe", "greffe-ispell"]
    every = [*commands(), ("greffe-ispell", ispell.main)]
    assert {name: " ".join(map(spelt, command.params)) for name, command in every} == COMMANDS


def test_the_docs_list_every_command_with_its_flags():
    rows = re.findall(r"(?m)^\| `(greffe [a-z ]*[a-z])[^`]*` \|(.*)", page("command-line.md"))
    listed = {name: sorted(re.findall(r"`(--[\w-]+)", row)) for name, row in rows}
    leaves = {name: command for name, command in commands() if not isinstance(command, click.Group)}
    assert listed.keys() == leaves.keys()
    listed["greffe check"] = sorted(set(re.findall(r"`(--[\w-]+)", page("command-line.md").split("\n## ")[2])))
    for name, command in leaves.items():
        shown = [it for it in command.params if isinstance(it, click.Option) and not it.hidden]
        assert listed[name] == sorted(
            it for option in shown for it in option.opts + option.secondary_opts if it[1] == "-"
        )


@pytest.mark.parametrize(
    ("command", "inside", "fields"),
    [
        (
            "check",
            lambda issue: issue,
            "path line column end_line end_column text start end replacements category rule message related "
            "confidence alternatives",
        ),
        ("parse", lambda sentence: sentence, "id words"),
        ("parse", lambda sentence: sentence["words"][0], "text start end lemma category features governor label rule"),
    ],
)
def test_the_fields_of_json(command, inside, fields):
    result = CliRunner().invoke(cli.main, [command, "--format", "json"], input="Les chat dorment.")
    assert " ".join(inside(json.loads(result.stdout)[0])) == fields


def test_the_settings():
    defaults = {it.name.replace("_", "-"): it.default for it in dataclasses.fields(Settings)}
    assert defaults == SETTINGS | {"root": Path(), "source": None}
    assert [key for key in SETTINGS if f"`{key}`" not in page("settings.md")] == []


def test_the_suffixes_of_documents():
    suffixes = [*(suffix for format in FORMATS.values() for suffix in format.suffixes), *OFFICE_SUFFIXES]
    assert (
        " ".join(suffixes)
        == ".txt .text .md .markdown .mdown .mkd .qmd .rmd .mdx .html .htm .xhtml .tex .ltx .typ .adoc .asciidoc .org "
        ".rst .rest .ipynb .srt .vtt .po .json .jsonc .arb .yml .yaml .docx .odt"
    )
    assert [suffix for suffix in suffixes if f"`{suffix}`" not in page("documents.md")] == []


def test_the_routes():
    pool = SimpleNamespace(start=AsyncMock(return_value={}))
    routes = asyncio.run(application(Settings(), pool, Limits(1, 1, 1), [])).routes
    public = {route.path: route.methods - {"HEAD"} for route in routes if not route.path.startswith("/page/")}
    assert public == {"/": {"GET"}} | {f"/v2/{name}": {"GET", "POST"} for name in ROUTES.split()}
    assert [name for name in ROUTES.split() if f"`{name}" not in page("server.md")] == []


def test_the_options_of_the_pytest_plugin():
    pytest_plugin.pytest_addoption(parser := Mock())
    assert [(call[0], call.args[0]) for call in parser.method_calls] == [
        ("addini", "greffe_rules"),
        ("addoption", "--greffe-rules"),
    ]


def test_the_python_page_runs():
    blocks = re.findall(r"```python\n(.*?)```", page("python.md"), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


def test_the_french_guide_checks_clean(checker):
    guide = page("guide-fr.md")
    assert [guide[it.start : it.end] for it in Proofreader(checker).check(guide, "markdown")] == []


def test_the_french_guide_names_real_options_and_buttons():
    guide = page("guide-fr.md")
    for name, rest in re.findall(r"(?m)(?:^|`)greffe (\w+)([^`\n]*)", guide):
        options = {it for parameter in cli.main.get_command(None, name).params for it in parameter.opts}
        assert set(re.findall(r"--[\w-]+", rest)) <= options
    folder = ROOT / "transducer/frontends/http/page"
    wording = "".join((folder / name).read_text("utf-8") for name in ("index.html", "wording.js"))
    buttons = re.findall(r"(?:Cliquez sur|choisissez plutôt|bouton) «\s(.+?)\s»", guide)
    assert len(buttons) == 3
    assert [button for button in buttons if button not in wording] == []


def test_the_version_says_which_parts_are_compiled():
    output = CliRunner().invoke(cli.main, ["--version"]).stdout
    engine = "plain Python" if find_spec("transducer.terms.term").origin.endswith(".py") else "compiled"
    kernel = r"compiled \((avx512|avx2|neon|portable)\)" if find_spec("transducer.ranking._kernel") else "plain numpy"
    assert re.fullmatch(rf"greffe .+\nengine: {engine}\nkernel: {kernel}\n", output)
