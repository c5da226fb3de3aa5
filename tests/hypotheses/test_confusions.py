import pytest

from transducer.errors import GreffeError
from transducer.hypotheses.confusions.rates import COMPILED, Confusions
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack

PLURALS = """
inflections = [{ meant = "noun plu", written = "noun sin", rate = %s, back = 0.01, heard = 0.5 }]
silent = [["s$", ""]]
[features]
number = ["sin", "plu"]
"""


@pytest.fixture(scope="module")
def lexicon():
    return Lexicon(Pack.find())


@pytest.fixture(scope="module")
def french(lexicon):
    return Confusions(Pack.find(), lexicon)


def configured(folder, lexicon, settings):
    (folder / "spelling").mkdir(exist_ok=True)
    (folder / "spelling" / "confusions.toml").write_text(settings, encoding="utf-8")
    return Confusions(Pack(folder), lexicon)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("chat", "chats"),
        ("chanté", "chanter chantez chantées chantait"),
        ("finit", "fini finis finissent"),
        ("est", "et sont ait"),
        ("travail", "travaille travaux"),
        ("tache", "tâche"),
        ("vert", "verre verte"),
        ("Le", "la les"),
    ],
)
def test_offers_what_the_writer_may_have_meant(french, written, meant):
    assert set(meant.split()) <= set(french.of(written))
    assert written.lower() not in french.of(written)


def test_offers_no_mere_change_of_tense(french):
    assert not {"chantait", "chantera", "chanta", "chanterait"} & set(french.of("chante"))


def test_a_dropped_plural_is_likelier_than_an_added_one(french):
    assert french.rates("table")["tables"] > french.rates("tables")["table"]


def test_homophones_are_the_listed_ones_alone(french):
    assert french.homophones("A") == ("à",)
    assert french.homophones("table") == ()


@pytest.mark.parametrize("form", ["", " ", "xqzt", "a b", "\ud800", "chat 0s"])
def test_what_is_no_word_has_no_confusion(french, form):
    assert french.of(form) == ()


def test_a_pack_may_have_no_confusions(tmp_path, lexicon):
    assert Confusions(Pack(tmp_path), lexicon).of("chat") == ()


def test_an_audible_slip_is_rarer(tmp_path, lexicon):
    confusions = configured(tmp_path, lexicon, PLURALS % 0.04)
    assert confusions.rates("livret") == {"livrets": 0.04}
    assert confusions.rates("cheval") == {"chevaux": 0.02}
    assert confusions.rates("livrets") == {"livret": 0.01}


def test_the_stored_table_is_used_until_its_settings_change(tmp_path, lexicon):
    configured(tmp_path, lexicon, PLURALS % 0.04).compile(["cheval"])
    assert configured(tmp_path, Lexicon(Pack(tmp_path)), PLURALS % 0.04).rates("cheval") == {"chevaux": 0.02}
    assert configured(tmp_path, lexicon, PLURALS % 0.08).rates("cheval") == {"chevaux": 0.04}


def test_the_french_table_is_up_to_date(tmp_path):
    """If not, run `python -m transducer.training.ranker.confusions`."""
    no_words = Lexicon(Pack(tmp_path))
    assert "chevaux" in Confusions(Pack.find(), no_words).of("cheval")


def test_a_damaged_table_is_named(tmp_path, lexicon):
    configured(tmp_path, lexicon, "")
    (tmp_path / "spelling" / COMPILED).write_bytes(b"nonsense" * 40)
    with pytest.raises(GreffeError, match=COMPILED):
        Confusions(Pack(tmp_path), lexicon)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ("words = [", "Invalid"),
        (PLURALS % 0, "the rate 0 "),
        ('[[words]]\nsets = ["a b"]', "'rate' is missing"),
        ('silent = [["(", ""]]', "unterminated"),
    ],
)
def test_faulty_settings_are_named(tmp_path, lexicon, settings, cause):
    with pytest.raises(GreffeError, match=f"confusions.toml: .*{cause}"):
        configured(tmp_path, lexicon, settings)


def test_a_set_of_homophones_offers_other_lemmas_alone(tmp_path, lexicon):
    (tmp_path / "spelling").mkdir()
    (tmp_path / "spelling" / "confusions-sounds.txt").write_text("seau seaux sceau\n")
    rates = "[derived]\nhomophone = 0.1\nending = 0.1\naccent_lost = 0.1\naccent_added = 0.1\npull = 0.3"
    assert configured(tmp_path, lexicon, rates).of("seau") == ("sceau",)
