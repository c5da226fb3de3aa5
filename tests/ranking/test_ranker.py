import json
import math
import shutil

import numpy as np
import pytest
from hypothesis import given, settings, strategies

from transducer.errors import GreffeError
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack
from transducer.ranking import model
from transducer.ranking.features import DISTANCE_CLASSES
from transducer.ranking.links import DETOUR_COST, Linker
from transducer.ranking.network import Outputs
from transducer.ranking.ranker import Ranker

PACK = Pack.find()


@pytest.fixture(scope="module")
def lexicon():
    return Lexicon(PACK)


@pytest.fixture(scope="module")
def ranker(lexicon):
    return Ranker.load(PACK, lexicon)


@pytest.fixture(scope="module")
def rank(ranker, lexicon):
    tokenizer = Tokenizer(PACK, lexicon)

    def rank(text, hypotheses=None):
        tokens = tokenizer.tokens(text)
        return ranker.rank(tokens, [lexicon.analyse(t, i == 0) for i, t in enumerate(tokens)], hypotheses or {})

    return rank


@pytest.mark.parametrize(
    ("text", "index", "meant"),
    [
        ("Les enfants de mes voisins joue dans le jardin.", 5, "jouent"),
        ("Nous allons mangé dehors.", 2, "manger"),
        ("Elle pense a son avenir.", 2, "à"),
        ("Il a bu un vert de vin.", 4, "verre"),
        ("Cette maison est très grand.", 4, "grande"),
    ],
)
def test_doubts_the_faulty_word_and_knows_what_was_meant(rank, text, index, meant):
    ranking = rank(text)
    odds = ranking.odds(index)
    assert ranking.doubted(0) == [index]
    assert max(odds, key=odds.get) == meant


@pytest.mark.parametrize("text", ["Le fils de mes voisins joue dans le jardin.", "A Paris, il pleut souvent."])
def test_doubts_nothing_in_a_correct_sentence(rank, text):
    assert rank(text).doubted(-1) == []


def test_weighs_any_form(rank):
    ranking = rank("Nous chante une chanson.")
    assert "chantions" not in ranking.odds(1)
    assert ranking.odds_of(1, "chantions") > ranking.odds_of(1, "chantiez")
    assert ranking.odds_of(1, "chantent") == ranking.odds(1)["chantent"]
    assert ranking.odds_of(1, "Chante") == 0


def test_context_chooses_among_spelling_hypotheses(rank):
    hypotheses = ["fenêtre", "fenêtres", "Fenêtre", "fe nêtre"]
    for text, meant in ("Il ouvre les fenaitr.", "fenêtres"), ("Il ouvre la fenaitr.", "fenêtre"):
        odds = rank(text, {3: hypotheses}).odds(3)
        assert max(odds, key=odds.get) == meant
        assert sum(map(math.exp, odds.values())) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(
    ("text", "index", "category"),
    [
        ("Il ferme la porte.", 3, "noun"),
        ("Il la porte.", 2, "finite"),
        ("Ils glorpent les valises.", 1, "finite"),
        ("Elle pense a son avenir.", 2, "prep"),
    ],
)
def test_tags_the_word_that_was_meant(rank, text, index, category):
    assert rank(text).categories(index)[category] == 0


def test_a_lower_beta_adds_supertags(rank):
    ranking = rank("Marie lit un livre.")
    assert ranking.supertags(1, 1) == [("finite root ^ nsubj obj", 0)]
    wide = ranking.supertags(1, 1e-5)
    assert len(wide) > 1
    assert [regret for _, regret in wide] == sorted(regret for _, regret in wide)
    assert wide[-1][1] <= -math.log(1e-5)


def test_links_survive_an_agreement_error(rank, ranker):
    best = [
        (governor, ranker.labels[labels.index(0)])
        for links in rank("Les chat mange une souris.").linker.links(0)
        for governor, (_, labels) in links.items()
    ]
    assert best == [(1, "det"), (2, "nsubj"), (-1, "root"), (4, "det"), (2, "obj"), (2, "punct")]


def test_the_favourite_tree_and_the_doubts_agree_with_the_links(rank, ranker):
    linker = rank("Il regarde la fille du voisin avec ses jumelles.").linker
    favourite, links = linker.favourite(9), linker.links(9, projective=True)
    chosen = [own[governor] for own, governor in zip(links, favourite.governors, strict=True)]
    assert [(regret, labels.index(0)) for regret, labels in chosen] == [(0, label) for label in favourite.labels]
    assert favourite.least_detour == min(regret for own in links for regret, _ in own.values() if regret)
    relations = {label.partition(":")[0] for label in ranker.labels}
    chances = [math.exp(-linker.doubt(8, governor, it, 50)) for governor in range(-1, 10) for it in relations]
    assert sum(chances) == pytest.approx(1)


def test_of_two_roots_the_less_sure_gives_way():
    scores = np.array([[0, 9, -3], [0, -1, 9]], np.float32)  # no word may govern itself, however it is scored
    roles = np.zeros((3, 96), np.float32)
    outputs = Outputs(None, None, scores, np.zeros((2, DISTANCE_CLASSES), np.float32), roles[1:], roles)
    links = Linker(model.Model(PACK.lexicon / model.FOLDER), outputs).links(math.inf, projective=True)
    regrets = [{governor: regret for governor, (regret, _) in own.items()} for own in links]
    assert regrets == [{-1: 0, 1: 3 + DETOUR_COST}, {-1: DETOUR_COST, 0: 0}]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(strategies.text() | strategies.text("aAlLeé' -.1\ufffc"))
def test_every_word_of_any_text_has_a_best_link_and_category(rank, text):
    ranking = rank(text)
    links = ranking.linker.links(math.inf)
    for i, governors in enumerate(links):
        assert set(governors) == set(range(-1, len(links))) - {i}
        assert min(regret for regret, _ in governors.values()) == 0
        assert min(ranking.categories(i).values()) == 0
    assert ranking.doubted(-5) == [i for i in range(len(links)) if any(o > -5 for o in ranking.odds(i).values())]


def test_a_sentence_is_ranked_the_same_alone_and_among_others(ranker, lexicon):
    texts = ["Les chat mange une souris.", "", "Oui", "Il a dit que tu viendrait demain, avec elle."]
    sentences = [Tokenizer(PACK, lexicon).tokens(text) for text in texts] * 9
    asked = [(tokens, [lexicon.analyse(it, i == 0) for i, it in enumerate(tokens)], {}) for tokens in sentences]

    def answers(ranking):
        words = range(len(ranking.gaps.forms))
        return ranking.linker.links(5), [(ranking.odds(i), ranking.categories(i)) for i in words], ranking.own_fits

    assert list(map(answers, ranker.rank_all(asked))) == [answers(ranker.rank(*sentence)) for sentence in asked]


def test_a_pack_may_have_no_ranker(tmp_path, lexicon):
    assert Ranker.load(Pack(tmp_path), lexicon) is None


def test_another_version_is_refused(tmp_path):
    (tmp_path / model.MANIFEST).write_text(json.dumps({"version": 99}))
    with pytest.raises(GreffeError, match="version 99"):
        model.Model(tmp_path)


@pytest.mark.parametrize("name", [model.MANIFEST, model.FEATURES, model.FILLERS, model.NETWORK, "table.npy"])
def test_a_damaged_model_is_refused(tmp_path, name):
    folder = shutil.copytree(PACK.lexicon / model.FOLDER, tmp_path / "ranker")
    (folder / name).write_bytes((folder / name).read_bytes()[:500])
    with pytest.raises(GreffeError, match="the ranker cannot be loaded"):
        model.Model(folder)


def model_with(folder, name, write):
    """The pack's model with one file written anew."""
    for path in (PACK.lexicon / model.FOLDER).iterdir():
        if path.name != name:
            shutil.copy(path, folder)
    write(PACK.lexicon / model.FOLDER / name, folder / name)
    return model.Model(folder)


@pytest.mark.parametrize(
    ("table", "change"),
    [
        *[(name, lambda array: array[:-1]) for name in model.Tables._fields if name != "table"],
        ("table", lambda array: array.astype(np.uint8)),
        ("label_weight", lambda array: array[:, :-1]),
        ("filler_rows", lambda array: array + 10**6),
    ],
)
def test_a_table_of_another_training_is_refused(tmp_path, table, change):
    with pytest.raises(GreffeError, match=f"different trainings: {table}.npy does not fit"):
        model_with(tmp_path, f"{table}.npy", lambda old, new: np.save(new, change(np.load(old))))


def test_the_supertags_of_another_training_are_refused(tmp_path):
    def write(old, new):
        manifest = json.loads(old.read_bytes())
        new.write_text(json.dumps(manifest | {"supertags": manifest["supertags"][1:]}))

    with pytest.raises(GreffeError, match=r"different trainings: ranker\.json does not fit"):
        model_with(tmp_path, model.MANIFEST, write)
