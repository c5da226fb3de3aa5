import json

import pytest

CASES = [
    ("json", r'{"un mot": ["Le \"chat\" \u00e9tait\nl\u00e0"], "type": "etat", "n": null}', 'Le "chat" était\nlà'),
    ("json", '{"a": "Bonjour {{nom}}, %s et <b>$t(b)</b>", // non\n"b": "Fermer"}', "Bonjour @, @ et @ ¶ Fermer"),
    ("json", '{"a": "Voici {n, plural, one {un chat} other {des chats}}."}', "Voici @. ¶ un chat ¶ des chats"),
    (
        "json",
        '{"en": {"a": "Premium experience"}, "a": "npm run etat", "b": "bouton actif", "c": "a/b.png"}',
        "‹bouton actif›",
    ),
    (
        "yaml",
        "a: Un mot # non\nb: 'L''eau'\nc: \"Un \\xe9t\\u00e9\"\n? Une clé\n: !type Un nom",
        "Un mot ¶ L'eau ¶ Un été",
    ),
    ("yaml", "a: >-  # non\n  Un\n  mot\n\n  Deux\nb: &c |\n  Trois\n  mots\n", "Un mot ¶ Deux ¶ Trois\nmots"),
    ("yaml", "- run: |\n    cd etat\n    make tout\n- id: Un mot\n- [Deux mots, etat]", "‹Un mot› ¶ Deux mots"),
    (
        "po",
        'msgid "The :reference of %etat, a table"\nmsgstr "La :reference de %etat, une table"',
        "La @ de @, une ‹table›",
    ),
    ("po", 'msgid "a"\nmsgstr "Écrire à <a@b.fr>, voir :ref:`les pages <c>`"', "Écrire à @, voir les pages"),
    ("po", '#, java-format\nmsgid "a"\nmsgstr "L\'\'eau de {0}"', "L'eau de @"),
    ("po", 'msgid "translator-credits"\nmsgstr "Anne Roy"', ""),
]


@pytest.mark.parametrize(("format", "source", "expected"), CASES)
def test_prose(prose, format, source, expected):
    assert prose(source, format) == expected


@pytest.mark.parametrize("options", [{}, {"indent": 1, "ensure_ascii": False}])
def test_only_the_markdown_cells_of_a_notebook_are_read(prose, options):
    cells = [
        {"source": ["# Un été\n", "Les *chats*\n", "dorment.\n", "```\n", "un code"], "cell_type": "markdown"},
        {"cell_type": "code", "source": "# Un mot", "outputs": [{"source": "Un mot"}]},
        {"cell_type": "markdown", "metadata": {"source": "Un mot"}, "source": "Fin."},
    ]
    assert prose(json.dumps({"cells": cells}, **options), "notebook") == "Un été ¶ Les chats dorment. ¶ Fin."


def test_a_key_that_faulty_yaml_shows_as_a_value_is_not_prose(prose):
    assert prose("a: Un texte.\nb:\n  resultat:\xa0Les chats\n  suite: Fin.", "yaml") == "Un texte."
