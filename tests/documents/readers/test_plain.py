import pytest


@pytest.mark.parametrize(
    "code",
    [
        "reponse = calcule(donnees)",
        "    return resultat",
        "import donnees",
        "resultat <- donnees",
        "for element in donnees:",
        "$ outil --entree donnees",
        "sudo apt install selenium",
        "add_executable(demo main.c)",
        "int resultat = a + 1;",
        "[reglages]",
        "categorie: economie",
        '"reglages": "general",',
        "<id>resultat</id>",
        "selenium==4.1",
        "SELECT resultat FROM eleves",
        '    ::textes::definir fr "Open"',
    ],
)
def test_a_line_of_code_is_left_alone(prose, code):
    assert prose(f"Avant cela.\n{code}\nAprès cela.", "text") == "Avant cela. ¶ Après cela."


@pytest.mark.parametrize(
    "line",
    [
        "Si x = 2, les chats dorment.",
        "Les fichier(s) joints",
        "c'est nul -> les chats dorment",
        "Prix : 3 € par personne",
        "de l'étudiant(e) et/ou",
        "les poires (mûres) ;",
        "python est un langage que tout le monde aime",
    ],
)
def test_prose_with_signs_is_still_read(prose, line):
    assert prose(line, "text").replace("‹", "").replace("›", "") == line


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("titre=Vos articles sont prêts", "Vos articles sont prêts"),
        ('print("Les chats\\ndorment ici")  # une remarque utile', "Les chats ¶ dorment ici ¶ une remarque utile"),
        ('puts "Les chats dorment."', "Les chats dorment."),
        ("# Les chats\n# dorment.\nx = 1", "Les chats\ndorment."),
        ('<string name="a">Le chat dort</string>', "Le chat dort"),
        ("Voir `etat`, $donnees, {numero}, mode=general, creer() et @fig-schema.", "Voir @, @, @, @, @ et @."),
        ("Voir objet.etat, creer(donnees) et :reference.", "Voir ‹objet.etat›, ‹creer(donnees)› et ‹:reference›."),
        ("Il faut :\nselenium\nReference: la suite", "Il faut :\n‹selenium›\n‹Reference:› la suite"),
        ("titre=La biblioth\\u00e8que ferme", "La bibliothèque ferme"),
        ("Une s&eacute;lection de livres.", "Une @ de livres."),
        ("vide: 'Aucun livre pour {0}',", "Aucun livre pour @"),
        ("1,economie,Le chat dort", "1,‹economie›,Le chat dort"),
        ("Voir https://a.fr/?mode=general ici.", "Voir https://a.fr/?mode=general ici."),
    ],
)
def test_the_prose_among_code(prose, source, expected):
    assert prose(source, "text") == expected


def test_a_wrapped_sentence_goes_on_whatever_its_next_line_starts_with(prose):
    source = "La mairie nous a écrit pour annoncer le plan\nsuivant: trois arbres"
    assert prose(source, "text") == source


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("select annee de naissance\norder by prenom;", "‹select annee de naissance›\n‹order by prenom;›"),
        ("Les chats dorment\n\nles volets sont fermés", "Les chats dorment ¶ les volets sont fermés"),
        ("# les chats dorment\ncreer_dossier des donnees", "les chats dorment ¶ ‹creer_dossier des donnees›"),
        ("La mairie nous a promis de planter trois\narbres", "La mairie nous a promis de planter trois\narbres"),
    ],
)
def test_a_file_of_unknown_format_is_fixed_only_where_it_looks_written(prose, source, expected):
    assert prose(source, "unknown") == expected
