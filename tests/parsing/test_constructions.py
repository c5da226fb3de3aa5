import re

import pytest

from transducer.errors import GreffeError
from transducer.language.grammar import load_grammar
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack
from transducer.parsing.constructions import FILE, Construction, Constructions
from transducer.terms.hierarchy import Hierarchy, IsA

TYPES = ("V", "adj", "noun", "se", "qqch", "de_qqch", "seul")
HIERARCHY = Hierarchy([IsA("inf", "V"), *(IsA(it, "CLS") for it in TYPES)])


def constructions(folder, table, lemma, category="inf"):
    (folder / "lexicon").mkdir(exist_ok=True)
    (folder / "lexicon" / FILE).write_text(table, encoding="utf-8")
    return Constructions(Pack(folder), HIERARCHY).of(Entry(lemma, lemma, category, frozenset()))


def test_a_word_has_the_constructions_of_all_its_lines_in_order(tmp_path):
    table = "# a comment\n[V: se]\nse méfier, s’occuper: de_qqch | seul\n\n[V]\noccuper: qqch\n"
    assert constructions(tmp_path, table, "occuper") == (
        Construction("s’occuper", frozenset({"se", "de_qqch"})),
        Construction("s’occuper", frozenset({"se", "seul"})),
        Construction("occuper", frozenset({"qqch"})),
    )
    assert constructions(tmp_path, table, "occuper", "noun") == ()


@pytest.mark.parametrize(("lemma", "category"), [("ravi", "adj"), ("ravir", "inf")])
def test_a_headword_may_name_a_second_lemma(tmp_path, lemma, category):
    found = constructions(tmp_path, "[adj V]\nêtre ravi (ravir): de_qqch\n", lemma, category)
    assert found == (Construction("être ravi", frozenset({"de_qqch"})),)


def test_a_pack_may_have_no_table(tmp_path):
    assert Constructions(Pack(tmp_path), HIERARCHY).of(Entry("boire", "boire", "inf", frozenset())) == ()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("boire: qqch\n", ":1:1: expected a heading"),
        ("[V]\nboire qqch\n", ":2:1: expected headwords, a colon and constructions"),
        ("[V]\nboire,: qqch\n", ":2:1: expected headwords"),
        ("[V]\nboire: seul | qqhc\n", ":2:15: undeclared type 'qqhc'"),
        ("[verb]\nboire: qqch\n", ":1:2: undeclared type 'verb'"),
    ],
)
def test_a_faulty_line_is_named(tmp_path, table, message):
    with pytest.raises(GreffeError, match=re.escape(FILE + message)):
        constructions(tmp_path, table, "boire")


@pytest.fixture(scope="module")
def french():
    """The constructions of each word of the French table, with the lexicon's entries for it."""
    pack = Pack.find(None)
    table, lexicon = Constructions(pack, load_grammar(pack).signature.hierarchy), Lexicon(pack)
    lines = (pack.lexicon / FILE).read_text(encoding="utf-8").splitlines()
    headwords = [it for line in lines if line[:1] not in "#[" for it in line.partition(":")[0].split(",")]
    words = {re.split("[ ’]", it.partition(" (")[0])[-1] for it in headwords}
    return {word: [(entry, it) for entry in lexicon.lookup(word) for it in table.of(entry)] for word in words}


def test_every_french_headword_is_a_word_of_its_category(french):
    assert [word for word, found in french.items() if not found] == []


def test_a_french_verb_that_is_listed_only_with_its_pronoun_is_not_transitive(french):
    """Otherwise `missing-reflexive` would object to each of its plain uses."""
    always_pronominal = [found[0][0] for found in french.values() if all("se" in it.types for _, it in found)]
    assert len(always_pronominal) > 10
    assert [entry.lemma for entry in always_pronominal if "transitive" in entry.tags] == []
