import os
import shlex
import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

from transducer.frontends.ispell import main


@pytest.fixture
def personal(tmp_path):
    return tmp_path / "words.txt"


@pytest.fixture
def run(personal):
    return lambda text, *options: CliRunner().invoke(main, ["-p", str(personal), *options], input=text)


@pytest.fixture
def talk(run):
    def replies(text):
        banner, *lines = run(text, "-a", "", "-d", "fr_FR", "-i", "UTF-8").stdout.splitlines()
        assert banner.startswith("@(#) International Ispell Version 3.2.06")
        return [line.partition(",")[0] for line in lines]

    return replies


def test_a_reply_for_each_word_then_an_empty_line(talk):
    right, wrong, hopeless, end = talk("^Un écurueil qsdfghjk.\n")
    assert (right, hopeless, end) == ("*", "# qsdfghjk 13", "")
    assert wrong.startswith("& écurueil ") and wrong.endswith(" 4: écureuil")


def test_a_word_keeps_its_elision_and_its_apostrophe(talk):
    wrong, end = talk("!\n🌰 pour l’écurueil\n")
    assert wrong.startswith("& l’écurueil ") and wrong.endswith(" 7: l’écureuil") and end == ""


def test_commands_get_no_reply(talk):
    assert talk("!\n%\n+\n-\n~tex\n@qsdfghjk\n#\n^qsdfghjk\n\n") == ["*", "", ""]


def test_tex_mode_skips_commands_and_mathematics(talk):
    assert talk("!\n+\n^\\qsdfghjk{Un mot} $qsdfghjk$\n-\n^qsdfghjk\n") == ["", "# qsdfghjk 1", ""]


def test_tex_mode_reads_an_accent_inside_its_word(talk):
    right, _, wrong, _, spaced, _ = talk("+\n^ferm\\'ee\n^\\emph{\\'ecurueil}\n^gar\\c conn\n")
    assert (right, spaced) == ("*", "# gar\\c 1")
    assert wrong.startswith("& \\'ecurueil ") and wrong.endswith(" 7: \\'ecureuil")


def test_html_mode_skips_markup_and_reads_entities(run):
    page = '<p class="qsdfghjk">Porte ferm&eacute;e, <b>&eacute;curueil</b></p>\n'
    assert run(page + "<script>\nqsdfghjk\n</script>\n", "-l", "-H").stdout == "&eacute;curueil\n"
    *_, wrong, _ = run(f"-\n^{page}", "-a", "-H").stdout.splitlines()
    assert wrong.startswith("& &eacute;curueil ") and " 45: &eacute;cureuil" in wrong


def test_saving_keeps_what_the_file_held_and_leaves_out_words_of_the_session(talk, personal):
    personal.write_text("zorglub\n", "utf-8")
    assert talk("*l'azgrafe\n@qsdfghjk\n#\n^zorglub azgrafe\n") == ["*", "*", ""]
    assert personal.read_text("utf-8") == "zorglub\nazgrafe\n"


def test_listing(run):
    result = run("Un écurueil saute.\nIl ronge une noizette.\n".encode("latin-1"), "-l", "-i", "latin-1")
    assert (result.exit_code, result.stdout_bytes.decode("latin-1")) == (0, "écurueil\nnoizette\n")


@pytest.mark.parametrize(
    ("options", "message"),
    [(["-a", "-d", "en_US"], "no dictionary 'en_US'"), (["-a", "-i", "klingon"], "unknown encoding"), ([], "give -a")],
)
def test_bad_options(run, options, message):
    result = run("", *options)
    assert result.exit_code == 2 and message in result.stderr


EMACS_SESSION = """
(require 'cl-lib)
(require 'flyspell)
(setq ispell-program-name (getenv "GREFFE_ISPELL") ispell-personal-dictionary (getenv "GREFFE_WORDS"))
(defun underlined ()
  (flyspell-buffer)
  (sort (mapcar (lambda (o) (buffer-substring (overlay-start o) (overlay-end o))) (overlays-in 1 (point-max)))
        #'string<))
(with-temp-buffer
  (text-mode)
  (insert "Où l’écurueil cache-t-il sa noizette ?\\n")
  (princ (format "%s\\n" (underlined)))
  (dotimes (_ 60) (insert "Il pleut sur la forêt.\\n"))  ; a long buffer goes through -l
  (princ (format "%s\\n" (underlined)))
  (cl-letf (((symbol-function 'ispell-command-loop) (lambda (misses &rest _) (car misses))))
    (ispell-region 1 40))
  (goto-char 1)
  (princ (buffer-substring 1 (line-end-position))))
"""


@pytest.mark.skipif(not shutil.which("emacs"), reason="needs Emacs")
def test_real_emacs_underlines_and_corrects(tmp_path, personal):
    program, script = tmp_path / "greffe-ispell", tmp_path / "session.el"
    program.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} -m transducer.frontends.ispell "$@"\n')
    program.chmod(0o755)
    script.write_text(EMACS_SESSION, "utf-8")
    environment = os.environ | {"GREFFE_ISPELL": str(program), "GREFFE_WORDS": str(personal), "LC_ALL": "C.UTF-8"}
    result = subprocess.run(["emacs", "-Q", "--batch", "-l", script], env=environment, capture_output=True, timeout=120)
    assert result.stdout.decode().splitlines() == [
        "(l’écurueil noizette)",
        "(l’écurueil noizette)",
        "Où l’écureuil cache-t-il sa noisette ?",
    ], result.stderr.decode()
