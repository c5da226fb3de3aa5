import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer import GreffeError, Rewriter


@pytest.fixture(scope="module")
def rewriter(checker):
    return Rewriter(checker)


@pytest.mark.parametrize(
    ("text", "there", "rewritten", "back"),
    [
        (
            "Le vieil acteur que j'ai vu est parti.",
            "feminine plural",
            "Les vieilles actrices que j'ai vues sont parties.",
            "masculine singular",
        ),
        ("L’élève qui est venue a-t-elle fini ?", "plural", "Les élèves qui sont venues ont-elles fini ?", None),
        ("Un vieil ami m'attend.", "plural", "De vieux amis m'attendent.", "singular"),
        ("Mon amie est heureuse.", "plural", "Mes amies sont heureuses.", "singular"),
        ("Mon père est un bon directeur.", "feminine", "Ma mère est une bonne directrice.", "masculine"),
        (
            "Il s'habille vite.",
            "first-person plural",
            "Nous nous habillons vite.",
            "third-person singular",
        ),
        ("Je suis venue et j'ai pris mes clés.", "third-person", "Elle est venue et elle a pris ses clés.", None),
        ("LE CHAT EST PARTI.", "plural", "LES CHATS SONT PARTIS.", "singular"),
        (
            "Ma soeur  dort,\r\nmais tu ne dort pas.",
            "plural",
            "Mes soeurs  dorment,\r\nmais tu ne dort pas.",
            "singular",
        ),
        ("La glorbitude est grande.", "plural", "Les glorbitudes sont grandes.", "singular"),
        ("Elle ne mange pas la pomme.", "perfect", "Elle n'a pas mangé la pomme.", "present"),
        ("Elle part et ne revient jamais.", "perfect", "Elle est partie et n'est jamais revenue.", "present"),
        ("Elles se lavent.", "pluperfect", "Elles s'étaient lavées.", "present"),
        ("Il la voit.", "perfect", "Il l'a vue.", "present"),
        ("La souris est mangée par le chat.", "perfect", "La souris a été mangée par le chat.", "present"),
        ("Mange-t-il ?", "imperfect", "Mangeait-il ?", "present"),
        ("Il est tout content.", "feminine", "Elle est toute contente.", None),
        ("C'est dur.", "perfect", "Ç'a été dur.", "present"),
        ("Il se fait aider.", "perfect", "Il s'est fait aider.", "present"),
        ("Prends ton manteau.", "plural", "Prenez votre manteau.", "singular"),
        ("Est-il venu ?", "second-person", "Es-tu venu ?", "third-person"),
        ("C'est beau.", "future", "Ce sera beau.", "present"),
        ("Le chat dort. Il rêve.", "feminine,plural,past", "Les chattes dormirent. Elles rêvèrent.", None),
    ],
)
def test_the_main_clause_changes_and_changes_back(rewriter, text, there, rewritten, back):
    assert rewriter.rewrite(text, there) == rewritten
    if back:
        assert rewriter.rewrite(rewritten, back) == text


@pytest.mark.parametrize(
    ("text", "word", "to", "rewritten"),
    [
        ("Il parle à l'enfant de la voisine.", "enfant", "plural", "Il parle aux enfants de la voisine."),
        ("Il parle aux enfants des voisines.", "voisines", "singular", "Il parle aux enfants de la voisine."),
        ("Il rêve d'un château.", "un", "plural", "Il rêve de châteaux."),
        ("Il faut que les enfants finissent.", "enfants", "singular", "Il faut que l'enfant finisse."),
        ("S'il vient, je pars.", "il", "feminine", "Si elle vient, je pars."),
        ("Les pommes que je mange sont bonnes.", "mange", "perfect", "Les pommes que j'ai mangées sont bonnes."),
    ],
)
def test_a_word_points_at_its_phrase_or_its_clause(rewriter, text, word, to, rewritten):
    assert rewriter.rewrite(text, to, at=text.index(word)) == rewritten


@pytest.mark.parametrize(
    ("text", "to", "message"),
    [
        ("Deux chats dorment.", "singular", "<text>:1:1: 'Deux' rules out the singular"),
        ("Il dort.\nLa table est mise.", "masculine", "<text>:2:4: 'table' has no masculine form"),
        ("Il pleut.", "plural", "<text>:1:1: 'Il' is an impersonal subject"),
        ("Marie dort.", "plural", "<text>:1:1: 'Marie' is a name"),
        ("Chaque chat dort.", "plural", "<text>:1:1: 'Chaque' has no plural form"),
        ("Le chat dort.", "plurial", "cannot rewrite to 'plurial'; did you mean 'plural'?"),
        ("Le chat dort.", "future past", "cannot rewrite to both 'future' and 'past'"),
    ],
)
def test_a_refusal_names_its_cause(rewriter, text, to, message):
    with pytest.raises(GreffeError) as error:
        rewriter.rewrite(text, to)
    assert str(error.value).splitlines()[0] == message


def test_several_offsets_may_come_in_any_order(rewriter):
    text = "Le chat dort. La pluie tombe. Je vois le chien"
    assert (
        rewriter.rewrite(text, "plural", at=[len(text), 0]) == "Les chats dorment. La pluie tombe. Je vois les chiens"
    )


def test_an_offset_outside_the_text_is_an_error(rewriter):
    with pytest.raises(GreffeError, match="no word at offset 40"):
        rewriter.rewrite("Le chat dort.", "plural", at=40)


def test_offers_are_the_changes_that_do_something(rewriter):
    assert [it.name for it in rewriter.offers("Le chat dort.", 4)] == ["plural", "feminine"]
    assert [it.name for it in rewriter.offers("Le chat dort.", 9)][:2] == ["perfect", "imperfect"]


WORDS = "je il l' le des à de qui que a est se -il ne pas chat amie vieux vu mangé dort et , . deux"


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from(WORDS.split()), max_size=7), st.sampled_from(["plural", "feminine", "perfect", "future"])
)
def test_any_text_is_rewritten_or_refused_and_its_edges_stay(rewriter, words, to):
    rewritten = rewriter.rewrite(f"\t{' '.join(words)} !\n", to, on_refusal=lambda _: None)
    assert rewritten.startswith("\t")
    assert rewritten.endswith(" !\n")
