import pytest

from transducer import GreffeError
from transducer.realization.trees import read_trees


def conllu(*rows):
    return "\n".join(f"{name}\t_\t{lemma}\tX\t_\t_\t{head}\tdep\t_\t_" for name, lemma, head in map(str.split, rows))


def test_numbers_only_name_the_rows():
    (root,) = read_trees(
        "# text = ignored\r\n" + conllu("40 b 7", "1-2 _ _", "7 a 0", "2.1 e _", "3 c 40") + "\r\n\r\n"
    )
    assert [it.lemma for it in root.walk()] == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Le chat dort.", "t:1:1: expected 10 fields parted by tabs, found 1"),
        (conllu("x a 0"), "t:1:1: a word's number must be 1 or more, not 'x'"),
        (conllu("1 a 0", "1 b 1"), "t:2:1: word 1 is already on line 1"),
        (conllu("1 a 0", "2 b 9"), "t:2:13: the head is 9, but the sentence has no such word"),
        (conllu("1 a 0", "2 b 0"), "t:2:13: a second root; the first is on line 1"),
        (conllu("1 a 2", "2 b 1"), "t:1:13: this word is its own ancestor"),
        (conllu("1 a 0", "2 b 3", "3 c 2"), "t:2:13: this word is its own ancestor"),
        (conllu("1 _ 0").replace("X", "NOUN"), "t:1:5: this word has no lemma"),
    ],
)
def test_what_is_not_a_tree_gets_a_located_error(text, message):
    with pytest.raises(GreffeError) as error:
        list(read_trees(text, "t"))
    assert str(error.value).splitlines()[0] == message
