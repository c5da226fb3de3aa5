"""The examples of docs/contributing.md work as they are written."""

import re
import sys
import textwrap
from pathlib import Path
from types import ModuleType

from click.testing import CliRunner

from transducer.documents.formats import FORMATS, Format
from transducer.documents.proofreader import Proofreader
from transducer.frontends.cli import main

PAGE = (Path(__file__).parents[1] / "docs" / "contributing.md").read_text(encoding="utf-8")


def example(language):
    return textwrap.dedent(re.search(rf"```{language} \S+\n(.*?)```", PAGE, re.DOTALL)[1])


def test_the_first_rule(tmp_path):
    (tmp_path / "today.rules").write_text(example("rules"), encoding="utf-8")
    for command, output in (("test", "2 passed\n"), ("lint", "no problem\n")):
        assert CliRunner().invoke(main, ["rules", command, str(tmp_path / "today.rules")]).output == output


def test_the_new_format(checker, monkeypatch):
    reader = ModuleType("transducer.documents.readers.lyrics")
    exec(example("python"), vars(reader))
    monkeypatch.setitem(sys.modules, reader.__name__, reader)
    row = eval("{" + re.search(r'`("lyrics": .*?)`', PAGE)[1] + "}", {"Format": Format})
    monkeypatch.setattr("transducer.documents.formats._ALL", FORMATS | row)
    song = "[ti:Les barque]\n[00:12.50]Les barques glisse sur le canal.\n"
    issues = Proofreader(checker).check(song, "lyrics")
    assert [(song[it.start : it.end], it.replacements[0]) for it in issues] == [("glisse", "glissent")]
