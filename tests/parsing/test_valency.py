import pytest

from transducer.errors import GreffeError
from transducer.morphology.entry import Entry
from transducer.pack import Pack
from transducer.parsing.valency import Valency
from transducer.terms.hierarchy import Hierarchy, IsA

HIERARCHY = Hierarchy([IsA("inf", "V"), *(IsA(it, "CLS") for it in ("V", "noun", "n0v", "n0vn1"))])


def tags(folder, table, category):
    (folder / "lexicon").mkdir(exist_ok=True)
    (folder / "lexicon" / "valency.txt").write_text(table)
    return Valency(Pack(folder), HIERARCHY).tags(Entry("boire", "boire", category, frozenset({"own"})))


def test_lines_add_up_for_the_words_of_their_category(tmp_path):
    table = "# a comment\nboire V n0v\n\nboire V n0vn1\n"
    assert tags(tmp_path, table, "inf") == {"own", "n0v", "n0vn1"}
    assert tags(tmp_path, table, "noun") == {"own"}


@pytest.mark.parametrize(
    ("line", "message"), [("boire V n0vn2", "valency.txt:2:9: undeclared type 'n0vn2'"), ("boire", "expected a lemma")]
)
def test_a_faulty_line_is_named(tmp_path, line, message):
    with pytest.raises(GreffeError, match=message):
        tags(tmp_path, f"dire V n0v\n{line}\n", "inf")
