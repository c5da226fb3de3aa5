"""The worked examples of Genthial, Courtin and Kowarski (1990), on the English pack of examples/."""

from itertools import product
from pathlib import Path

import pytest

from transducer.hypotheses.spelling.speller import Speller
from transducer.language.compiling.psi import parse_term
from transducer.language.grammar import load_grammar
from transducer.pack import Pack
from transducer.parsing.parser import Parser
from transducer.terms.printing import show_term

ENGLISH = Pack.find(Path(__file__).parents[2] / "examples" / "english")


@pytest.fixture(scope="module")
def parser():
    return Parser(ENGLISH, load_grammar(ENGLISH), Speller(ENGLISH))


def analyses(parser, text):
    return parser.analyses(parser.tokenizer.tokens(text))


def shown(parser, term):
    return show_term(term, parser.grammar.signature.hierarchy)


def test_the_dog_that_eats_shares_its_meaning_with_the_agent(parser):
    (sentence,) = analyses(parser, "dog eats")
    expected = """UL(cat => verb; nbr => sin;
        subj => UL(lex => "dog"; cat => cnoun; nbr => sin; gnr => mas; sem => S:CANINE);
        obj => UL(sem => O:EATABLE); sem => INGEST(agent => S; patient => O))"""
    assert [root.term for root in sentence.roots] == [parse_term(expected, parser.grammar.signature)]


def test_a_stone_does_not_eat_and_the_forest_still_covers_it(parser):
    (sentence,) = analyses(parser, "the stone eats")
    assert [root.token.text for root in sentence.roots] == ["stone", "eats"]


@pytest.mark.parametrize(("noun", "verb"), list(product(["dog", "Rex"], ["is", "has", "eats", "eaten"])))
def test_one_rule_serves_all_eight_pairs_of_categories(parser, noun, verb):
    (sentence,) = analyses(parser, f"{noun} {verb}")
    subject, head = sentence.nodes
    assert (subject.governor, subject.rule.name) == (head, "N_V")


def test_a_forest_variable_takes_the_particles_and_nothing_else(parser):
    (sentence,) = analyses(parser, "dog often never eats")
    assert [node.token.text for node in sentence.roots[0].dependents] == ["dog", "often", "never"]
    assert len(analyses(parser, "Rex dog eats")[0].roots) == 2


def test_syntax_keeps_only_moon_of_the_hypotheses_for_moun(parser):
    (sentence,) = analyses(parser, "sun and moun")
    assert {"moon", "morn", "mount"} <= {reading.entry.form for reading in sentence.words.readings[2]}
    assert sentence.nodes[2].entry.form == "moon"
    assert shown(parser, sentence.roots[0].term) == "UL(cat => coco; nbr => plu; sem => CELESTIAL-OBJECT)"


def test_context_narrows_a_hopeless_word_from_cls_to_n(parser):
    (sentence,) = analyses(parser, "sun and mizrn")
    assert [shown(parser, reading.term) for reading in sentence.words.readings[2]] == ["UL(cat => CLS)"]
    assert shown(parser, sentence.nodes[2].term) == "UL(cat => N)"
