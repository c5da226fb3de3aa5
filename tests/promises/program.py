"""A program written for release 0.1.0. It uses every name, parameter and attribute that docs/python.md gave then."""

import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from transducer import Checker, GreffeError, Issue, Rewriter, Speller

HERE = Path(__file__).parent
FAULTY, CORRECT = "Les enfants joue dehors.", "Les enfants jouent dehors."


def use_a_checker(checker):
    (issue,) = checker.check(text=FAULTY)
    assert isinstance(issue, Issue)
    assert (issue.start, issue.end, issue.replacements[0]) == (12, 16, "jouent")
    assert (issue.category, issue.rule, issue.related[0]) == ("grammar", "subject-verb", (4, 11))
    assert "enfants" in issue.message
    assert 0.5 <= issue.confidence <= 1
    assert {issue, dataclasses.replace(issue), pickle.loads(pickle.dumps(issue))} == {issue}
    assert checker.check("Les enfants jouent avec \ufffc dehors.") == []
    assert checker.correct(text=FAULTY) == CORRECT
    assert checker.suggest(word="orthografe")[0] == "orthographe"
    assert list(checker.check_many(texts=iter([FAULTY, CORRECT]))) == [[issue], []]
    with ThreadPoolExecutor(2) as executor:
        assert list(checker.check_many([CORRECT, FAULTY], executor=executor)) == [[], [issue]]
    rule = checker.rules["subject-verb"]
    assert ("verbe" in rule.description, rule.category, rule.picky) == (True, "grammar", False)
    assert checker.speller.known("chat")


def use_the_alternatives(checker):
    text = "Les chat dort."
    repairs = set()
    for issue in checker.replace(confidence=0.0).check(text):
        repairs.add(text[: issue.start] + issue.replacements[0] + text[issue.end :])
        repairs.update(text[: it.start] + it.replacement + text[it.end :] for it in issue.alternatives)
    assert "Le chat dort." in repairs
    (issue,) = checker.check("Voici les chat.")
    assert [(it.start, it.end, it.replacement) for it in issue.alternatives] == [(6, 9, "le")]


def make_an_issue():
    issue = Issue(0, 3, ("Le",), "grammar", "mine", "Un message.")
    assert (issue.related, issue.confidence, issue.alternatives) == ((), 1.0, ())
    assert issue == Issue(0, 3, ("Le",), "grammar", "mine", "Un message.", (), 1.0, ())


def use_the_options(checker):
    assert checker.replace(disabled=["grammar"]).check(FAULTY) == []
    assert checker.replace(disabled=["grammar"], enabled=["subject-verb"]).correct(FAULTY) == CORRECT
    assert checker.replace(words=["glorbot like robot"]).check("Les glorbots dorment.") == []
    own = Checker(
        pack=None,
        rules=[HERE / "house.rules"],
        words=["Frobnitz"],
        disabled=["house-ampersand"],
        enabled=["house-day"],
        picky=False,
        confidence=0.6,
        norm="classical",
        ranker=False,
    )
    assert own.correct("Frobnitz vient chaque lundi.") == "Frobnitz vient chaque Lundi."
    assert len(pickle.dumps(own)) < 2000


def use_a_tree(checker):
    (sentence,) = checker.parse(text="Les chats dorment.")
    determiner, noun, verb, _stop = sentence.nodes
    assert (noun.index, noun.token.text, noun.token.start, noun.token.end) == (1, "chats", 4, 9)
    assert (noun.entry.lemma, noun.entry.category) == ("chat", "noun")
    assert (noun.governor, noun.label, noun.dependents) == (verb, "nsubj", [determiner])
    assert (verb.governor, verb.label) == (None, "root")


def use_a_speller():
    speller = Speller(pack=None, words=["Frobnitz"], norm="reformed")
    assert [speller.known(word=it) for it in ("Frobnitz", "maitre", "maître")] == [True, True, False]
    assert Speller(None, (), None).suggest(word="Orthografe", limit=1) == ["Orthographe"]


def use_a_rewriter(checker):
    rewriter = Rewriter(checker=checker)
    assert rewriter.rewrite(text="Le chat dort.", to="plural") == "Les chats dorment."
    assert rewriter.rewrite("Il voit le chat.", "plural", at=12) == "Il voit les chats."
    refusals = []
    assert rewriter.rewrite("Deux chats dorment.", "singular", on_refusal=refusals.append) == "Deux chats dorment."
    assert [isinstance(it, GreffeError) for it in refusals] == [True]
    (offer,) = [it for it in rewriter.offers(text="Le chat dort.", at=4) if it.name == "plural"]
    assert "pluriel" in offer.title
    assert (0, 2, "Les") in [(edit.start, edit.end, edit.replacement) for edit in offer.edits]


def catch_an_error(checker):
    try:
        checker.replace(disabled=["no-such-rule"])
    except GreffeError as error:
        assert "no-such-rule" in str(error)
    else:
        raise AssertionError("an unknown rule was accepted")


if __name__ == "__main__":
    shared = Checker()
    use_a_checker(shared)
    use_the_alternatives(shared)
    make_an_issue()
    use_the_options(shared)
    use_a_tree(shared)
    use_a_speller()
    use_a_rewriter(shared)
    catch_an_error(shared)
    print("done")
