"""`greffe realize` and `greffe rewrite`."""

from pathlib import Path

from click.testing import CliRunner

from transducer.frontends.cli import main

EXAMPLE = Path(__file__).parents[3] / "examples" / "arbres.conllu"


def run(*arguments, text=""):
    return CliRunner().invoke(main, [str(it) for it in arguments], input=text)


def test_realize_prints_a_sentence_a_tree():
    result = run("realize", EXAMPLE)
    assert (result.exit_code, result.stdout) == (0, "Les vieilles actrices parlent aux enfants de l'école.\n")


def test_realize_locates_what_is_not_a_tree():
    result = run("realize", text=EXAMPLE.read_text("utf-8") + "Le chat dort.\n")
    assert (result.exit_code, result.stdout) == (2, "")
    assert ":14:1: expected 10 fields" in result.stderr


def test_rewrite_keeps_what_it_cannot_change_and_says_why(tmp_path):
    (tmp_path / "a.txt").write_bytes(b"Le chat dort.\r\nIl pleut.")
    result = run("rewrite", "--to", "plural", tmp_path / "a.txt")
    assert (result.exit_code, result.stdout_bytes) == (1, b"Les chats dorment.\r\nIl pleut.")
    assert "a.txt:2:1: 'Il' is an impersonal subject" in result.stderr


def test_rewrite_finds_a_word_wherever_it_stands():
    result = run("rewrite", "--to", "feminine", "--word", "voisin", text="Je parle au voisin. Le voisin est parti.\n")
    assert (result.exit_code, result.stdout) == (0, "Je parle à la voisine. La voisine est partie.\n")
    result = run("rewrite", "--to", "feminine", "--word", "vois", text="Le voisin dort.")
    assert (result.exit_code, result.stderr) == (2, "greffe: the text has no word 'vois'\n")
