import json

import click
import pytest

from transducer.checking.issue import Edit, Issue
from transducer.documents.document import Document
from transducer.documents.settings import Settings
from transducer.frontends.reports.ci import GithubReport, SarifReport
from transducer.frontends.reports.records import JsonReport
from transducer.frontends.reports.text import TextReport


def written(report, text, name="a.txt"):
    document = Document.from_bytes(text.encode(), name, Settings(), "text", None)
    start, other = text.index("chat"), text.index("Les")
    related, alternative = (other, other + 3), Edit(other, other + 3, "Le")
    issue = Issue(start, start + 4, ("chats",), "grammar", "accord", "Au pluriel.", (related,), 0.95, (alternative,))
    return click.unstyle(report.add(document, issue) + report.close())


def test_text():
    assert written(TextReport(), "Titre\r\nLes chat dorment.\r\n") == (
        "a.txt:2:5: grammaire : Au pluriel. [accord]\n"
        "     2 | Les chat dorment.\n"
        "       | --- ^^^^\n"
        "       = correction : « chats »\n"
        "       = ou bien : « Les » → « Le »\n\n"
    )


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Les\nchat", ["     1 | Les", "       | ---", "     2 | chat", "       | ^^^^"]),
        ("e\u0301\t日 Les chat", ["     1 | e\u0301 日 Les chat", "       |      --- ^^^^"]),
        ("\x1b[2J\u202e Les chat", ["     1 | \ufffd[2J\ufffd Les chat", "       |       --- ^^^^"]),
        (
            "a " * 500 + "Les chat" + " b" * 500,
            ["     1 | … a a a a a Les chat b b b b b …", "       |             --- ^^^^"],
        ),
    ],
)
def test_underlines_stand_under_their_words(text, rows):
    assert written(TextReport(width=42), text).split("\n")[1:-4] == rows


def test_json():
    assert json.loads(written(JsonReport(), "\nLes chat")) == [
        {
            "path": "a.txt",
            "line": 2,
            "column": 5,
            "end_line": 2,
            "end_column": 9,
            "text": "chat",
            "start": 5,
            "end": 9,
            "replacements": ["chats"],
            "category": "grammar",
            "rule": "accord",
            "message": "Au pluriel.",
            "related": [[1, 4]],
            "confidence": 0.95,
            "alternatives": [{"start": 1, "end": 4, "replacement": "Le"}],
        }
    ]


def test_sarif():
    [run] = json.loads(written(SarifReport(), "Les chat", "mes notes.txt"))["runs"]
    [result] = run["results"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "mes%20notes.txt"},
        "region": {"startLine": 1, "startColumn": 5, "endLine": 1, "endColumn": 9},
    }
    inserted = [fix["artifactChanges"][0]["replacements"][0]["insertedContent"]["text"] for fix in result["fixes"]]
    assert inserted == ["chats", "Le"]
    assert [rule["id"] for rule in run["tool"]["driver"]["rules"]] == [result["ruleId"]] == ["accord"]


def test_empty_reports_are_valid():
    assert json.loads(JsonReport().close()) == json.loads(SarifReport().close())["runs"][0]["results"] == []


def test_github_takes_a_name_as_text():
    assert written(GithubReport(), "Les chat", "a,b\n::c.txt") == (
        "::error file=a%2Cb%0A%3A%3Ac.txt,line=1,endLine=1,col=5,endColumn=8,title=accord"
        "::Au pluriel.%0Acorrection : « chats »\n"
    )
