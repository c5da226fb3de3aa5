from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)
    Path("a.md").write_text("Le glorbuche vit dans un apartement. Glorbuche ou `zzyx` ? Un frimzou passe.", "utf-8")
    Path("b.txt").write_text("Des glorbuches et un glorbuche ont un apartement aujourd hui.", "utf-8")


def greffe(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def lines(result):
    return [" ".join(line.split()) for line in result.stdout.splitlines()]


def test_the_list_is_by_frequency_and_comments_out_what_is_doubtful():
    result = greffe("words")
    assert result.exit_code == 0
    assert lines(result) == [
        "# apartement # 2, for appartement?",
        "glorbuche # 2",
        "# aujourd # 1, for aujourd'hui?",
        "# frimzou # 1",
        "glorbuches # 1",
        "# hui # 1, for aujourd'hui?",
    ]
    assert not Path("greffe-words.txt").exists()


def test_the_list_is_a_dictionary():
    Path("own.dic").write_text(greffe("words").stdout, "utf-8")
    assert [line for line in lines(greffe("words", "--dictionary", "own.dic")) if line[0] != "#"] == []


def test_adding_keeps_the_dictionary_as_it_was_saved_and_never_takes_a_misspelling():
    Path("greffe-words.txt").write_bytes("été\r\nglorbuches".encode("cp1252"))
    result = greffe("words", "--add", "--min-count", "1")
    assert result.stderr.endswith("greffe-words.txt: 2 added\n")
    assert Path("greffe-words.txt").read_bytes() == "été\r\nglorbuches\r\nglorbuche\r\nfrimzou\r\n".encode("cp1252")
    assert greffe("words", "--add").stderr == "no word to add\n"


def test_a_file_that_cannot_be_read_is_named_and_the_others_are_counted():
    result = greffe("words", "missing.md", "a.md")
    assert result.exit_code == 2
    assert "missing.md" in result.stderr
    assert "# frimzou # 1" in lines(result)
