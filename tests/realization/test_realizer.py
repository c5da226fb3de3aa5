from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.checking.checker import parser_of
from transducer.pack import Pack
from transducer.realization.realizer import Realizer
from transducer.realization.trees import read_trees
from transducer.workbench.bench import Bench

SHORT = {
    "pl": "Number=Plur",
    "sg": "Number=Sing",
    "f": "Gender=Fem",
    "fin": "Mood=Ind|Tense=Pres|VerbForm=Fin",
    "imp": "Mood=Imp|VerbForm=Fin|Person=2|Number=Sing",
    "pp": "Tense=Past|VerbForm=Part",
    "inf": "VerbForm=Inf",
    "prs": "PronType=Prs",
    "rel": "PronType=Rel",
    "wh": "PronType=Int",
    "neg": "Polarity=Neg",
    "my": "Poss=Yes|Number[psor]=Sing|Person[psor]=1",
}


def rows(tree):
    """Each word is `lemma UPOS head label feature...`, and is numbered by its place."""
    for number, word in enumerate(tree.split(";"), 1):
        lemma, upos, head, label, *feats = word.split()
        yield "\t".join([str(number), "_", lemma, upos, "_", "|".join(map(SHORT.get, feats)), head, label, "_", "_"])


def root_of(tree):
    return next(read_trees("\n".join(rows(tree))))


@pytest.fixture(scope="module")
def realizer(checker):
    return Realizer(parser_of(checker))


ACTRESSES = (
    "partir VERB 0 root pp; . PUNCT 1 punct; acteur NOUN 1 nsubj f pl; être AUX 1 aux:tense fin; vieux ADJ 3 amod;"
    "le DET 3 det; voir VERB 3 acl:relcl pp; avoir AUX 7 aux:tense fin; moi PRON 7 nsubj prs; que PRON 7 obj rel"
)


@pytest.mark.parametrize(
    ("tree", "sentence"),
    [
        (ACTRESSES, "Les vieilles actrices que j'ai vues sont parties."),
        (ACTRESSES.replace(" f pl", " sg"), "Le vieil acteur que j'ai vu est parti."),
        (
            "parler VERB 0 root fin; enfant NOUN 1 obl:arg pl; le DET 2 det; à ADP 2 case; école NOUN 2 nmod;"
            "le DET 5 det; de ADP 5 case; ami NOUN 1 nsubj f; son DET 8 det my",
            "Mon amie parle aux enfants de l'école",
        ),
        (
            "vouloir VERB 0 root fin; pas ADV 1 advmod neg; ne ADV 1 advmod neg; eux PRON 1 nsubj prs f;"
            "voir VERB 1 xcomp inf; lui PRON 5 obj prs",
            "Elles ne veulent pas le voir",
        ),
        (
            "venir VERB 0 root fin; ? PUNCT 1 punct; toi PRON 1 nsubj prs; pourquoi ADV 1 advmod wh",
            "Pourquoi viens-tu ?",
        ),
        (
            "dormir VERB 0 root fin; chat NOUN 1 nsubj; le DET 2 det; chien NOUN 2 conj; et CCONJ 4 cc; le DET 4 det",
            "Le chat et le chien dorment",
        ),
        ("donner VERB 0 root imp; moi PRON 1 iobj prs; lui PRON 1 obj prs", "Donne-le-moi"),
        ("donner VERB 0 root imp; moi PRON 1 iobj prs; lui PRON 1 obj prs; ne ADV 1 advmod neg", "Ne me le donne"),
        ("dire VERB 0 root fin; lui PRON 1 iobj prs; lui PRON 1 obj prs; moi PRON 1 nsubj prs", "Je le lui dis"),
        ("glorbitude NOUN 0 root pl; le DET 1 det; ) PUNCT 1 punct; ( PUNCT 1 punct", "(Les glorbitudes)"),
    ],
)
def test_order_agreement_and_euphony(realizer, tree, sentence):
    assert realizer.realize(root_of(tree)) == (sentence, True)


@settings(max_examples=10)
@given(st.permutations(list(rows(ACTRESSES))))
def test_the_order_of_rows_is_no_clue(realizer, shuffled):
    (root,) = read_trees("\n".join(shuffled))
    assert realizer.realize(root).text == "Les vieilles actrices que j'ai vues sont parties."


def test_a_link_that_no_rule_builds_is_joined_as_a_fragment(realizer):
    text, whole = realizer.realize(root_of("chat NOUN 0 root; le DET 1 det; hier ADV 1 unheard-of"))
    assert (sorted(text.lower().split()), whole) == (["chat", "hier", "le"], False)


@pytest.mark.parametrize("head", [lambda _: 1, lambda number: number], ids=["wide", "deep"])
def test_a_huge_tree_keeps_every_word(realizer, head):
    tree = ";".join(["vite ADV 0 root", *(f"vite ADV {head(it)} advmod" for it in range(1, 450))])
    assert realizer.realize(root_of(tree)).text.lower().split() == ["vite"] * 450


def test_a_pack_without_models_orders_by_its_rules():
    parser = Bench(Pack.find(Path(__file__).parents[1] / "toy"), ranker=False).parser
    tree = "bone NOUN 2 obj; eat VERB 0 root; dog NOUN 2 nsubj; big ADJ 3 amod; the DET 3 det"
    assert Realizer(parser).realize(root_of(tree)) == ("The big dog eat bone", True)
