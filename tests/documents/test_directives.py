import re

import pytest

from transducer.checking.issue import Issue
from transducer.documents.blocks import apply
from transducer.documents.directives import disabling_edit
from transducer.documents.formats import blocks


def still_reported(source, format):
    """Each word in capitals is an issue of the rule `loud`."""
    return "".join(
        source[issue.start : issue.end]
        for block in blocks(source, format)
        for found in re.finditer(r"\b[A-Z]\b", block.text)
        for issue in block.place([Issue(*found.span(), (), "style", "loud", "")])
    )


@pytest.mark.parametrize(
    ("format", "source", "reported"),
    [
        ("text", "A\nB [greffe-disable-line]\nC [greffe-disable-line other]", "AC"),
        ("text", "A [greffe-disable style] B [greffe-enable loud] C", "AC"),
        ("markdown", "A\n\n<!-- greffe-disable -->\nB\n\n<!-- greffe-enable -->\n\nC", "AC"),
        ("markdown", "<!-- greffe-disable-next-line other, loud -- a quotation -->\n\nA\nB", "B"),
        ("markdown", "`<!-- greffe-disable -->` A\n```\n<!-- greffe-disable -->\n```\nB", "AB"),
        ("html", "<p>A</p> <!-- greffe-disable-line loud -->\n<p>B</p>", "B"),
        ("latex", "% greffe-disable-next-line loud\r\n% greffe-disable-next-line other\r\nA\r\nB", "B"),
        ("latex", "% greffe-disable loud\n\\begin{document} A % greffe-enable\nB", "B"),
        ("po", '# greffe-disable-next-line\nmsgid "a"\nmsgstr ""\n"A"\n\nmsgid "b"\nmsgstr "B"', "B"),
        ("mdx", "{/* greffe-disable-next-line */}\nA\nB", "B"),
        ("typst", "// greffe-disable-next-line\nA\nB\nC // greffe-disable-line", "B"),
        ("org", "# greffe-disable\nA\n# greffe-enable\nB", "B"),
        ("json", '["Un A", // greffe-disable-line\n"Un B"]', "B"),
        ("notebook", '{"cells": [{"cell_type": "markdown", "source": "A <!-- greffe-disable-line -->\\nB"}]}', "B"),
    ],
)
def test_comments_switch_rules_off(format, source, reported):
    assert still_reported(source, format) == reported


@pytest.mark.parametrize(
    ("format", "source", "edited"),
    [
        ("text", "A b\r\nC", "A b [greffe-disable-line loud]\r\nC"),
        ("markdown", "A b  \nC", "A b <!-- greffe-disable-line loud -->  \nC"),
        ("markdown", "|C|\n|-|\n|A|", "|C|\n|-|\n|A<!-- greffe-disable-line loud -->|"),
        ("html", "A <a\nhref=x>C</a>", "A<!-- greffe-disable-line loud --> <a\nhref=x>C</a>"),
        ("mdx", "A b\nC", "A b {/* greffe-disable-line loud */}\nC"),
        ("typst", "A b\nC", "A b /* greffe-disable-line loud */\nC"),
        ("org", "A b\nC", "A b @@comment:greffe-disable-line loud@@\nC"),
        ("asciidoc", "C\nA b", "C\n// greffe-disable-next-line loud\nA b"),
        ("rst", "C\n\nb\nA", "C\n\n.. greffe-disable-next-line loud\n\nb\nA"),
        ("commit", "C\n\nA b", "C\n\n# greffe-disable-next-line loud\nA b"),
        ("yaml", "c: Un C\na: >\n  Un\n  A", "c: Un C\n# greffe-disable-next-line loud\na: >\n  Un\n  A"),
        (
            "vtt",
            "WEBVTT\n\n1\n0 --> 1\nA\n\n1 --> 2\nC",
            "WEBVTT\n\nNOTE greffe-disable-next-line loud\n\n1\n0 --> 1\nA\n\n1 --> 2\nC",
        ),
        (
            "notebook",
            '{"cells": [{"cell_type": "markdown", "source": "A\\nC"}]}',
            '{"cells": [{"cell_type": "markdown", "source": "A<!-- greffe-disable-line loud -->\\nC"}]}',
        ),
        ("latex", "C\r\nA b", "C\r\n% greffe-disable-next-line loud\r\nA b"),
        (
            "po",
            'msgid "c"\nmsgstr "C"\n\nmsgid "a"\nmsgstr "A"',
            'msgid "c"\nmsgstr "C"\n\n# greffe-disable-next-line loud\nmsgid "a"\nmsgstr "A"',
        ),
    ],
)
def test_the_comment_that_is_offered_disables_that_line_alone(format, source, edited):
    assert apply(source, [disabling_edit(source, format, source.rindex("A"), "loud")]) == edited
    assert still_reported(edited, format) == "C"
