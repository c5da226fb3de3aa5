import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


@pytest.mark.parametrize(
    "cut",
    [
        "L'|arbre| qu’|il| a",
        "jusqu'|à| aujourd'hui|,| quelqu'un",
        "qu'|aujourd'hui| l'on| d'|abord",
        "Où| va|-t-il| ?| Est|-ce| vrai",
        "donne|-le|-moi|,| va|-t'|en|,| parle|-m'|en",
        "VIENS|-TU",
        "un| rendez-vous| peut-être| celui-là| ce| jour|-là",
        "Kim| Jong-Il| au| porte-avions",
        "10\u202f000| ou| 3,5|%| en| 2024|.",
        "de| 14|h|30| à| 16|h|,| 10|km| le| 1er",
        "M.| J.-P.| Roux|,| etc.|,| cf.| art.| 5",
        "la| vitamine| C|.| Elle",
        "les| étudiant·e·s|,| ami(e)s| et| fichier(s)",
        "les| sous-traitant(e)s| et| leurs| sous-dossier(s)",
        "(|https://exemple.org/a_(b)?x=1|)|,| l'|https://exemple.org|.",
        "a.b@exemple.org|,| /etc/fstab|,| mon_nom| et|/|ou| notes.txt|.",
        "oui|...| «|\u00a0non|\u00a0»| 👩‍🔬|👍🏽",
        "l'|\ufffc| et| l'|«| île",
        "e\u0301te\u0301| dit|\u2011elle",
    ],
)
def test_cuts(tokenizer, cut):
    assert [token.text for token in tokenizer.tokens(cut.replace("|", ""))] == [t.strip() for t in cut.split("|")]


def test_forms_are_normal_and_offsets_are_not(tokenizer):
    tokens = tokenizer.tokens("L’e\u0301le\u0300\u00adve a 2 € \ufffc !")
    assert [(t.form, t.start, t.end, t.kind) for t in tokens] == [
        ("L'", 0, 2, "word"),
        ("élève", 2, 10, "word"),
        ("a", 11, 12, "word"),
        ("2", 13, 14, "number"),
        ("€", 15, 16, "symbol"),
        ("\ufffc", 17, 18, "opaque"),
        ("!", 19, 20, "punct"),
    ]


@pytest.mark.parametrize(
    "cut",
    [
        "Il pleut.| Elle sort !| Pourquoi ?",
        "M. Roux et J. Blanc dorment.| Tant mieux.",
        "« Tu viens ? » demanda-t-il.| « Non. »| Il partit.",
        "Des poires, etc. et du pain, etc.| Nous verrons.",
        "Un titre|\n\nune suite",
        "Un titre|\r\n\r\nune suite",
        "Une ligne qui\r\ncontinue chez\nMarie et dans\nLe Monde.",
        "Bonjour Léa,|\nJe pars demain",
        "Il faut :|\n- du pain|\n- du lait",
        "1. Ouvrir la porte.|\n2. Entrer.",
        "Il dort.| elle lit.",
        "Voir le paragr. suivant.",
        "Il hésite... puis il part.",
    ],
)
def test_sentences(tokenizer, cut):
    text = cut.replace("|", "")
    assert [text[s[0].start : s[-1].end] for s in tokenizer.sentences(text)] == [s.strip() for s in cut.split("|")]


def test_a_long_sentence_is_cut_after_a_pause(tokenizer):
    text = "mot " * 99 + "; " + "mot " * 150
    assert [len(sentence) for sentence in tokenizer.sentences(text)] == [100, 120, 30]


PIECES = [*"l'’-.,?« \n1hÉ@/_·(\u00ad\u0301\ud800", "qu", "il", "-t-", "moi", "etc", "M", "http://", "000"]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_is_covered_in_order(tokenizer, lexicon, text):
    tokens = tokenizer.tokens(text)
    assert [token for sentence in tokenizer.sentences(text) for token in sentence] == tokens
    end = 0
    for token in tokens:
        assert end <= token.start < token.end
        assert token.text == text[token.start : token.end]
        assert token.form
        assert all(c.isspace() or unicodedata.category(c) in ("Cc", "Cf") for c in text[end : token.start])
        assert [entry.cost for entry in lexicon.analyse(token, False)[:1]] in ([], [0])
        end = token.end
    assert not any(map(str.isalnum, text[end:]))


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ('J"ai faim', ["J'", "ai", "faim"]),
        ("Oui C4est vrai", ["Oui", "C'", "est", "vrai"]),
        ("Oui c 'est vrai", ["Oui", "c'", "est", "vrai"]),
        ('l"été"', ["l", '"', "été", '"']),
        ("un m4a", ["un", "m4a"]),
        ("cuites Al\n dente ou al forno", ["cuites", "Al dente", "ou", "al", "forno"]),
        ("la commedia dell’arte", ["la", "commedia dell'arte"]),
    ],
)
def test_mistyped_apostrophes_and_phrases(tokenizer, text, forms):
    tokens = tokenizer.tokens(text)
    assert [token.form for token in tokens] == forms
    assert all(text[token.start : token.end] == token.text for token in tokens)
