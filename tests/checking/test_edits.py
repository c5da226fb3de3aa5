"""Inserting, deleting and moving words mends the seams: elision, contraction, spaces and capitals."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer import Checker
from transducer.checking.checker import parser_of

RULES = r"""
check seams "Essai" style [
    /w:{"zut"}/ => Delete(w) message "m"
    /{"élèves"} c:{","}/ => Delete(c) message "m"
    /w:{"petit"; "petite"} {"avion"; "armoire"}/ => Delete(w) message "m"
    /v:{<refuser>} -xcomp|obj-> i, Phrase(i, first, last), not first:{@bare_de}/
        => InsertBefore(first, "de") message "{first..last}"
    /{"besoin"} w:{"le"; "les"; "l'"}/ => InsertBefore(w, "de") message "m"
    /w:{"école"; "amie"}/ => InsertBefore(w, "grande") message "m"
    /w:{"hôtel"}/ => InsertBefore(w, "grand") message "m"
    /w:{"vélo"}/ => InsertBefore(w, "ancien") message "m"
    /{"pense"} w:{"soleil"; "orage"}/ => InsertBefore(w, "à le") message "m"
    /w:{"cependant"}/ => InsertAfter(w, ",") message "m"
    /w:{"voici"}/ => InsertAfter(w, "\u00a0:") message "m"
    /w:{"pleut"; "luc"}/ => InsertBefore(w, "alors") message "m"
    /w:{"concernant"}/ => Replace(w, "à propos de") message "m"
    /{"pain"} c:{","}/ => Replace(c, "et") message "m"
    /{"thé"} c:{"puis"}/ => Replace(c, ",") message "m"
    /w:{"bof"}/ => Replace(w, "") message "m"
    /w:{"demain"} .. v:{finite}/ => MoveAfter(w, v) message "m"
    /v:{"mangé"} w:{"trop"}/ => MoveBefore(w, v) message "m"
    /v:{"offre"} -obj-> o, Phrase(o, a, b), v -obl-> d, Phrase(d, x, y), b x/ => MoveAfter(a..b, y) message "{a..b}"
]
"""


@pytest.fixture(scope="module")
def seams(tmp_path_factory):
    path = tmp_path_factory.mktemp("rules") / "seams.rules"
    path.write_text(RULES, encoding="utf-8")
    checker = Checker(rules=[path], disabled=["grammar", "spelling", "typography"])
    return checker.check


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("Les élèves, travaillent.", ",", ""),
        ("Les élèves , travaillent.", " ,", ""),
        ("Les élèves,travaillent.", ",", " "),
        ("Il dort zut ici.", " zut", ""),
        ("Il dort zut\u00a0!", " zut", ""),
        ("Il dort zut\nici.", " zut", ""),
        ("Il dort\nzut ici.", "zut ", ""),
        ("Il dort (zut ici).", "zut ", ""),
        ("Il dort (ici zut).", " zut", ""),
        ('Il dit "zut bonjour" ici.', "zut ", ""),
        ("Il dit «\u00a0zut bonjour\u00a0».", "zut ", ""),
        ("Zut il dort.", "Zut il", "Il"),
        ("Je vois le petit avion.", "le petit ", "l'"),
        ("Je parle du petit avion.", "du petit ", "de l'"),
        ("Voilà ma petite armoire.", "ma petite", "mon"),
        ("Il refuse admettre son tort.", "refuse admettre", "refuse d'admettre"),
        ("Il refuse le faire.", "refuse le", "refuse de le"),
        ("Il a besoin le marteau.", "besoin le", "besoin du"),
        ("Il a besoin l’outil.", "besoin l’", "besoin de l’"),
        ("Il a besoin Le Corbusier.", "besoin Le", "besoin de Le"),
        ("IL A BESOIN LES OUTILS.", "BESOIN LES", "BESOIN DES"),
        ("Je vois l'école.", "l'école", "la grande école"),
        ("Voilà mon amie.", "mon amie", "ma grande amie"),
        ("Je sors de l'hôtel.", "de l'hôtel", "du grand hôtel"),
        ("Ce vélo roule.", "Ce vélo", "Cet ancien vélo"),
        ("Il pense soleil.", "pense soleil", "pense au soleil"),
        ("Il pense orage.", "pense orage", "pense à l'orage"),
        ("Cependant il dort.", "Cependant il", "Cependant, il"),
        ("Cependant\nil dort.", "Cependant\nil", "Cependant,\nil"),
        ("Les voici", "voici", "voici\u00a0:"),
        ("Pleut-il ?", "Pleut", "Alors pleut"),
        ("Luc dort.", "Luc", "Alors Luc"),
        ("Il écrit concernant un retard.", "concernant ", "à propos d'"),
        ("Il écrit concernant les retards.", "concernant les", "à propos des"),
        ("Il écrit concernant\nses retards.", "concernant", "à propos de"),
        ("Du pain, du vin.", ",", " et"),
        ("Du thé puis du vin.", " puis", ","),
        ("Il dort bof ici.", " bof", ""),
        ("Demain nous partons.", "Demain nous partons", "Nous partons demain"),
        ("Il a mangé trop.", "mangé trop", "trop mangé"),
        ("Il offre un livre (rare) à sa sœur.", "un livre (rare) à sa sœur", "à sa sœur un livre (rare)"),
    ],
)
def test_a_fix_mends_its_seams(seams, text, wrong, right):
    assert [(text[it.start : it.end], it.replacements[0]) for it in seams(text)] == [(wrong, right)]


def test_a_message_quotes_a_whole_phrase(seams):
    assert [it.message for it in seams("Il refuse le faire seul.")] == ["le faire seul"]


@settings(max_examples=40)
@given(st.lists(st.sampled_from(["chat", "12", ",", "(", ")", "%", "a@b.fr", "🐈"]), min_size=2, max_size=5), st.data())
def test_a_deletion_keeps_every_other_token_apart(seams, checker, tokens, data):
    tokens.insert(data.draw(st.integers(1, len(tokens) - 1)), "zut")
    text = "Voir " + "".join(it + data.draw(st.sampled_from([" ", "\u00a0", "\n"])) for it in tokens) + "ici."
    (issue,) = seams(text)
    mended = text[: issue.start] + issue.replacements[0] + text[issue.end :]
    cut = parser_of(checker).tokenizer.tokens
    assert [it.text for it in cut(mended)] == [it.text for it in cut(text) if it.text != "zut"]
