"""The paper's example, with the links of Universal Dependencies: steps 2 and 3 from a given alignment."""

from transducer.morphology.treebank import Row
from transducer.transplant.alignment import Pairing
from transducer.transplant.projection import project
from transducer.transplant.repair import repair
from transducer.transplant.supertags import supertags


def tree(text):
    words = [word.split("/") for word in text.split()]
    return [Row(n, form, form, upos, {}, int(head), label, {}) for n, (form, upos, head, label) in enumerate(words, 1)]


def word_for_word(source, target):
    forms = target.split()
    return project(tree(source), forms, [Pairing((n,), (n,)) for n in range(len(forms))])


ENGLISH = tree(
    "show/VERB/0/root business/NOUN/3/compound class/NOUN/4/compound fares/NOUN/1/obj on/ADP/8/case "
    "U/PROPN/8/compound S/PROPN/8/compound Air/PROPN/4/nmod from/ADP/10/case Boston/PROPN/8/nmod "
    "to/ADP/12/case Toronto/PROPN/8/nmod"
)
SPANISH = "muestre las tarifas en clase de negocios en U S Air de Boston a Toronto"
ALIGNMENT = [
    Pairing((0,), (0,)),
    Pairing((1,), (6,)),
    Pairing((2,), (4,)),
    Pairing((3,), (2, 1)),
    *(Pairing((n,), (n + 3,)) for n in range(4, 12)),
]
FLIGHT = project(ENGLISH, SPANISH.split(), ALIGNMENT)
REST_OF_CORPUS = [
    word_for_word(
        "list/VERB/0/root the/DET/3/det meals/NOUN/1/obj in/ADP/5/case coach/NOUN/3/nmod",
        "enumere las comidas en turista",
    ),
    word_for_word(
        "give/VERB/0/root the/DET/3/det times/NOUN/1/obj of/ADP/5/case departure/NOUN/3/nmod",
        "dé las horas de salida",
    ),
]


def test_projection_leaves_two_holes_and_two_links_that_point_the_wrong_way():
    assert [(it.category, it.governor, it.label) for it in FLIGHT[:7]] == [
        ("VERB", 0, "root"),
        ("", 3, ""),
        ("NOUN", 1, "obj"),
        ("", None, ""),
        ("NOUN", 3, "compound"),
        ("", None, ""),
        ("NOUN", 5, "compound"),
    ]
    assert [it.governor for it in FLIGHT[7:]] == [11, 11, 11, 3, 13, 11, 15, 11]
    turned = [it.form for n, it in enumerate(FLIGHT, 1) if it.label and it.head_first != (it.governor < n)]
    assert turned == ["clase", "negocios"]


def test_repair_gives_each_word_its_commonest_supertag_that_fits():
    rows = repair([FLIGHT, *REST_OF_CORPUS])[0]
    assert [(row.form, str(tag), row.head) for row, tag in zip(rows, supertags(rows), strict=True)] == [
        ("muestre", "VERB/root/_obj", 0),
        ("las", "DET/det>", 3),
        ("tarifas", "NOUN/<obj", 1),
        ("en", "ADP/case>", 5),
        ("clase", "NOUN/<nmod", 3),
        ("de", "ADP/case>", 7),
        ("negocios", "NOUN/<nmod", 5),
        ("en", "ADP/case>", 11),
        ("U", "PROPN/compound>", 11),
        ("S", "PROPN/compound>", 11),
        ("Air", "PROPN/<nmod", 3),
        ("de", "ADP/case>", 13),
        ("Boston", "PROPN/<nmod", 11),
        ("a", "ADP/case>", 15),
        ("Toronto", "PROPN/<nmod", 11),
    ]


def test_a_dependent_passes_over_a_governor_without_a_partner():
    source = tree("show/VERB/0/root fares/NOUN/1/obj today/ADV/2/advmod")
    grafts = project(source, ["muestre", "hoy"], [Pairing((0,), (0,)), Pairing((2,), (1,))])
    assert (grafts[1].governor, grafts[1].label) == (1, "")


def test_of_two_source_words_the_governor_speaks_for_both():
    source = tree("show/VERB/0/root air/NOUN/3/compound lines/NOUN/1/obj")
    grafts = project(source, ["muestre", "aerolíneas"], [Pairing((0,), (0,)), Pairing((1, 2), (1,))])
    assert (grafts[1].governor, grafts[1].label) == (1, "obj")


def test_an_order_that_the_target_keeps_to_is_no_inconsistency():
    source = tree("cats/NOUN/2/nsubj chase/VERB/0/root mice/NOUN/2/obj")
    verb_last = project(source, ["feles", "mures", "agitant"], [Pairing((i,), (j,)) for i, j in enumerate((0, 2, 1))])
    assert [(row.head, row.deprel) for row in repair([verb_last] * 3)[0]] == [(3, "nsubj"), (3, "obj"), (0, "root")]
