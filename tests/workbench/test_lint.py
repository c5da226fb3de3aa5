import pytest

from transducer.workbench.bench import benches
from transducer.workbench.testing.lint import lint, lint_buffer

EXAMPLE = 'example "a" with dep("a", "b")'


def check(name, condition, more=""):
    return f'check {name} "" [ /{condition}/ {more} => Delete(a) message "m" faulty "[a >]" correct "b" ]\n'


@pytest.fixture
def problems(toy, tmp_path):
    return lambda source: [
        (*it.place[1:], it.severity, it.cause) for it in lint_buffer(tmp_path / "a.rules", source, toy)
    ]


def test_the_shipped_rules_are_clean(root):
    assert [str(it) for bench in benches([root / "rules", root / "examples"]) for it in lint(bench)] == []


def test_all_errors_come_in_one_run(problems):
    source = (
        'list a [ 1 ]\r\nr [ (1:{nuon}, 2:{@pet}) /1 -dett-> {}/ => (2) ]\r\npattern p(a) /a:{plu}, q(a)/\r\nsay sn ""'
    )
    assert [(line, column, cause.split(";")[0]) for line, column, _, cause in problems(source)] == [
        (1, 10, "unexpected '1'"),
        (2, 9, "undeclared type 'nuon'"),
        (2, 19, "undeclared list or class 'pet'"),
        (2, 29, "undeclared link 'dett'"),
        (3, 24, "unknown condition or pattern 'q'"),
        (4, 5, "undeclared type 'sn'"),
    ]


@pytest.mark.parametrize(
    ("source", "line", "cause"),
    [
        ("r [ (1, 2) => ((1) 2) ]", 1, "the rule 'r' has no example"),
        ('check c "" [ /a/ => Delete(a) message "m" correct "b" ]', 1, "has no faulty example"),
        ('check c "" [ /a/ => Delete(a) message "m" faulty "[a >]" ]', 1, "has no correct example"),
        (check("c", "a", "\nunless /a:{plu}/"), 2, "this exception of 'c' has no example"),
        (check("c", "a:{plu}", '\nunless /a:{plu}/ correct "b"'), 2, "the case never applies"),
        (check("c", "a:{sin plu}"), 1, "no word can be {sin plu}"),
        (check("c", "a:{plu !plu}"), 1, "no word can be"),
        (check("c", 'a:{"the" "this"}'), 1, "no word can be"),
        (check("c", "a:{noun},\na:{verb}"), 2, "can never unify"),
        (check("c", "a:{noun}") + check("d", "a:{ noun }"), 2, "duplicate of 'c'"),
        (check("c", "a:{noun}, a -> {}") + check("d", "a:{noun}"), 1, "shadowed by 'd'"),
        (f"r [ (1:{{verb}}, 2:{{punct}}) /2:{{@glued}}/ => (1 (2 as punct)) {EXAMPLE} ]", 1, "shadowed by 'stop'"),
    ],
)
def test_warnings(problems, source, line, cause):
    ((found, _, severity, said),) = problems(source)
    assert (found, severity) == (line, "warning")
    assert cause in said


def test_a_narrower_rule_that_weighs_more_is_not_shadowed(problems):
    assert problems(f"r [ (1:{{verb}}, 2:{{punct}}) /2:{{@glued}}/ => (1 (2 as punct)) weight 1 {EXAMPLE} ]") == []


def test_rules_that_loop(problems):
    rule = "{0} [ (1:{{N {0}}}) => (1); ASSIGN(1.nbr, {1}) " + EXAMPLE + " ]\n"
    assert problems(rule.format("sin", "plu")) == []
    assert problems(rule.format("sin", "plu") + rule.format("plu", "sin"))[0][3].endswith("loop on '…': sin, plu")


def agreement(*more, faulty="these [dog > dogs]"):
    return (
        f'check c "" [ case one /n:{{noun}} -det-> d/ {" ".join(more)} => Agree(n, d, nbr) message "m"\n'
        f'faulty "{faulty}" correct "this dog" ]'
    )


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (agreement(faulty="dogs [barks > bark]"), "no faulty example of 'c/one' is matched by this case"),
        (agreement(faulty="these dog eats big [bone > bones]"), "no faulty example of 'c/one'"),
        (agreement('unless /n:{<dog>}/ correct "these dog"'), "no faulty example of 'c/one'"),
        (agreement('unless /n:{<cat>}/ correct "cats bark"'), "the case does not match"),
        (agreement('unless /n:{<cat>}/ known correct "these cat"'), "the case does not match"),
        (agreement('unless /n:{<cat>}/ correct "this owl"'), "the exception does not hold"),
        (agreement('unless /n:{<cat>}/ correct "this cat"'), "the words agree anyway"),
        (
            agreement('unless /n:{<cat>}/ correct "these cat"', 'unless /n:{<cat>; <owl>}/ correct "these owl"'),
            "another exception holds too",
        ),
        ('check c "" [ regex "a" => Replace(0, "b") message "m" faulty "a [c > d]" correct "b" ]', "'c/1'"),
    ],
)
def test_an_example_that_exercises_nothing_is_a_hint(rules, mine, source, cause):
    mine(source)
    status, (hint, summary) = rules("lint", "mine.rules")
    assert (status, summary) == (0, "no problem")
    assert hint.startswith("mine.rules:1:")
    assert ": hint: " in hint
    assert cause in hint


def test_exercised_cases_and_exceptions_get_no_hint(rules, mine):
    mine(agreement('unless /n:{<cat>}/ correct "cats bark" correct "these cat"'))
    assert rules("lint", "mine.rules") == (0, ["no problem"])


def test_the_command(rules, mine):
    assert rules("lint") == (0, ["no problem"])
    mine("r [ (1:{x}) => (1) ]")
    heading = "mine.rules:1:9: error: undeclared type 'x'"
    assert rules("lint", "mine.rules") == (1, [heading, "    r [ (1:{x}) => (1) ]", "            ^", "1 problem"])
