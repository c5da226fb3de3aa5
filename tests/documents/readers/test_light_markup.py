import pytest

CASES = {
    "typst": [
        (
            '#set par(justify: true)\n#let f(a) = {\n  a + "]"\n}\n= Titre <a>\nUn *mot* _ici_ // non',
            "Titre ¶ Un mot ici",
        ),
        (
            "Les #emph[chats]#footnote[Une note.] de @a.b, $x$, `c` et #nom.champ(1).",
            "Les chats de @, @, @ et @. ¶ Une note.",
        ),
        (
            '#link("https://a.fr")[Un] et https://a.fr/b, #text(lang: "en")[a word] \\# a~: [b]',
            "Un et @, @ # a\xa0: [b]",
        ),
        ('#figure(\n  image("etat.png"),\n  caption: [Une vue],\n)\nFin.', "Une vue ¶ Fin."),
        (
            '#show: a.with(title: "Un titre", mode: "un mot")\n- un\n  deux\n+ trois\n/ Terme: sens',
            "Un titre ¶ un deux ¶ trois ¶ Terme ¶ sens",
        ),
        ("#if etat [Un] else [Deux] et\n```py\nun code\n```\nfin /* a /* b */ c */", "@ et ¶ Un ¶ Deux ¶ fin"),
        ('Un.\n\n#[#set text(lang: "en")\nPremium]\n\nFin.', "Un. ¶ Fin."),
    ],
    "asciidoc": [
        (
            "= Titre\nAnne Roy <a@b.fr>\n:toc: gauche\n:description: Un guide\n\n[[a]]\n== Deux\nUn",
            "Titre ¶ Un guide ¶ Deux ¶ Un",
        ),
        (
            "Les *chats* et __c__hiens,\n// non\n`a`, +b+, {c}, <<d>>, <<e,un lien>>.",
            "Les chats et chiens, @, @, @, @, un lien.",
        ),
        ("Voir https://a.fr[le site]footnote:[Une note.] et kbd:[Ctrl].", "Voir le site et @. ¶ Une note."),
        (
            "[source,c]\n.Un titre\n----\nun\n\ncode\n----\n\n[source]\nun code\n\n....\na\n....\n\n un code\n\nFin",
            "Un titre ¶ Fin",
        ),
        (
            "NOTE: Un\n\n====\n* deux\n  trois\n** [x] quatre\n====\nTerme:: sens",
            "Un ¶ deux trois ¶ quatre ¶ Terme ¶ sens",
        ),
        (
            '[cols="a,b"]\n|===\n|Un 2+|Deux\nm|etat |Trois\n|===\nimage::etat.png[Une vue,20]\ninclude::a[]',
            "Un ¶ Deux ¶ Trois ¶ Une vue",
        ),
        ('[source,c]\n```\nun\n\ncode\n```\n\n["source","c"]\nun code\n\nFin', "Fin"),
        ("Voir {site}/etat[un lien], {site}/etat et https://a.fr[un mot,window=_blank].", "Voir un lien, @ et un mot."),
        ("== Un titre\n\nVoir <<_un_titre>>.", "‹Un titre› ¶ Voir @."),
        ("Un titre\n--------\nUn texte :\n----\nun code\n----\nFin", "Un titre ¶ Un texte : ¶ Fin"),
    ],
    "org": [
        (
            "#+TITLE: Un\n#+OPTIONS: toc:nil\n* TODO [#A] Deux  :a:b:\n:PROPERTIES:\n:ID: un mot\n:END:\nFin",
            "Un ¶ Deux ¶ Fin",
        ),
        (
            "Les /chats/ et *chiens*, =a b=, ~c~, [[a][un lien]], [[b]][fn:1] et/ou a/b.",
            "Les chats et chiens, @, @, un lien, @ ‹et/ou a/b›.",
        ),
        ("#+BEGIN_SRC c\nun\n\ncode\n#+END_SRC\n: un code\n# non\n#+begin_quote\nUn\n#+end_quote", "Un"),
        (
            "- [X] un\n  deux\n1. terme :: sens[fn::Une note.]\n| a | b |\n|---+---|",
            "un deux ¶ terme ¶ sens ¶ Une note. ¶ a ¶ b",
        ),
        ("* Un titre\nSCHEDULED: <2025-01-01 mer.>\nVoir [[*Un titre][là]].", "‹Un titre› ¶ Voir là."),
        ("Un\n#+RESULTS:\n| un code |\n\n#+RESULTS:\n:results:\nun\n\ncode\n:end:\nFin", "Un ¶ Fin"),
        ("Voir l’~etat~ et «=un code=».", "Voir l’@ et «@»."),
        ("#+begin_boite\nUn\n#+end_boite\nFin", "‹Un› ¶ Fin"),
    ],
    "rst": [
        (
            "=====\nTitre\n=====\n\nUn long titre\n-----\n\n.. _etat:\n\n.. un\n   commentaire\n\nFin",
            "Titre ¶ ‹Un long titre› ¶ Fin",
        ),
        (
            "Les *chats*, **chiens**, ``a``, :ref:`b`, :doc:`un lien <c>`, |d|, e_ [1]_.",
            "Les chats, chiens, @, @, un lien, @, @.",
        ),
        (
            "Voir `un site <https://a.fr>`_, `ce lien`_ et les :term:`paquets`.",
            "Voir un site, ‹ce lien› et les ⟨paquets⟩.",
        ),
        ("Ainsi::\n\n    un code\n\n  un code\n\n- Un::\n\n    un code\n\n  Fin\n\n>>> un\ncode", "Ainsi ¶ Un ¶ Fin"),
        (
            ".. note:: Un\n   deux\n\n   .. code:: c\n      :caption: Trois\n\n      un code\n\n   Fin",
            "Un deux ¶ Trois ¶ Fin",
        ),
        (
            ".. figure:: etat.png\n   :alt: Un\n   :class: un mot\n\n   Deux\n\n.. boite:: etat\n\n   Trois\n\nFin",
            "Un ¶ Deux ¶ ‹Trois› ¶ Fin",
        ),
        (
            "+----+------+\n| un | deux |\n+----+------+\n\n==  ===\na   b c\n==  ===\n\nFin",
            "‹un› ¶ ‹deux› ¶ ‹a› ¶ ‹b c› ¶ Fin",
        ),
        (
            ".. glossary::\n\n   un terme\n      Son sens.\n\nAinsi::\n   un code\n\nFin",
            "‹un terme› ¶ Son sens. ¶ Ainsi ¶ Fin",
        ),
        ("Ainsi::\n\n> un\n> code\n\nFin", "Ainsi ¶ Fin"),
        (":tags: etat\n\n#. un\n#. deux\n\n.. [1] Trois", "‹etat› ¶ un ¶ deux ¶ Trois"),
    ],
    "srt": [
        (
            "1\n0:0:1,0 --> 0:0:2,0\n{\\an8}Les <i>chats</i>\n\n2\n0:0:2,0 --> 0:0:3,0\ndorment\nici.\n",
            "Les chats\ndorment\nici.",
        ),
        (
            "1\n0:0:1,0 --> 0:0:2,0\n- Un [rires]\n- Deux.\n2\n0:0:2,0 --> 0:0:3,0\nTrois\n\nquatre",
            "Un ¶ rires ¶ Deux. ¶ Trois\nquatre",
        ),
    ],
    "vtt": [
        (
            "WEBVTT etat\nKind: a\n\nSTYLE\n::cue { a }\n\n"
            "NOTE non\n\netat\n0:1.0 --> 0:2.0 line:0\n<v Anne>Un &amp; <0:1.5>deux",
            "Un & deux",
        ),
    ],
    "commit": [
        (
            "fix(etat): un titre\n\n# non\nUn texte.\n\n    un code\n\nSigned-off-by: A\n# --- >8 ---\nun mot",
            "un titre ¶ Un texte.",
        ),
        ("Merge branch 'etat'\n\nUn texte.\n; non", "Un texte."),
    ],
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=["lf", "crlf", "cr"])
@pytest.mark.parametrize(("format", "source", "expected"), [(name, *case) for name in CASES for case in CASES[name]])
def test_prose(prose, format, source, expected, line_end):
    assert prose(source.replace("\n", line_end), format) == expected
