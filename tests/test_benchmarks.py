"""The command of benchmarks/, on a data folder of a few lines."""

import lzma
import subprocess
import sys
from pathlib import Path

import pytest

RUN = Path(__file__).parents[1] / "benchmarks" / "run.py"
TREE = """\
# text = Le chat dort.
1	Le	le	DET	_	Gender=Masc|Number=Sing	2	det	_	_
2	chat	chat	NOUN	_	Gender=Masc|Number=Sing	3	nsubj	_	_
3	dort	dormir	VERB	_	_	0	root	_	SpaceAfter=No
4	.	.	PUNCT	_	_	3	punct	_	_

"""


@pytest.fixture
def data(tmp_path):
    folder = tmp_path / "data"
    for name in ("text", "treebanks/parallel", "treebanks/test"):
        (folder / name).mkdir(parents=True)
    (folder / "text/some.txt.xz").write_bytes(lzma.compress("L'été dernier, nous étions déjà là.\n".encode()))
    (folder / "treebanks/parallel/es.txt").write_text("Los niños juegan con el perro y los gatos en el patio.", "utf-8")
    for name in ("sequoia", "gsd"):
        (folder / f"treebanks/test/fr_{name}-ud-test.conllu").write_text(TREE, "utf-8")
    return folder


def benchmark(*arguments):
    return subprocess.run([sys.executable, RUN, *arguments], capture_output=True, encoding="utf-8")


def test_a_section_that_lacks_its_data_says_so_and_stops_no_other(data):
    done = benchmark(data, "capitals", "decoding")
    assert done.returncode == 1
    assert "grammar.jsonl: no such file" in done.stderr
    assert done.stderr.endswith("failed: capitals\n")
    assert "| Encoding | Lines | Right | Refused | Misread |\n| --- | --- | --- | --- | --- |\n" in done.stdout
    assert "| cp1252 | 1 | 1 | 0 | 0 |\n" in done.stdout
    assert "| French | 1 | 0 |\n| Spanish | 1 | 1 |\n" in done.stdout


def test_a_missing_peer_gets_a_line_and_no_figure(data):
    done = benchmark(data, "parsing", "--quick", "--spacy-python", data / "no-python")
    assert done.returncode == 0, done.stderr
    assert "spaCy is missing: `pip install spacy" in done.stdout
    assert "| spaCy" not in done.stdout
    assert "| Greffe | 100.0 / 100.0 / 100.0 | 100.0 / 100.0 / 100.0 |" in done.stdout


def test_a_package_in_the_working_directory_is_not_the_one_measured(data, tmp_path, monkeypatch):
    (tmp_path / "transducer").mkdir()
    (tmp_path / "transducer/__init__.py").write_text("raise RuntimeError('hidden')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(RUN.parent)
    from harness.processes import GREFFE, run

    assert benchmark(data, "machine").returncode == 0
    assert run([*GREFFE, "--help"]).output.startswith("Usage:")


def test_a_speed_is_given_beside_its_floor(data, tmp_path):
    """The scorer here answers 300 words a second to its first run, which is Greffe's, and 400 to the release's."""
    (data / "errors").mkdir()
    (data / "errors/everyday.jsonl").write_text('{"text": "Oui.", "edits": []}')
    (tmp_path / "score.py").write_text(
        "from pathlib import Path\n"
        "ran = Path(__file__).with_name('ran')\n"
        "print('everyday {\"words/s\": %d}' % (400 if ran.exists() else 300))\n"
        "ran.touch()"
    )
    done = benchmark(data, "everyday", "--quick", "--release-python", sys.executable)
    assert "| `everyday` | Greffe | 300 (300 to 300) |" in done.stdout, done.stderr
    assert "| 0.75 | 1, **missed** |\n" in done.stdout


def test_an_unknown_section_is_refused(data):
    done = benchmark(data, "sped")
    assert done.returncode == 2
    assert "no section 'sped'; choose among machine, grammar" in done.stderr
