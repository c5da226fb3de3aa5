import json
import os
import shutil
import signal
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
FAULTY = "Le cœur de l'été.\nLes petits chats mange.\n"
RIGHT = FAULTY.replace("mange", "mangent")
PADDED = f"{FAULTY}\n{'This is skipped, and it fills the batch. ' * 100}\n\n"
FIX = ("--fix", "--fix-confidence", "0.5")
SAVED_FORMS = {
    "utf-8": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "latin-9": lambda text: text.encode("iso8859-15"),
    "mac": lambda text: text.replace("\n", "\r").encode("mac-roman"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "soft hyphens": lambda text: text.replace("petits", "pe\xadtits").encode(),
    "capitals": lambda text: text.upper().encode(),
}


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)


def greffe(*arguments, input=None):
    return CliRunner().invoke(main, ["check", *map(str, arguments)], input=input, catch_exceptions=False)


def process(*arguments, **options):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "transducer", "check", *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment, **options)


def found(*arguments, input=None):
    issues = json.loads(greffe("--format", "json", *arguments, input=input).stdout)
    return [(issue["line"], issue["column"], issue["replacements"][0]) for issue in issues]


def write(name, text):
    Path(name).write_bytes(text.encode())
    return Path(name)


def test_the_report_underlines_the_error_and_the_related_word():
    result = greffe(input="Les enfants du voisin joue dehors.")
    heading, *rows = result.stdout.split("\n")
    assert result.exit_code == 1
    assert heading.startswith("<stdin>:1:23: grammaire : ") and "enfants" in heading
    assert rows[:2] == ["     1 | Les enfants du voisin joue dehors.", "       |     -------           ^^^^"]
    assert rows[2].startswith("       = correction : « jouent »")


@pytest.mark.parametrize("text", [RIGHT, "", "The children plays outside."])
def test_nothing_to_report(text):
    result = greffe(input=text)
    assert (result.exit_code, result.stdout) == (0, "")


@pytest.mark.parametrize(
    ("name", "issues"),
    [
        (
            "lettre.txt",
            [(3, 29, "appartement"), (4, 33, "fonctionnent"), (5, 1, "restée"), (6, 8, "réparer"), (8, 51, "factures")],
        ),
        ("documents/guide.md", [(7, 69, "poussent"), (11, 3, "tomates"), (15, 31, "légère")]),
        ("documents/page.html", [(11, 14, "ouvrent"), (12, 43, "catalogue"), (13, 40, "salle")]),
        ("documents/article.tex", [(9, 64, "mesures"), (10, 1, "confirment"), (11, 31, "exp\\'erience")]),
        ("documents/messages.po", [(10, 2, "prêts"), (13, 21, "fenêtre")]),
    ],
)
def test_exact_places_in_the_examples_and_fixes_byte_for_byte(name, issues):
    path = Path(shutil.copy(EXAMPLES / name, "."))
    assert found(path) == issues
    lines = path.read_bytes().decode().split("\n")
    for issue in json.loads(greffe("--format", "json", path).stdout):
        line = lines[issue["line"] - 1]
        lines[issue["line"] - 1] = (
            line[: issue["column"] - 1] + issue["replacements"][0] + line[issue["end_column"] - 1 :]
        )
    assert greffe(*FIX, path).exit_code == 0
    assert path.read_bytes() == "\n".join(lines).encode()


@pytest.mark.parametrize("save", SAVED_FORMS.values(), ids=SAVED_FORMS)
def test_a_fix_leaves_a_file_saved_as_it_was(save):
    path = Path("a.txt")
    path.write_bytes(save(FAULTY))
    assert [(line, fix.lower()) for line, _, fix in found(path)] == [(2, "mangent")]
    assert greffe(*FIX, path).exit_code == 0
    assert path.read_bytes() == save(RIGHT)


def test_a_fix_is_written_in_the_declared_encoding():
    path = write("a.html", '<meta charset="iso-8859-1"><p>Voici une fenetre.')
    greffe(*FIX, path)
    assert path.read_bytes().endswith(b"une fen\xeatre.")


def test_fix_is_a_filter_on_standard_input():
    assert greffe(*FIX, input=FAULTY.encode("cp1252")).stdout_bytes == RIGHT.encode("cp1252")


def test_a_doubtful_fix_is_reported_and_not_made():
    path = write("a.txt", "Voici un glomphe.")
    assert greffe("--fix", path).exit_code == 1
    assert path.read_text() == "Voici un glomphe."


def test_diff_changes_nothing():
    path = write("a.txt", "Les petits chats mange.")
    result = greffe("--diff", *FIX[1:], path)
    assert (result.exit_code, path.read_text()) == (1, "Les petits chats mange.")
    end = "\n\\ No newline at end of file\n"
    assert (
        result.stdout
        == f"--- a.txt\n+++ a.txt\n@@ -1 +1 @@\n-Les petits chats mange.{end}+Les petits chats mangent.{end}"
    )


def test_interactive():
    text = "Les petits chats {}. Voici un glomphe. Le glomphe dort. Voici un {}. Les grands chiens joue.\n"
    path = write("a.txt", text.format("mange", "zrub"))
    result = greffe("--interactive", path, input="?\n1\na\né\nzèbre\nq\n")
    assert path.read_bytes() == text.format("mangent", "zèbre").encode()
    assert (result.exit_code, Path("greffe-words.txt").read_text()) == (1, "glomphe\n")


def test_a_file_that_cannot_be_read_is_named_and_the_rest_go_on():
    write("a.txt", "\0\1\2\3\0\0\0")
    write("b.docx", "not an archive")
    write("c.md", FAULTY)
    result = greffe("--format", "json", ".", "missing.txt")
    assert (result.exit_code, [issue["path"] for issue in json.loads(result.stdout)]) == (2, ["c.md"])
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["a.txt", "b.docx", "missing.txt"]


def test_options_add_to_the_settings():
    write("greffe.toml", "disable = ['grammar']\nexclude = ['old.txt']")
    Path("mots.dic").write_bytes("bélié\r\n".encode("cp1252"))
    text = "Les petits chats mange. Voici un bélié."
    assert [column for _, column, _ in found(input=text)] == [34]
    assert found("--enable", "grammar", "--dictionary", "mots.dic", input=text) == [(1, 18, "mangent")]
    assert found(write("old.txt", text)) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--disable", "unknwon-word"], "unknown-word"),
        (["--fix", "--diff"], "do not go together"),
        (["--interactive"], "needs a file"),
        (["--encoding", "morse"], "unknown encoding"),
        (["--dictionary", "none.txt"], "none.txt: cannot be read"),
    ],
)
def test_could_not_run(arguments, message):
    result = greffe(*arguments, input="")
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_crash_is_not_taken_for_a_finished_check(monkeypatch):
    monkeypatch.setattr("transducer.frontends.run.Run.check", lambda *_: 1 / 0)
    result = greffe(input="")
    assert result.exit_code == 2
    assert "ZeroDivisionError" in result.stderr


def test_jobs_and_the_c_locale_change_nothing_in_the_output():
    write("a.txt", PADDED * 12)
    write("b.md", FAULTY)
    output, _ = process("--jobs", "2", ".").communicate()
    assert output.decode() == greffe(".").stdout
    assert output.count(b"mangent") == 13


def test_a_plain_check_loads_only_what_it_needs():
    write("a.txt", "Les chat dorment.")
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); import runpy; runpy.run_module"
    command = [sys.executable, "-c", f"{script}('transducer', run_name='__main__')", "check", "a.txt"]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": str(ROOT)})
    loaded = set(done.stdout.splitlines()[-1].split())
    assert (done.returncode, "transducer.documents.readers.plain" in loaded) == (1, True)
    own = "documents.folders documents.readers.html frontends.interactive frontends.reports.ci workbench realization"
    others = "difflib importlib.metadata markdown_it multiprocessing pathspec pygls starlette"
    assert loaded & {*others.split(), *(f"transducer.{name}" for name in own.split())} == set()


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("status", [130, 141])
def test_ctrl_c_and_a_closed_pipe_end_quietly(status):
    write("a.txt", PADDED * 1000)
    with process("a.txt", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as running:
        running.stdout.readline()
        if status == 130:
            running.send_signal(signal.SIGINT)
            running.stdout.read()
        running.stdout.close()
        assert (running.stderr.read(), running.wait()) == (b"", status)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_term_gets_one_issue_in_a_document_of_several_batches(jobs):
    page = f"Le glorbuche vit dans un apartement.\n\n{'This is skipped, and it fills the batch. ' * 100}\n\n"
    issues = json.loads(greffe("--format", "json", "--jobs", jobs, input=page * 2).stdout)
    assert [(it["line"], it["text"]) for it in issues] == [(1, "glorbuche"), (1, "apartement"), (5, "apartement")]


def test_a_folder_without_documents_says_what_it_passed_over():
    for name in ("a.py", "b.py", "fr.json", "CMakeLists.txt", "requirements-dev.txt"):
        write(name, '"Les petits chats mange."')
    result = greffe(".")
    assert result.exit_code == 0
    assert "no file to check; passed over .py (2), CMakeLists.txt (1), .json (1), requirements-dev.txt" in result.stderr
    write("greffe.toml", "include = ['fr.json']")
    assert found(".") == [(1, 19, "mangent")]


@pytest.mark.skipif(sys.platform == "win32", reason="needs links")
def test_a_linked_file_is_fixed_once_and_never_outside_the_folder():
    Path("docs").mkdir()
    inside, outside = write("docs/b.txt", FAULTY), write("outside.txt", FAULTY)
    Path("docs/a.txt").symlink_to("b.txt")
    Path("docs/c.txt").hardlink_to(inside)
    Path("docs/d.txt").symlink_to("../outside.txt")
    result = greffe(*FIX, "docs")
    assert (result.exit_code, inside.read_text(), outside.read_text()) == (0, RIGHT, FAULTY)
    assert "docs/d.txt: passed over, since it links out of docs" in result.stderr


def test_text_that_is_not_checked_is_named_and_the_rest_is_reported():
    result = greffe(write("a.org", "Les petits chats mange.\n#+begin_src\nLa suite."))
    assert (result.exit_code, "mangent" in result.stdout) == (2, True)
    assert "a.org:2:1: not checked from here: this block is never closed" in result.stderr


def test_a_file_of_unknown_format_has_its_prose_fixed_and_nothing_else():
    text = "# Les petits chats {}.\nreponse = calcule(donnees, 'Il faut {}il parte.')\nreturn resultat\n1,Un chat,b\n"
    path = write("a.py", text.format("mange", "que "))
    greffe(*FIX, path)
    assert path.read_text() == text.format("mangent", "qu’")


def test_the_settings_reach_the_latex_reader():
    write("greffe.toml", "latex-prose = ['consigne']")
    path = write("a.tex", "Les petits \\consigne{chats} mange.")
    assert found(path) == [(1, 29, "mangent")]


def test_braces_are_doubled_in_a_sarif_message():
    report = json.loads(greffe("--format", "sarif", write("a.tex", "Les petits chats l{\\`e}ve la tête.")).stdout)
    assert "l{{\\`e}}vent" in report["runs"][0]["results"][0]["message"]["text"]
