"""`greffe review`, and what real readers make of its copies."""

import json
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main

SYSTEM_PYTHON = "/usr/bin/python3"
FIXES = {
    "_rt ": "_rment ", "aboie": "aboient", "picore": "picorent", "la la porte ,": "la porte,", "hurle": "hurlent",
    "nage": "nagent", "chante": "chantent", "bêle": "bêlent",
}  # fmt: skip


def greffe(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def comments(path):
    archive = zipfile.ZipFile(path)
    return archive.read("word/comments.xml" if path.suffix == ".docx" else "content.xml").decode()


@pytest.fixture(scope="module")
def folder(tmp_path_factory, office_samples):
    """Each sample, and its reviewed copy. The low threshold keeps the tests free of the checker's exact confidence."""
    folder = tmp_path_factory.mktemp("reviewed")
    (folder / "greffe.toml").write_text("fix-confidence = 0.5")
    for kind, data in office_samples.items():
        (folder / f"ferme.{kind}").write_bytes(data)
        assert greffe("review", folder / f"ferme.{kind}").exit_code == 0
    return folder


@pytest.fixture(scope="module")
def libreoffice(folder):
    if not shutil.which("soffice") or subprocess.run([SYSTEM_PYTHON, "-c", "import uno"], check=False).returncode:
        pytest.skip("LibreOffice and its module for Python are not installed")
    files = [folder / f"ferme{copy}.{kind}" for copy in ("", "-relu") for kind in ("docx", "odt")]
    command = [SYSTEM_PYTHON, Path(__file__).with_name("libreoffice.py"), *files]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=600).stdout)


@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_libreoffice_accepts_and_rejects_the_changes(libreoffice, kind):
    original, copy = libreoffice[f"ferme.{kind}"], libreoffice[f"ferme-relu.{kind}"]
    assert copy["rejected"]["text"] == original["rejected"]["text"]
    expected = "\n".join(original["accepted"]["text"])
    # In OpenDocument, another person's insertion gets a comment and no change.
    for wrong, right in (FIXES | {"broute": "broutent" if kind == "docx" else "broute"}).items():
        assert wrong in expected
        expected = expected.replace(wrong, right)
    assert "\n".join(copy["accepted"]["text"]) == expected
    assert (copy["accepted"]["authors"], copy["accepted"]["drawings"]) == (["Greffe", "Relecture"], 2)


@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_libreoffice_shows_a_comment_for_each_issue(libreoffice, kind):
    *ours, theirs = libreoffice[f"ferme-relu.{kind}"]["accepted"]["comments"]
    assert theirs == ["Relecture", "Lesquelles ?"]
    assert len(ours) == 11
    for word in ("chats", "chiens", "poules", "vaches", "loups", "canards", "oiseaux", "moutons", "précaution"):
        assert sum(f"« {word} »" in text for _, text in ours) == 1


@pytest.mark.skipif(not shutil.which("pandoc"), reason="pandoc is not installed")
def test_pandoc_reads_both_ways(folder):
    def read(name, way):
        command = ["pandoc", f"--track-changes={way}", "--to=markdown", "--wrap=none", folder / name]
        return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout

    assert read("ferme-relu.docx", "reject") == read("ferme.docx", "reject")
    assert "Les chiens [**aboient la nuit**](https://example.org/).[^1]" in read("ferme-relu.docx", "accept")
    assert "Il ferme la porte, puis il sort." in read("ferme-relu.odt", "accept")


@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_a_second_review_adds_nothing(folder, office_samples, kind):
    result = greffe("review", folder / f"ferme-relu.{kind}", "--out", folder / f"encore.{kind}")
    assert result.stdout.endswith("Modifications suivies : 0. Commentaires seuls : 0.\n")
    assert (folder / f"encore.{kind}").read_bytes() == (folder / f"ferme-relu.{kind}").read_bytes()
    assert (folder / f"ferme.{kind}").read_bytes() == office_samples[kind]


@pytest.mark.parametrize("kind", ["docx", "odt"])
def test_comments_alone_do_not_give_the_answer(folder, kind):
    result = greffe("review", "--comments-only", folder / f"ferme.{kind}")
    assert result.stdout.endswith("Modifications suivies : 0. Commentaires seuls : 11.\n")
    written = comments(folder / f"ferme-annoté.{kind}")
    assert "Grammaire : Accord du verbe avec son sujet" in written
    assert "Regardez « poules »." in written
    assert [answer for answer in ("picorent", "précaution", "pluriel") if answer in written] == []


def test_the_options_of_check_apply(folder):
    options = ["--disable", "grammar,typography", "--out", folder / "mots.docx"]
    assert "suivies : 0. Commentaires seuls : 1." in greffe("review", folder / "ferme.docx", *options).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("ferme.odt", "ferme-relu.odt: already exists; give --force"),
        ("ferme.odt --force --out ferme.odt", "is the original"),
        ("ferme.odt --out copie.docx", "must end with .odt"),
        ("ferme.odt --out nulle/part.odt", "there is no folder"),
        ("absent.odt", "absent.odt: cannot be read"),
        ("greffe.toml", "only .docx and .odt files"),
    ],
)
def test_a_refusal_writes_nothing(folder, monkeypatch, arguments, cause):
    monkeypatch.chdir(folder)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    result = greffe("review", *arguments.split())
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_force_overwrites_a_copy(folder):
    (folder / "ancien.odt").write_text("ancien")
    assert greffe("review", folder / "ferme.odt", "--force", "-o", folder / "ancien.odt").exit_code == 0
    assert "picorent" in comments(folder / "ancien.odt")


def test_fix_changes_nothing_and_points_to_review(folder, office_samples):
    result = greffe("check", "--fix", folder / "ferme.docx")
    assert (result.exit_code, "greffe review" in result.stderr) == (1, True)
    assert (folder / "ferme.docx").read_bytes() == office_samples["docx"]
