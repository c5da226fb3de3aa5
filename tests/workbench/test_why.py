import re

import pytest

from transducer.pack import Pack
from transducer.workbench.bench import Bench
from transducer.workbench.explaining.why import why


@pytest.fixture
def told(rules, mine):
    def told(source, text, rule="mine", *options):
        mine(source)
        code, lines = rules("why", text, rule, "--rules", "mine.rules", *options)
        assert code == 0
        return [line.strip() for line in lines]

    return told


@pytest.mark.parametrize(
    ("case", "line"),
    [
        ("/a:{verb <dog>}/", "no word fits a:{verb <dog>}"),
        ("/a:{verb <dog>}/", '"dogs" is <dog> noun plu, which fails {verb}'),
        ("/a:{verb} -obj-> b/", '"bark" has only -nsubj-> "dogs"'),
        ("/a:{verb} -nsubj-> {N} -det-> {sin}/", "stops at … -det-> {sin}  (line 1)"),
        ("/a:{verb} b/", 'no such word stands there, beside "bark"'),
        ("/a:{verb}, not a -> b/", 'a -> b holds: b="dogs"'),
        ("/a:{verb}, Unif(a.nbr, sin)/", "clash at nbr: plu does not unify with sin"),
        ("/a:{det}, Is(a.nbr, sin)/", "a.nbr is only known to be CLS"),
        ("/a:{verb} -> b, Clash(a, b, nbr)/", '"bark" (verb plu) unifies with "dogs" (noun plu)'),
        ("/a:{verb}, subject(a, {name})/", '"dogs" is <dog> noun plu, which fails {name}'),
        ("/a:{noun}, subject(a, b)/", "stops at v -nsubj-> s  (line 15)"),
        ("/a:{verb}, a:{sin} or a -obj-> {}/", '"bark" is <bark> verb plu, which fails {sin}'),
        ("/a:{verb}, Reading(a, {adj})/", '"bark" is <bark> noun sin, which fails {adj}'),
        ("/a:{verb}, Proposed(a, b)/", 'nothing is proposed for "bark"'),
        ("/a:{verb}/ unless /a -nsubj-> s/", 'it holds with s="dogs"'),
        ("/a:{verb}/", "raises [bark > eat], confidence 0.98"),
        ("/a:{verb}/", "score 4.0 (weight 4, odds +0.0, doubt 0.0)"),
    ],
)
def test_how_far_a_check_gets(told, case, line):
    assert line in told(f'check mine "" [ {case} => Replace(a, "eat") message "m" ]', "the dogs bark")


@pytest.mark.parametrize(
    ("case", "line"),
    [
        ('/a:{verb}/ => Replace(a, "barks")', "the fix changes nothing"),
        ("/a:{verb}/ => Replace(a) weight -1.5", "[barks > ]: it falls short, and the chance of an error is 0.18"),
        ("/a:{verb}/ => Replace(a) weight 1", "[barks > ] gives way to [barks > bark] of subject-verb"),
        ("/a:{verb} -> b/ => Agree(a, b, nbr) weight 1", "the repair is reported by subject-verb"),
        ('regex "cat" => Replace(0)', "the regular expression does not match"),
        ('regex "do" => Replace(0, "ho")', "raises [do > ho]"),
    ],
)
def test_what_becomes_of_a_match(told, case, line):
    assert any(it.startswith(line) for it in told(f'check mine "" [ {case} message "m" ]', "dogs barks"))


def test_agreement(told):
    assert told("", "dogs bark", "subject-verb")[-1] == "the words agree"
    assert "clash at nbr: sin does not unify with plu" in told("", "dogs barks", "subject-verb")


@pytest.mark.parametrize(
    ("rule", "line"),
    [
        ("(1:{det}, 2:{N}) => ((1) 2) prior 1", 'links "dog" -dep-> "these"'),
        ("(1:{det}, 2:{verb}) => ((1) 2)", '"dog" is <dog> noun sin, which fails {verb}'),
        ("(1:{det}, (3) 2:{N}) => ((1, 3) 2)", "the roots fit, but their dependents do not fit (3) 2:{N}"),
        ("(1:{det}, 2:{N}) /Unif(1.nbr, 2.nbr)/ => ((1) 2)", "clash at nbr: plu does not unify with sin"),
        ("(1:{det}, 2:{N}) => ((1) 2); Unif(1.nbr, 2.nbr)", "stops at the action Unif(1.nbr, 2.nbr)  (line 1)"),
        ("(1:{det}, 2:{N}) => (1 (2)) prior -1", 'the tree has "dog" as a root'),
    ],
)
def test_how_far_a_syntax_rule_gets(told, rule, line):
    assert line in told(f"mine [ {rule} ]", "these dog")


def test_word_keeps_to_one_word(told):
    lines = told("", "dogs bark and eat", "subject-verb", "--word", "EAT")
    assert [line for line in lines if line.startswith("matches")] == ['matches v="eat", s="dogs"']


def test_the_trace_gives_forests_and_rules(told, toy):
    lines = told("", "the dog", "determiner", "--trace")
    step = f"dog -det-> the  by determiner, {toy / 'rules' / 'toy.rules'}:17"
    assert lines[:5] == ["1. the", "0.0  (the:det)", "2. dog", "0.0  ((the) dog:noun)", step]


def test_an_unknown_rule(rules):
    assert rules("why", "dog", "subjet") == (2, ["greffe: no rule 'subjet'; did you mean 'subject'?"])


def test_the_ranker_overrules_a_check_and_a_link(tmp_path):
    (tmp_path / "a.rules").write_text(
        'check c "" [ /a:{"a"}/ => Replace(a, "à") message "m" weight 1 ] r [ (1:{DET}, 2:{noun}) => (1 (2)) ]', "utf-8"
    )
    bench = Bench(Pack.find(), extra=[tmp_path / "a.rules"])
    text = "Elle a fermé la porte."
    lines = "\n".join(why(bench, text, "c"))
    found = re.search(r"\[a > à\]: the ranker overrules it.*\n +score (\S+) \(weight 1, odds (\S+),", lines)
    assert float(found[1]) == pytest.approx(1 + float(found[2]), abs=0.11)
    assert re.search(r"evidence: .*gain -\d", lines)
    assert any('the ranker overrules "la" -> "porte" by' in line for line in why(bench, text, "r"))
