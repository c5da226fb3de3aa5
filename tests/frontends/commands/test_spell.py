from click.testing import CliRunner

from transducer.frontends.cli import main


def spell(*arguments, text=None):
    result = CliRunner().invoke(main, ["spell", *arguments], input=text)
    return result.exit_code, result.output


def test_a_line_for_each_word():
    expected = "maison: (known)\nchevals: chevaux\nqsdfghjk: (no suggestion)\n"
    assert spell("--limit", "1", "maison", "chevals", "qsdfghjk") == (1, expected)


def test_known_words_from_standard_input():
    assert spell(text="une\nmaison\n") == (0, "une: (known)\nmaison: (known)\n")


def test_explain_names_the_technique():
    assert spell("--explain", "ortografe")[1].startswith("ortografe: orthographe (phonetics, ")


def test_dictionary_and_norm(tmp_path):
    words = tmp_path / "words.txt"
    words.write_text("zorglub\n", "utf-16")
    options = ("--dictionary", str(words), "--norm", "reformed", "--limit", "1")
    assert spell(*options, "zorglub", "coût") == (1, "zorglub: (known)\ncoût: cout\n")


def test_a_missing_dictionary_is_named():
    status, output = spell("--dictionary", "absent.txt", "maison")
    assert status == 2 and "absent.txt: cannot be read" in output


def test_the_encoding_of_standard_input_can_be_named():
    result = CliRunner().invoke(main, ["spell", "--encoding", "mac-roman"], input=b"aigu\x91")
    assert (result.exit_code, result.output) == (0, "aiguë: (known)\n")
