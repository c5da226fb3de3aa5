"""The parser's ways of saving time, on the French pack."""

from itertools import islice

import pytest

from transducer.checking.checker import parser_of
from transducer.parsing.ranked import LabelTable
from transducer.parsing.shortcut import Shortcut


@pytest.fixture(scope="module")
def parser(checker):
    return parser_of(checker)


def shortcut(parser, words):
    shortcut = Shortcut(parser.grammar.graph, LabelTable(parser.ranker.labels))
    return shortcut.tree(words.readings, words.ranking.linker.favourite(1.5))


def outline(sentence):
    return [(it.governor and it.governor.index, it.label, it.rule, it.entry, it.term) for it in sentence.nodes]


def test_the_shortcut_gives_the_tree_that_the_interpreter_would(parser):
    texts = [example.text for rule in parser.grammar.rules for example in islice(rule.examples, 1)]
    read = [parser.reader.read(parser.tokenizer.tokens(text)) for text in texts]
    taken = [words for words in read if shortcut(parser, words)]
    assert len(read) / 2 < len(taken) < len(read)
    for words in taken:
        watched = parser.parse_words(words, observer=lambda *_: None)  # which leaves it to the interpreter
        assert outline(parser.parse_words(words)) == outline(watched)


@pytest.mark.parametrize("text", ["Le chat dort le.", "Le le chat dort.", "Quoi que tu en dises, de de, il pleut le."])
def test_a_wider_pass_never_gives_a_dearer_tree(parser, text):
    tokens, results = parser.tokenizer.tokens(text), []

    def observe(words, index, interpreter):
        if index == len(tokens) - 1:
            results.extend((interpreter.cost(tree), tree) for tree in interpreter.whole_trees()[:1])

    sentence = parser.parse_tokens(tokens, observe)
    _, cheapest = min(reversed(results), key=lambda result: result[0])
    assert len(results) > 1
    assert {(it.reading, it.label or "root") for it, _ in cheapest.walk()} == {
        (it.reading, it.label) for it in sentence.nodes
    }
