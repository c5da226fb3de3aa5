"""Laws of the interpreter, on small packs and on the French one."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer import Checker
from transducer.errors import GreffeError
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.compiling.graph import RuleGraph
from transducer.language.grammar import load_grammar
from transducer.language.matching.steps import Holds
from transducer.pack import Pack
from transducer.parsing.parser import Parser

DECLARATIONS = """
feature cat : CATEGORY
is-a({noun, verb, joint, adj}, CATEGORY)
feature mood : MOOD
is-a({up, down}, MOOD)
links {subj, conj, mod}
"""
WORDS = "cats cat noun\ndogs dog noun\nsleep sleep verb\nand and joint\nold old adj\n"


@pytest.fixture
def parser_of(tmp_path):
    def parser(rules):
        for name, text in {"rules/all.rules": DECLARATIONS + rules, "lexicon/all.words": WORDS}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        pack = Pack(tmp_path)
        return Parser(pack, load_grammar(pack), Speller(pack))

    return parser


def links(sentence):
    return [(it.governor.token.text, it.label, it.token.text) for it in sentence.nodes if it.governor]


def test_a_rule_may_take_three_trees(parser_of):
    parser = parser_of("""
        both [ (1:{noun}, 2:{joint}, 3:{noun}) => (1 ((2) 3 as conj)) ]
        subject [ (1:{noun}, 2:{verb}) => ((1 as subj) 2) ]""")
    (sentence,) = parser.parse("cats and dogs sleep")
    assert links(sentence) == [("sleep", "subj", "cats"), ("dogs", "dep", "and"), ("cats", "conj", "dogs")]


def test_a_rule_with_one_tree_opens_the_way_to_another(parser_of):
    parser = parser_of("""
        as-noun [ (1:{adj}) => (1) ; ASSIGN(1.cat, noun) ]
        subject [ (1:{noun}, 2:{verb}) => ((1 as subj) 2) ]""")
    (sentence,) = parser.parse("old sleep")
    assert links(sentence) == [("sleep", "subj", "old")]


def test_rules_that_loop_are_named(parser_of):
    parser = parser_of("""
        lift [ (1:{noun}) => (1) ; ASSIGN(1.mood, up) ]
        sink [ (1:{noun}) => (1) ; ASSIGN(1.mood, down) ]""")
    with pytest.raises(GreffeError, match="these rules loop on 'cats': lift, sink"):
        list(parser.parse("cats"))


def test_priors_choose_between_two_governors(parser_of):
    rules = "before [ (1:{adj}, 2:{noun}) => ((1 as mod) 2) prior %d ]"
    rules += "after [ (1:{noun}, 2:{adj}) => (1 (2 as mod)) prior 1 ]"
    rules += "pair [ (1:{noun}, 2:{noun}) => (1 (2 as conj)) ]"
    for prior, governor in [(2, "dogs"), (0, "cats")]:
        (sentence,) = parser_of(rules % prior).parse("cats old dogs")
        assert (governor, "mod", "old") in links(sentence)


def test_work_grows_linearly_even_when_anything_attaches_to_anything(parser_of):
    parser = parser_of("left [ (1:{}, 2:{}) => ((1) 2) ] right [ (1:{}, 2:{}) => (1 (2)) ]")
    steps = []
    counted = Holds(lambda bindings: steps.append(None) is None)
    graph = RuleGraph([replace(rule, condition=counted) for rule in parser.grammar.rules])
    parser = Parser(parser.pack, replace(parser.grammar, graph=graph), parser.reader.speller)

    def work(length):
        steps.clear()
        parser.parse_tokens(parser.tokenizer.tokens("cats " * length))
        return len(steps)

    short, longer, longest = work(60), work(120), work(180)
    assert short < longer
    assert longest - longer <= 1.1 * (longer - short)


@pytest.fixture(scope="module")
def unranked():
    return Checker(ranker=False)


PIECES = [
    "le",
    "chat",
    "de",
    "que",
    "a",
    "mangé",
    "et",
    ",",
    "(",
    "»",
    "-il",
    "ne",
    "12",
    "\ufffc",
    "x_y",
    "😀",
    "Zorg",
]


@settings(max_examples=25)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=10))
def test_a_forest_covers_every_word_and_no_link_crosses_another(checker, unranked, pieces):
    text = " ".join(pieces)
    for sentences in (checker.parse(text), unranked.parse(text)):
        assert "".join(it.token.text for sentence in sentences for it in sentence.nodes) == "".join(pieces)
        for sentence in sentences:
            spans = [sorted((it.index, it.governor.index)) for it in sentence.nodes if it.governor]
            assert sentence.roots
            assert all(it.rule for it in sentence.nodes if it.governor)
            assert not any(a < c < b < d for a, b in spans for c, d in spans)


def test_a_heavy_rule_overrules_the_ranker(checker, tmp_path):
    rules = tmp_path / "mine.rules"
    rules.write_text('links {mine}\nmine [ (1:{"chat"}, 2:{"dort"}) => (1 (2 as mine)) weight 50 ]')
    text = "Le chat dort"
    assert ("dort", "nsubj", "chat") in links(checker.parse(text)[0])
    assert ("chat", "mine", "dort") in links(Checker(rules=[rules]).parse(text)[0])


@pytest.mark.parametrize(
    ("text", "link"),
    [
        ("Les chat noire dorment.", ("dorment", "nsubj", "chat")),
        ("La fonction \ufffc renvoie un entier.", ("renvoie", "nsubj", "fonction")),
        ("Renvoie la taille du fichier.", ("Renvoie", "obj", "taille")),
        ("Installation du serveur", ("Installation", "nmod", "serveur")),
        ("Le glorpuche dort.", ("glorpuche", "det", "Le")),
    ],
)
def test_faulty_and_technical_sentences_get_their_tree(checker, unranked, text, link):
    assert link in links(checker.parse(text)[0])
    assert link in links(unranked.parse(text)[0])
