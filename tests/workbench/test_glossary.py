"""The patterns that are offered to rule authors do what their examples say."""

import re

from click.testing import CliRunner

from transducer import Checker
from transducer.frontends.cli import main
from transducer.language.compiling import fixes, predicates
from transducer.language.compiling.signature import ENGINE_CLASSES
from transducer.language.grammar import load_grammar
from transducer.pack import Pack
from transducer.workbench.glossary import built_in, glossary


def listed(*options):
    return CliRunner().invoke(main, ["rules", "list", *options]).output


def test_each_offered_pattern_finds_the_words_of_its_example(tmp_path):
    offered = [it for it in glossary(load_grammar(Pack.find())) if it.kind == "pattern" and it.meaning]
    assert len(offered) >= 15
    checks, expected = [], {}
    for pattern in offered:
        words, sentence = re.fullmatch(r"\w+\((.*?)\): (.*)", pattern.example).groups()
        variables = "abc"[: words.count(",") + 1]
        quoted = ", ".join(f"{{{it}}}" for it in variables)
        condition = f'a:{{"{words.split(", ")[0]}"}}, {pattern.name}({", ".join(variables)})'
        checks.append(f'check {pattern.name} "" style picky [ /{condition}/ => Replace(a) message "{quoted}" ]')
        expected[pattern.name] = sentence, [words]
    (tmp_path / "a.rules").write_text("\n".join(checks), encoding="utf-8")
    checker = Checker(rules=[tmp_path / "a.rules"], disabled=["grammar", "spelling", "typography"])
    for name, (sentence, words) in expected.items():
        assert [it.message for it in checker.replace(enabled=name).check(sentence)] == words, name


def test_list_shows_documented_patterns_and_lists_only():
    output = listed("--patterns")
    assert "negated(v)\n    The clause of the verb v has « ne ».\n    negated(vient): Il ne vient jamais.\n" in output
    assert "@weekdays\n    The days of the week.\n    <lundi> <mardi>" in output
    assert "leans_on" not in output


def test_list_shows_categories_and_links():
    rows = [re.split(r"  +", line) for line in listed("--categories").splitlines()]
    assert ["propn", "type", "name: Marie, Lyon"] in rows
    assert ["-obj->", "link", "direct object: ferme → porte"] in rows


def test_a_name_of_the_user_hides_that_of_the_pack_from_the_user_alone(tmp_path):
    (tmp_path / "a.rules").write_text(
        """list bare_de ["zut"]
        list bare_de + ["flûte"]
        pattern clause_of(w) /w:{@bare_de}, subject_of(w, w) or w:{}/
        check mine "" style [ /w:{@bare_de}, clause_of(w)/ => Replace(w) message "m" ]""",
        encoding="utf-8",
    )
    text = "Zut, les amis de Paul a perdu la flûte."
    issues = Checker(rules=[tmp_path / "a.rules"]).check(text)
    assert [(text[it.start : it.end], it.rule) for it in issues] == [
        ("Zut", "mine"),
        ("a", "subject-verb"),
        ("flûte", "mine"),
    ]


def test_every_built_in_name_is_described():
    names = {
        *predicates.SIDES,
        *predicates.FILTERS,
        *predicates.GENERATORS,
        predicates.PHRASE,
        *fixes._FIXES,
        *ENGINE_CLASSES,
    }
    assert {it.name for it in built_in()} == names
