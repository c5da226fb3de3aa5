"""Each refusal names its cause, and its caret stands under the culprit."""

import pytest

from transducer import GreffeError


def case(text):
    return f'check c "" [\n  {text} message "m" ]'


def condition(text):
    return case(f"/{text}/ => Replace(a)")


def test_an_error_shows_its_line_with_a_caret(load, tmp_path):
    with pytest.raises(GreffeError) as raised:
        load("-- first\nr [ (1:{nuon}) => (1) ]")
    assert str(raised.value).split("\n") == [
        f"{tmp_path / 'mine.rules'}:2:9: undeclared type 'nuon'; did you mean 'noun'?",
        "    r [ (1:{nuon}) => (1) ]",
        "            ^",
    ]


@pytest.mark.parametrize(
    ("source", "cause", "culprit"),
    [
        ("list a [ 3 ]", "unexpected '3'; expected", "3"),
        ("list a [ § ]", "unexpected '§'", "§"),
        ("list a [<b>", "unexpected end of the file", ""),
        ('say sin "open', "not closed", '"open'),
        ("say sin “one”", "straight quotes", "“one"),
        (r'say sin "\ud800"', "not a character", '"'),
        ("is-a(a, NUMBRE)", "undeclared type 'NUMBRE'; did you mean 'NUMBER'?", "NUMBRE"),
        ("is-a(N, noun)", "cycle in the hierarchy", "noun"),
        ("is-a(CLS, N)", "has no parent", "N)"),
        ("list own []\nlist own []", "the list 'own' is already declared", "own"),
        ("list pet + []", "no list 'pet' to add to; did you mean 'pets'?", "pet"),
        ("list l [@l]\nentry {@l} [UL]", "holds itself", "@l]"),
        ("disable subjet", "did you mean 'subject'?", "subjet"),
        ('import "/etc/hosts"', "no such .rules file", '"/etc'),
        (r'import "a\u0000.rules"', "no such .rules file", '"a'),
        ("entry {} [UL(nbr => sin; nbr => plu)]", "contradicts itself at", "nbr => plu"),
        ("entry {} [UL(nbr => noun)]", "noun is not a value of nbr", "noun"),
        ("r [ (1) => (1) ]\nr [ (1) => (1) ]", "already defined", "r ["),
        ("r [ (1, 2) => (2) ]", "loses node 1", "2)"),
        ("r [ (1, 2) => ((1, 1) 2) ]", "repeats node 1", "1) 2"),
        ("r [ (1, 2) => ((2) 1) ]", "reorders the nodes", "(2) 1"),
        ("r [ (1, 2) => ((3) 2) ]", "has no node 3", "3"),
        ("r [ (1, 1) => (1) ]", "already has a node 1", "1) =>"),
        ("r [ (0, 1) => (1) ]", "outer edge", "0"),
        ("r [ (1, 2) => ((1 as dett) 2) ]", "undeclared link 'dett'; did you mean 'det'?", "dett"),
        ("r [ (1:{sin plu}) => (1) ]", "can never unify", "1:"),
        ("r [ (1) /1 a/ => (1) ]", "is for checks", "a/"),
        ("r [ (1) /1 <- a/ => (1) ]", "is for checks", "<-"),
        ("r [ (1) /Reading(1, a)/ => (1) ]", "is for checks", "Reading"),
        ("r [ (1) => (1); ASIGN(1.nbr, plu) ]", "did you mean 'ASSIGN'?", "ASIGN"),
        ("r [ (1) => (1); ASSIGN(1.nb, plu) ]", "undeclared feature 'nb'; did you mean 'nbr'?", "nb,"),
        ("r [ (1) => (1); ASSIGN(1.nbr, noun) ]", "can never", "ASSIGN"),
        ("r [ (1) /1 -> a/ => (1); ASSIGN(a.nbr, plu) ]", "only the nodes of the forest", "a.nbr"),
        ("r [ (1) => (1) weight 1 weight 2 ]", "already has a weight", "weight 2"),
        (condition("a:{noun verb}"), "can never unify", "noun verb"),
        (condition("a, Unif(a.nbr, noun)"), "can never unify: NUMBER and noun", "Unif"),
        (condition("a:{@pet}"), "did you mean 'pets'?", "@pet"),
        (condition("a, subjet(a, b)"), "did you mean 'subject'?", "subjet"),
        (condition("a, subject(a)"), "subject takes 2 arguments, not 1", "subject"),
        (condition("b, b -> a or b:{plu}"), "'a' stands for no word here", "a)"),
        (condition("b, not b -> a"), "'a' stands for no word here", "a)"),
        (condition("{noun}"), "name at least one word", "{noun}"),
        (condition("not a"), "begins with a word", "not"),
        (condition('a:{~"("}'), "bad regular expression", '"("'),
        ("pattern p(a) /p(a)/\n" + condition("a, p(a)"), "uses itself", "p(a)/"),
        (case("/a/ => Eval(a)"), "unknown fix 'Eval'", "Eval"),
        (case('/a/ => Replace(a, "{a.__class__}")'), "undeclared feature '__class__'", '"{a'),
        (case('/a/ => Replace(a, "{a!r}")'), "cannot read {a!r}", '"{a'),
        (case("/a b/ => Agree(a, b, nbr); Delete(a)"), "write two cases", "/a b/"),
        (case('regex "a" => Delete(0)'), "a regex case has text, not words", "regex"),
        (case('/a/ => Delete(a) faulty "dog"'), "[wrong > right]", "faulty"),
        (case('/a/ => Delete(a) message "n"'), "already has a message", 'message "m"'),
        ('check c "" [ /a/ => Delete(a) ]', "needs a message", "/a/"),
        ('check c "" styl [ /a/ => Delete(a) ]', "did you mean 'style'?", "styl"),
    ],
)
def test_refusals(refusal, source, cause, culprit):
    said, under_caret = refusal(source)
    assert cause in said
    assert under_caret.startswith(culprit)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("entry {" + "(" * 20_000 + "noun" + ")" * 20_000 + "} [UL]", "nested more than 60 levels"),
        ("entry {} [" + "UL(sem => " * 5000 + "UL" + ")" * 5000 + "]", "nested more than 60 levels"),
        (condition("a, " + "not " * 5000 + "a"), "nested more than 60 levels"),
        (condition("a" + " {}" * 300), "more than 200 words"),
        (condition("a" + ", a:{noun}" * 500), "more than 400 parts"),
        (condition("a, a:{noun}" + " or a:{noun}" * 4500), "more than 4000 parts"),
        (condition("a .. b .. c .. d .. e"), "too many searches"),
        (condition('a:{~"(a{999}){999}"}'), "repeat counts"),
        (condition('a:{~"' + "(" * 3000 + ")" * 3000 + '"}'), "bad regular expression"),
        ("".join(f"pattern p{n}(a) /p{n + 1}(a)/\n" for n in range(30)) + condition("a, p0(a)"), "nested more than"),
    ],
    ids=lambda value: value[:24],
)
def test_limits(refusal, source, cause):
    assert cause in refusal(source)[0]


@pytest.mark.parametrize("pattern", ['regex "(a|aa)+b|^$" => Replace(0)', '/a:{~"(a|aa)+b|^$"}/ => Replace(a)'])
def test_a_runaway_regular_expression_is_stopped(load, pattern, monkeypatch):
    monkeypatch.setattr("transducer.language.matching.expressions.SECONDS", 0.01)
    with pytest.raises(GreffeError, match=r"mine.rules:2:\d+: this regular expression takes too long"):
        load(case(pattern)).check("a" * 50)


@pytest.mark.parametrize("clauses", [", a or a" * 40, ", a -> {}" * 40])
def test_a_runaway_search_is_stopped(load, clauses):
    """Each clause multiplies the ways through a condition, so a few dozen would never end."""
    with pytest.raises(GreffeError, match=r"mine.rules:2:\d+: this condition has too many ways"):
        load(condition(f"a{clauses}, a != a")).check("the big dog")
