"""A house-style table matches every form, inflects its replacement and mends the agreement around it."""

import csv

import pytest

from transducer import Checker, GreffeError
from transducer.language.house_style.table import StyleRow, read_table

TABLE = """Écrire;Éviter;Pourquoi
lettre;mail;anglicisme {courant}
bulletin;newsletter;
résoudre;solutionner;
numérique;digital;
à la suite de;suite à;
finalement / en fin de compte;au final;
adresse électronique;adresse mail;
une fin de semaine;un week-end;
soutenir;supporter;
rendez-vous;RDV;
internet;Internet;
Réunion;Meeting;
partir;filer;
données;data;
;incontournable;
pomme de terre;patatou;
une zorglette;gadget;
groupe de travail;task force;
Premier ministre;ministre;
ordinateur;bécane;
choix;alternative;
directrice;patronne;
policier;gendarme;
"""
HEADINGS = {"write": ["écrire"], "avoid": ["éviter"], "reason": ["pourquoi"]}


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    path = tmp_path_factory.mktemp("house") / "style.csv"
    path.write_text(TABLE, encoding="utf-8")
    return Checker(rules=[path], disabled=["grammar"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("J’ai reçu un nouveau mail.", ("un nouveau mail", "une nouvelle lettre")),
        ("Tous les mails ont été lus.", ("Tous les mails ont été lus", "Toutes les lettres ont été lues")),
        ("Le mail que\nj'ai reçu plaît.", ("Le mail que\nj'ai reçu", "La lettre que\nj'ai reçue")),
        ("Il répond au dernier mail.", ("au dernier mail", "à la dernière lettre")),
        ("Le mail est-il parti ?", ("Le mail est-il parti", "La lettre est-elle partie")),
        ("LE MAIL EST PARTI.", ("LE MAIL EST PARTI", "LA LETTRE EST PARTIE")),
        ("Il s'abonne à la newsletter mensuelle.", ("à la newsletter mensuelle", "au bulletin mensuel")),
        ("Il vend sa vieille bécane.", ("sa vieille bécane", "son vieil ordinateur")),
        ("Elles solutionneront tout.", ("solutionneront", "résoudront")),
        ("Nous avons solutionné la crise.", ("solutionné", "résolu")),
        ("Les outils digitaux changent.", ("digitaux", "numériques")),
        ("Suite au vote, il part.", ("Suite au", "À la suite du")),
        ("Au final, il part.", ("Au final", "Finalement", "En fin de compte")),
        ("Donnez vos adresses mail.", ("adresses mail", "adresses électroniques")),
        ("Il attend ce beau week-end.", ("ce beau week-end", "cette belle fin de semaine")),
        ("Le RDV est pris.", ("RDV", "rendez-vous")),
        ("Internet est lent, mais il aime Internet.", ("Internet", "internet")),
        ("Il annule le meeting.", ("le meeting", "la réunion")),
        ("La data est chère.", ("La data est chère", "Les données sont chères")),
        ("Il vit de patatous.", ("patatous", "pommes de terre")),
        ("Il vend un gadget.", ("un gadget", "une zorglette")),
        ("Il crée une task force.", ("une task force", "un groupe de travail")),
        ("Il voit de bonnes alternatives.", ("bonnes alternatives", "bons choix")),
        ("Les patronnes parlent au patron.", ("patronnes", "directrices")),
        ("Il parle à une gendarme.", ("gendarme", "policière")),
        ("Ces livres sont incontournables.", ("incontournables",)),
        ("Il vend des gadgets.", ("gadgets",)),
        ("Le mail et la photo sont prêts.", ("Le mail et la photo sont prêts", "La lettre et la photo sont prêtes")),
        (
            "La bécane et la souris sont lentes.",
            ("La bécane et la souris sont lentes", "L'ordinateur et la souris sont lents"),
        ),
        (
            "Le mail du chef de la gare est trop long.",
            ("Le mail du chef de la gare est trop long", "La lettre du chef de la gare est trop longue"),
        ),
        ("Il a filé hier.", ("filé",)),
    ],
)
def test_a_row_gives_one_issue(house, text, expected):
    assert [(text[it.start : it.end], *it.replacements) for it in house.check(text)] == [expected]


@pytest.mark.parametrize("text", ["Il lit le Daily Mail.", "Un supporter chante.", "Le Premier ministre parle."])
def test_a_name_another_category_or_the_replacement_itself_is_left_alone(house, text):
    assert house.check(text) == []


def test_the_message_gives_the_reason_as_text(house):
    (issue,) = house.check("Voici un mail.")
    assert issue.message.replace("\u00a0", " ") == "On écrit « lettre », et non « mail ». Anglicisme (courant)."
    assert (issue.rule, issue.category) == ("house-style", "style")


@pytest.mark.parametrize(
    ("saved", "line"),
    [
        ('Écrire,Éviter,Pourquoi\r\nlettre,mail,"court, net"\r\n'.encode("cp1252"), 2),
        ("ÉVITER\tecrire\tPourquoi ?\nmail\t lettre \tcourt, net".encode("utf-16"), 2),
        ('sep=;\nNotre style;;\n\n;Écrire;Éviter;Par;Pourquoi\n;;;;\n1;« lettre »;mail;AB;"court,\nnet"\n'.encode(), 6),
    ],
)
def test_a_table_is_read_as_spreadsheets_save_it(tmp_path, saved, line):
    (tmp_path / "a.csv").write_bytes(saved)
    assert read_table(tmp_path / "a.csv", HEADINGS) == [StyleRow(line, ["lettre"], ["mail"], "court, net")]


@pytest.mark.parametrize(
    ("saved", "error"),
    [
        ("lettre;mail\n", "1:1: a house-style table needs a row that names its columns: 'écrire', 'éviter'"),
        ("Écrire;Éviter\n\nlettre;\n", "3:1: this row does not say what to avoid"),
        ("Écrire,Éviter,Pourquoi\nlettre,mail,court, net\n", "2:1: this row has more cells than the heading"),
        ('Écrire;Éviter\nlettre;"mail\nvoiture;bagnole', "2:1: a quote opens in this row and is never closed"),
        ("Écrire;Éviter\n{w0};mail\n", "2:1: expected a few words without braces"),
    ],
)
def test_a_faulty_table_is_refused_with_its_line(tmp_path, saved, error):
    (tmp_path / "a.csv").write_text(saved, encoding="utf-8")
    with pytest.raises(GreffeError, match=error):
        read_table(tmp_path / "a.csv", HEADINGS)


def test_any_text_in_a_cell_stays_text(tmp_path):
    cells = [
        'a"b',
        "a\\",
        "\\u0041",
        "<le>",
        "a] -- b",
        "C++",
        "l'",
        "à",
        "de la",
        "A.B",
        'A"B',
        "x²",
        "🐈 x",
        "İl",
        "3,5 %",
    ]
    with (tmp_path / "a.csv").open("w", encoding="utf-8", newline="") as file:
        rows = [(f"{cell} mot", cell, cell) for cell in cells] + [(cell, "chose", cell) for cell in cells]
        csv.writer(file).writerows([("Write", "Avoid", "Why"), *rows])
    text = "Il code en C++ une chose."
    issues = Checker(rules=[tmp_path / "a.csv"], disabled=["grammar"]).check(text)
    assert [(text[it.start : it.end], *it.replacements) for it in issues] == [("C++", "C++ mot"), ("chose", 'a"b')]
