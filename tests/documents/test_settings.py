from pathlib import Path

import pytest

from transducer.documents.folders import walk
from transducer.documents.settings import Settings
from transducer.errors import GreffeError


@pytest.fixture
def project(tmp_path):
    def write(files):
        for name, text in ({".git/HEAD": ""} | files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path

    return write


def test_the_nearest_settings_apply(project):
    root = project(
        {
            "pyproject.toml": "[tool.greffe]\npicky = true\nfix-confidence = 1",
            "code/pyproject.toml": "[project]\nname = 'uses-greffe'",
            "code/greffe-words.txt": "",
            "book/greffe.toml": "disable = ['style']\ndictionaries = ['mots.txt']",
            "book/mots.txt": "",
        }
    )
    assert Settings.discover(root / "code/a.md") == Settings(
        root, root / "pyproject.toml", picky=True, fix_confidence=1
    )
    book = Settings.discover(root / "book/part/a.md")
    assert (book.picky, book.disable, book.dictionaries) == (False, ("style",), (root / "book/mots.txt",))


def test_the_search_stops_at_the_repository(project):
    root = project({"greffe.toml": "picky = true", "inner/.git/HEAD": ""})
    assert Settings.discover(root / "inner/docs/a.md") == Settings(root / "inner")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("picky = true\ndictionary = []", "greffe.toml:2:1: unknown key 'dictionary'; did you mean 'dictionaries'?"),
        ("picky = 'yes'", "greffe.toml:1:1: 'picky' must be true or false"),
        ("disable = 'style'", "'disable' must be a list of strings"),
        ("confidence = 90", "'confidence' must be a number from 0 to 1"),
        ("norm = 1990", '\'norm\' must be "classical" or "reformed"'),
        ("rules = ['house.rules']", "there is no 'house.rules'"),
    ],
)
def test_faulty_settings(project, text, message):
    with pytest.raises(GreffeError) as raised:
        Settings.discover(project({"greffe.toml": text}))
    assert message in str(raised.value)


def test_a_word_is_added_once_in_the_form_the_dictionary_has(tmp_path):
    path = tmp_path / "mots.txt"
    path.write_bytes("un\r\ndeux".encode("utf-16"))
    for _ in range(2):
        assert Settings(dictionaries=(path,)).add_word("zébulon") == path
    assert path.read_bytes() == "un\r\ndeux\r\nzébulon\r\n".encode("utf-16")


def test_an_added_word_is_accepted_from_then_on(project):
    settings = Settings.discover(project({}) / "docs/a.md")
    assert [issue.rule for issue in settings.checker().check("Voici un glomphe.")] == ["unknown-word"]
    assert settings.add_word("glomphe") == settings.root / "greffe-words.txt"
    assert settings.checker().check("Voici un glomphe.") == []


def test_a_walk_respects_gitignore_and_exclusions(project):
    kept = ["a.md", "docs/b.TEX", "docs/keep.txt"]
    passed = ["a.py", ".hidden/a.md", "build/a.md", "docs/c.txt", "docs/old/a.md", "greffe-words.txt", "docs/~$a.docx"]
    root = project(
        dict.fromkeys(kept + passed, "")
        | {
            ".gitignore": "build/\r\n/docs/*.txt\n!\n",
            "docs/.gitignore": "!keep.txt",
            "greffe.toml": "exclude=['old/']",
        }
    )
    (root / "docs/loop").symlink_to(root)
    assert [it for it in walk(root, Settings.discover) if isinstance(it, Path)] == [root / name for name in kept]
    assert [it for it in walk(root / "docs", Settings.discover) if isinstance(it, Path)] == [
        root / name for name in kept[1:]
    ]
