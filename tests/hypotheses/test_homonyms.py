import pytest

from transducer import Speller
from transducer.errors import GreffeError
from transducer.hypotheses.confusions.cues import Cue
from transducer.hypotheses.confusions.homonyms import Homonyms
from transducer.pack import Pack

SETS = {"..": frozenset({"une", "grosse"}), "END": frozenset({".", "#"})}


@pytest.fixture(scope="module")
def lexicon():
    return Speller().lexicon


def keys(text):
    return [[word] for word in text.split()]


def dictionary(folder, lexicon, text):
    (folder / "spelling/homonyms").mkdir(parents=True)
    (folder / "spelling/homonyms/a.txt").write_text(text, encoding="utf-8")
    return Homonyms(Pack(folder), lexicon)


@pytest.mark.parametrize(
    ("cue", "text", "strength"),
    [
        ("payer .. _", "payer une grosse X", 1),
        ("payer .. _", "payer X", 1),
        ("payer .. _", "payer pour une X", 0),
        ("payer .. _", "payer une grosse grosse grosse X", 0),
        ("en _ END", "en X", 2),
        ("en _ END", "en X rouge", 0),
        ("!se faire _", "faire X", 1),
        ("!se faire _", "se faire X", 0),
    ],
)
def test_strength_of_a_cue(cue, text, strength):
    assert Cue.read(cue, SETS).strength(keys(text), text.split().index("X")) == strength


def test_the_longer_cue_wins(tmp_path, lexicon):
    homonyms = dictionary(tmp_path, lexicon, "ver (a): _ de terre\n  verre (b): _ de\n")
    assert [it.word for it in homonyms.cued("verre", keys("verre de terre"), 0)] == ["ver"]
    assert homonyms.cued("ver", keys("ver de terre"), 0) == []


def test_a_weak_cue_only_defends(tmp_path, lexicon):
    homonyms = dictionary(tmp_path, lexicon, "sang (a): ?bon _\n  sens (b): ?bon _ de\n  cent (c): bon _\n")
    assert homonyms.cued("sang", keys("bon sang de"), 1) == []


def test_a_theme_yields_to_that_of_the_written_word(tmp_path, lexicon):
    homonyms = dictionary(tmp_path, lexicon, "archer (a) ~ cible\n  archet (b) ~ violon\n")
    assert [it.word for it in homonyms.evoked("archer", keys("archer violon"), 0)] == ["archet"]
    assert homonyms.evoked("archer", keys("archer violon cible"), 0) == []


def test_a_bound_word_gives_way_outside_its_phrases(tmp_path, lexicon):
    homonyms = dictionary(tmp_path, lexicon, "heur (a) only: _ de plaire\n  heure (b)\n")
    assert [it.word for it in homonyms.cued("heur", keys("une heur"), 1)] == ["heure"]
    assert homonyms.cued("heur", keys("heur de plaire"), 0) == []


@pytest.mark.parametrize(
    ("written", "member", "forms"),
    [("contons", "compter", ["comptons"]), ("amandes", "amende", ["amendes"]), ("bonne", "bond", [])],
)
def test_a_homonym_takes_the_inflection_of_the_written_word(lexicon, written, member, forms):
    homonyms = Homonyms(Pack.find(), lexicon)
    assert [it.form for it in homonyms.forms(homonyms.members[member][0], written)][:1] == forms


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("ver: _ de", "expected 'word"),
        ("ver (a): only: _ de", "expected 'word"),
        ("ver (a): de terre", "needs one _"),
        ("ver (a): _ NO", "NO"),
    ],
)
def test_a_faulty_line_is_located(tmp_path, lexicon, line, cause):
    with pytest.raises(GreffeError, match=rf"a\.txt:2.*{cause}"):
        dictionary(tmp_path, lexicon, f"# Worms\n{line}\n").members["ver"][0].cued(keys("ver"), 0)


def test_the_shipped_dictionary_is_sound(lexicon):
    for word, members in Homonyms(Pack.find(), lexicon).members.items():
        assert lexicon.lookup(word), word
        for member in members:
            assert any(it.cues or it.theme for it in member.family), word
            assert len(member.family) > 1, word
            assert all(cue.before or cue.after for cue in member.cues)
