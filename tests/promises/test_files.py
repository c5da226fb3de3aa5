"""The second promise: settings, dictionaries, rule files and packs that were written for the release still open."""

import json
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer import Checker, Rewriter, Speller
from transducer.frontends.cli import main
from transducer.language.grammar import load_grammar
from transducer.pack import Pack

HERE = Path(__file__).parent
RELEASED_NAMES = tomllib.loads((HERE / "names.toml").read_text(encoding="utf-8"))


def greffe(*arguments, text=None, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), input=text)
    assert result.exit_code == status, result.output
    return result.stdout


def fixes(text, *options):
    issues = json.loads(greffe("check", "--format", "json", *options, text=text, status=1))
    return [(issue["text"], issue["replacements"][0], issue["rule"]) for issue in issues]


def links(text, *options):
    (sentence,) = json.loads(greffe("parse", "--format", "json", *options, text=text))
    return " ".join(word["label"] for word in sentence["words"])


def test_settings_that_name_every_check():
    text = "Zébulon zoumifie la zorglette et les glorbots plouftifs de Frobnitz. Les enfants joue dehors."
    assert fixes(text, "--config", HERE / "greffe.toml") == [("joue", "jouent", "subject-verb")]


def test_a_rule_file_that_uses_the_patterns_of_the_pack():
    assert greffe("rules", "test", HERE / "house.rules").startswith("8 passed")


@pytest.fixture(scope="module")
def names():
    grammar = load_grammar(Pack.find())
    declared = [(it.kind, *it.parts[:2]) for it in grammar.statements if it.kind in ("pattern", "list")]
    return {
        "patterns": [f"{it[1].text}/{len(it[2].parts)}" for it in declared if it[0] == "pattern"],
        "lists": [it[1].text for it in declared if it[0] == "list"],
        "classes": grammar.signature.classes,
        "links": grammar.signature.labels,
        "features": grammar.signature.features,
        "types": grammar.signature.hierarchy,
        "syntax-rules": [rule.name for rule in grammar.rules],
    }


@pytest.mark.parametrize("kind", RELEASED_NAMES)
def test_the_pack_keeps_every_name_that_a_rule_file_may_use(kind, names):
    assert set(RELEASED_NAMES[kind]) - set(names[kind]) == set()


def test_a_transplanted_pack():
    """`greffe transplant` wrote it from the two files of examples/transplant/."""
    pack = HERE / "italian"
    assert links("Il medico legge una lettera.", "--pack", pack) == "det nsubj root det obj punct"
    assert greffe("rules", "test", "--pack", pack).startswith("20 passed")
    assert Checker(pack=pack).check("Il medico legge una lettera.") == []


@pytest.mark.parametrize("options", [[], ["--no-ranker"]], ids=["ranker", "rules alone"])
def test_the_released_pack_checks(released_pack, options):
    text = "Les enfants joue dehors. Il a trois belles pomme. Voici une bibliotèque. Oui,, bien sûr."
    assert [it[:2] for it in fixes(text, "--pack", released_pack, *options)] == [
        ("joue", "jouent"),
        ("pomme", "pommes"),
        ("bibliotèque", "bibliothèque"),
        (",,", ","),
    ]


def test_the_released_pack_serves_the_other_commands(released_pack):
    assert links("Les chats dorment.", "--pack", released_pack) == "det nsubj root punct"
    tree = greffe("parse", "--format", "conllu", "--pack", released_pack, text="Il parle aux enfants.")
    assert greffe("realize", "--pack", released_pack, text=tree) == "Il parle aux enfants.\n"
    assert Speller(released_pack).suggest("orthografe")[0] == "orthographe"
    checker = Checker(pack=released_pack, rules=[HERE / "house.rules"], picky=True)
    assert checker.correct("Il a manger du sel & du poivre.") == "Il a mangé du sel et du poivre."
    assert Rewriter(checker).rewrite("Le chat dort.", "plural") == "Les chats dorment."
