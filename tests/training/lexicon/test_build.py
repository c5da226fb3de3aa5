import pytest

from transducer.morphology import compiled
from transducer.morphology.settings import PackSettings
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.training.lexicon.conversions import add_conversions
from transducer.training.lexicon.costs import Costs
from transducer.training.lexicon.dicollecte import Dicollecte
from transducer.training.lexicon.hunspell import unfold

AFFIXES = """SFX S. Y 2
SFX S. 0 0 . is:sg
SFX S. 0 s [^s] is:pl
SFX v1 Y 3
SFX v1 er er er po:infi
SFX v1 er e er po:ipre po:1sg po:3sg
SFX v1 er e er po:spre po:3sg
"""
STEMS = "3\nlime/S.() po:nom is:fem\nlimer/v1() po:v1__t____a\nrose/S.() po:adj is:epi\n"
LEXIQUE = "header\nlime;;lime;NOM;;;;;9,0;9,0\nlime;;limer;VER;;;;;1;1\nrose;;rose;NOM;;;;;5;5\n".replace(";", "\t")
AS_A_VERB = "1\tlime\tlimer\tVERB\t_\tVerbForm=Fin\t0\troot\t_\t_\n\n"
SOURCES = PackSettings.load(Pack.find().lexicon / "sources.toml")


@pytest.fixture
def words(tmp_path):
    (tmp_path / "x.aff").write_text(AFFIXES)
    (tmp_path / "x.dic").write_text(STEMS)
    return Dicollecte(SOURCES.table("dicollecte")).entries(unfold(tmp_path / "x.dic"))


def costs(folder, treebank):
    (folder / "lexique").write_text(LEXIQUE)
    (folder / "treebank").write_text(treebank)
    return Costs(SOURCES.table("lexique"), Universal(Pack.find()), folder / "lexique", [folder / "treebank"])


def test_fields_become_tags(words):
    assert [entry[1:4] for entry in words["lime"]] == [
        ("lime", "noun", {"fem", "sin", "p3"}),
        ("limer", "finite", {"present", "subj_present", "p1", "p3", "sin", "transitive", "aux_avoir"}),
    ]
    assert words["roses"][0].tags == {"plu"}


def test_counts_outweigh_the_prior(words, tmp_path):
    by_prior = costs(tmp_path, "").weigh(words["lime"])
    assert [(e.category, round(e.cost, 1)) for e in by_prior] == [("noun", 0), ("finite", 2.2)]
    assert [e.category for e in costs(tmp_path, AS_A_VERB * 9).weigh(words["lime"])] == ["finite", "noun"]


def test_an_attested_noun_is_added_in_both_numbers(words, tmp_path):
    add_conversions(words, SOURCES.table("conversions"), costs(tmp_path, ""))
    assert [entry[2:4] for entry in words["roses"]] == [("adj", {"plu"}), ("noun", {"plu", "p3"})]


def test_the_compiled_list_gives_back_what_was_written(words, tmp_path):
    compiled.write(tmp_path / "list", words, dict.fromkeys(words, 2.5))
    read = compiled.CompiledWords(tmp_path / "list")
    assert {form: read.lookup(form) for form in read.forms()} == words
    assert (sorted(read.forms_of("limer")), read.zipf("lime")) == (["lime", "limer"], 2.5)
