from math import inf
from types import SimpleNamespace

import pytest

from transducer import GreffeError
from transducer.checking.decision.model import Curve, DecisionModel, Offsets, logistic, model_of
from transducer.checking.decision.selection import Decision
from transducer.checking.issue import Issue
from transducer.checking.proposals.proposal import Proposal
from transducer.pack import Pack

TEXT = "abc def ghi"


def proposal(start, new, weight, priority=0, **evidence):
    case = SimpleNamespace(id="c/1", rule="c", weight=weight, priority=priority)
    return Proposal(
        case, "rule", Issue(start, start + 3, (new,), "grammar", "c", "Faux."), {"weight": weight, **evidence}
    )


def decided(*proposals, confidence=0.5):
    return Decision(Pack.find(), confidence, ranked=False).decide(proposals, TEXT)


def test_a_case_that_was_not_fitted_keeps_the_meaning_of_its_weight():
    model = DecisionModel({"error.rule": {"gain": Curve((0, 10), (-1, 3))}}, {"c/1": Offsets(4, 0.5, 0)})
    assert model.chances(proposal(0, "x", 4, gain=5)).error == pytest.approx(logistic(4 + 1 + 0.5))
    assert model.chances(proposal(0, "x", 4, gain=50)).error == pytest.approx(logistic(4 + 3 + 0.5))
    assert model.chances(proposal(0, "x", 3, gain=5)) == (logistic(3), logistic(inf))


def test_corrections_may_silence_a_light_proposal_but_not_a_firm_one():
    model = DecisionModel({}, {"c/1": Offsets(4, -9, 0)})
    assert model.chances(proposal(0, "x", 4, odds=-2)).error == pytest.approx(logistic(-7))
    assert 0.5 < model.chances(proposal(0, "x", 4)).error < 0.6


def test_priority_comes_before_the_score():
    weak, strong = decided(proposal(0, "x", 1, priority=1), proposal(1, "y", 9))
    assert (weak.issue.replacements, strong.loss, strong.cause) == (("x",), "gives way", weak.proposal)
    unlikely, strong = decided(proposal(0, "x", -1, priority=1), proposal(1, "y", 9))
    assert (unlikely.loss, strong.issue.replacements) == ("unlikely", ("y",))


def test_a_sure_error_with_a_doubtful_fix_is_shown_unless_the_setting_asks_for_more():
    assert decided(proposal(0, "x", 9, lead=-0.5))[0].issue.confidence == 0.377
    assert decided(proposal(0, "x", 9, lead=-0.5), confidence=0.6)[0].loss == "unlikely"


@pytest.mark.parametrize(("weight", "loss"), [(1, None), (-1, "waits")])
def test_an_issue_that_follows_from_a_fix_is_no_surer_and_says_so(weight, loss):
    cause, consequence = proposal(0, "x", weight), proposal(4, "y", 9)
    consequence.follows = cause
    verdict = decided(cause, consequence)[1]
    assert (verdict.loss, verdict.confidence) == (loss, pytest.approx(logistic(weight)))
    if not loss:
        assert verdict.issue.message.replace("\u00a0", " ") == "Faux. Cela vaut une fois « abc » corrigé en « x »."


def test_the_shipped_model_names_only_cases_that_exist_with_their_weights(checker):
    weights = {case.id: case.weight for check in checker.rules.values() for case in check.cases}
    fitted = model_of(Pack.find()).cases
    assert len(fitted) > 100
    assert [name for name, offsets in fitted.items() if weights.get(name) != offsets.weight] == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("version = 9", "its version is 9"),
        ("version = 1\n[error.rule]\ngain = [[2, 0], [1, 0]]", "the amounts of 'gain' must rise"),
        ('version = 1\ncases = "a/b 3"', "cases of three numbers"),
    ],
)
def test_a_damaged_model_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "lexicon").mkdir()
    (tmp_path / "lexicon/decision.toml").write_text(content)
    with pytest.raises(GreffeError, match=f"decision.toml: .*{cause}"):
        model_of(Pack(tmp_path))


def test_a_users_rule_is_as_sure_as_its_weight(checker, tmp_path):
    (tmp_path / "a.rules").write_text(
        'check c "" [ /a:{"vélo"}/ => Replace(a, "deux-roues") message "m" weight 2 ]', "utf-8"
    )
    (issue,) = checker.replace(rules=[tmp_path]).check("Il a un vélo.")
    assert issue.confidence == round(logistic(2), 3)


def test_a_rule_that_matches_its_own_fix_is_applied_once(checker, tmp_path):
    (tmp_path / "a.rules").write_text('check c "" [ /a:{"vélo"}/ => Replace(a, "{a} rouge") message "m" ]', "utf-8")
    assert [it.replacements for it in checker.replace(rules=[tmp_path]).check("Il a un vélo.")] == [("vélo rouge",)]
