import pytest

from transducer.errors import GreffeError
from transducer.morphology.treebank import parse_treebank, to_conllu


def conllu(rows):
    fields = map(str.split, rows.split(","))
    return "\n".join(
        f"{n}\t{form}\t{form}\t{upos}\t_\t_\t{head}\t{label}\t_\t_" for n, form, upos, head, label in fields
    )


@pytest.mark.parametrize(
    ("rows", "nodes"),
    [
        (
            "1 près ADV 0 root, 2-3 du _ _ _, 2 de ADP 1 fixed, 3 le DET 4 det, 4 pont NOUN 1 obl",
            [("près", "ADV", 0, "root"), ("du", "ADP+DET", 3, "case"), ("pont", "NOUN", 1, "obl")],
        ),
        (
            "1-2 au _ _ _, 1 à ADP 4 advmod, 2 le DET 1 fixed, 3 moins ADV 1 fixed, 4 dix NUM 0 root",
            [("au", "ADP+DET", 3, "advmod"), ("moins", "ADV", 1, "fixed"), ("dix", "NUM", 0, "root")],
        ),
        (
            "1-2 duquel _ _ _, 1 de ADP 2 case, 2 lequel PRON 3 obl, 3 parler VERB 0 root",
            [("duquel", "PRON", 2, "obl"), ("parler", "VERB", 0, "root")],
        ),
    ],
)
def test_a_contraction_is_one_node(rows, nodes):
    (sentence,) = parse_treebank(conllu(rows))
    assert [(row.form, row.upos, row.head, row.deprel) for row in sentence.surface()] == nodes
    assert sentence.text == " ".join(node[0] for node in nodes)


def test_what_is_read_is_written_back_unchanged():
    text = (
        "# text = Du pain.\n1-2\tDu\t_\t_\t_\t_\t_\t_\t_\t_\n1\tDe\tde\tADP\t_\t_\t3\tcase\t_\t_\n"
        "2\tle\tle\tDET\t_\tGender=Masc|Number=Sing\t3\tdet\t_\t_\n3\tpain\tpain\tNOUN\t_\t_\t0\troot\t_\tSpaceAfter=No\n\n"
    )
    assert "".join(map(to_conllu, parse_treebank(text * 2))) == text * 2


def test_comments_and_windows_line_ends():
    text = "\ufeff# text = Oui\n" + conllu("1 Oui INTJ 0 root") + "\n\n\n" + conllu("1 Non INTJ 0 root")
    assert [sentence.text for sentence in parse_treebank(text.replace("\n", "\r\n"))] == ["Oui", "Non"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 a a", "t:1:1: expected 10 fields"),
        (conllu("1 a X 0 root, 3 b X 1 dep"), "t:2:1: expected word 2"),
        (conllu("1 a X _ root"), "t:1:13: the head must be"),
        (conllu("1 a X 0 root, 2 b X 7 dep"), "t:2:13: the head is 7"),
        (conllu("1-3 a _ _ _, 1 a X 0 root"), "t:2:1: a range runs past"),
        (conllu("1 a X 2 dep, 2 b X 1 dep"), "t:1:13: this word is its own ancestor"),
    ],
)
def test_faults_are_located(text, message):
    with pytest.raises(GreffeError, match=message):
        list(parse_treebank(text, "t"))
