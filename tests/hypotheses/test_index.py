import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jellyfish import damerau_levenshtein_distance

from transducer import GreffeError
from transducer.hypotheses.spelling.index import Index
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.pack import Pack

SOUNDS = Sounds(Pack.find())
WORDS = st.text("abest", min_size=1, max_size=7)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sets(WORDS, min_size=15, max_size=40), WORDS, st.integers(1, 2))
def test_the_signatures_lose_no_word_within_reach(words, typed, edits):
    index = Index.build(dict.fromkeys(words, 3.0), SOUNDS)
    near = {index.word(row) for row in index.near(typed, edits)}
    assert near >= {word for word in words if damerau_levenshtein_distance(typed, word) <= edits}


def test_keys_made_together_are_those_made_one_by_one():
    words = ["et", "tion", "chez", "as", "sas", "il", "portail", "s", "été", "nation", "e"]
    assert SOUNDS.key("\n".join(words)).split("\n") == [SOUNDS.key(word) for word in words]


@pytest.fixture
def saved(tmp_path):
    Index.build({"été": 5.5, "étai": 2.0}, SOUNDS).save(tmp_path / "index", SOUNDS)
    return tmp_path / "index"


def test_a_saved_index_reads_back(saved):
    index = Index.load(saved, SOUNDS)
    assert [(index.word(row), index.zipf(row)) for row in index.spelt("ete")] == [("été", 5.5)]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("index.json", '{"version": 99}', "has format 99"),
        ("index.json", "[", "is damaged"),
        ("pairs.npy", "", "is damaged"),
    ],
)
def test_an_unreadable_index_is_refused(saved, name, content, message):
    (saved / name).write_text(content)
    with pytest.raises(GreffeError, match=message):
        Index.load(saved, SOUNDS)


def test_an_index_built_from_other_sound_rules_is_refused(saved, toy_pack):
    with pytest.raises(GreffeError, match="other sound rules"):
        Index.load(saved, Sounds(toy_pack(sounds="ph f")))
