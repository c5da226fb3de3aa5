"""After `--fix`, each format's own tool reads the same document, but for the mended words.

Hypothesis builds documents from pieces in which SENTENCE stands for a faulty sentence, and NAME for an identifier that
looks like a misspelt word. A stand-in for the checker finds every such word, so only the readers and the guard keep it
from the identifiers.
"""

import json
import re
import subprocess
from xml.etree import ElementTree

import docutils.core
import nbformat
import pytest
import typst
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.checking.issue import Issue
from transducer.documents.document import Document
from transducer.documents.fixes import fix
from transducer.documents.formats import blocks
from transducer.documents.settings import Settings

FAULTY, RIGHT = "Il veut que il voie le resultat", "Il veut qu'il voie le résultat"
MENDED = {"que il": "qu'il", "resultat": "résultat", "donnees": "données", "etat": "état"}
NAMES = ["resultat", "donnees", "etat"]

_MARKDOWN = [
    "SENTENCE.",
    "## SENTENCE {#NAME}",
    "> SENTENCE, `NAME`.",
    "* SENTENCE [là](NAME.html).",
    "```NAME\nle NAME\n```",
    "| SENTENCE | $NAME$ |\n|-|-|",
    "SENTENCE^[SENTENCE.] de @fig-NAME.",
    "::: NAME\nSENTENCE.\n:::",
    "$$\nle NAME\n$$",
    "Voir [le NAME].\n\n[le NAME]: a.html",
    "![SENTENCE](NAME.png){.NAME}",
    "<!-- le NAME -->",
]
PIECES = {
    "markdown": ("---\ntitle: SENTENCE\nNAME: NAME\n---\n\n{}\n", "\n\n", _MARKDOWN),
    "mdx": (
        "import NAME from './NAME'\n\n{}\n",
        "\n\n",
        ["SENTENCE {le.NAME}.", "<A NAME={le > NAME}>\nSENTENCE.\n</A>", "export const le = NAME", "{/* le NAME */}"],
    ),
    "xhtml": (
        '<html xmlns="http://www.w3.org/1999/xhtml">{}</html>',
        "\n",
        [
            '<p class="le NAME">SENTENCE <code>NAME</code>.</p>',
            '<img src="NAME" alt="SENTENCE"/>',
            "<pre>le NAME</pre>",
            '<p lang="en">le NAME</p>',
            "<script>le(NAME)</script>",
        ],
    ),
    "latex": (
        "\\documentclass{{NAME}}\\begin{{document}}\n{}\n\\end{{document}}",
        "\n\n",
        [
            "SENTENCE~\\ref {NAME}.",
            "\\section{SENTENCE}\\label{NAME}",
            "\\begin{verbatim}\nle NAME\n\\end{verbatim}",
            "Le \\verb|NAME|\\footnote{SENTENCE.} $NAME$.",
            "\\begin{boite}{NAME}\nle = NAME;\n\\end{boite}",
            "% le NAME",
            "\\href{NAME}{SENTENCE}",
        ],
    ),
    "typst": (
        "#let (resultat, donnees, etat) = (1, 2, 3)\n#metadata([\n{}\n]) <all>",
        "\n\n",
        [
            "SENTENCE #NAME.",
            "= SENTENCE <NAME>",
            "- *SENTENCE* `le NAME`",
            '#figure([SENTENCE], kind: "NAME", supplement: none)',
            "#let le = (NAME: NAME)",
            "$ NAME $",
            "// le NAME",
            '#link("NAME")[SENTENCE]',
        ],
    ),
    "asciidoc": (
        "= Titre\n:NAME: NAME\n\n{}\n",
        "\n\n",
        [
            "SENTENCE `NAME`.",
            "[#NAME]\n== SENTENCE",
            "[source,NAME]\n----\nle NAME\n----",
            "NOTE: SENTENCE <<NAME>>.",
            "* link:NAME[SENTENCE]",
            "|===\n|SENTENCE |+le NAME+\n|===",
            "image::NAME.png[SENTENCE]",
            "// le NAME",
        ],
    ),
    "org": (
        "#+TITLE: SENTENCE\n#+NAME: NAME\n\n{}\n",
        "\n\n",
        [
            "SENTENCE =le NAME=.",
            "* TODO SENTENCE :NAME:\n:PROPERTIES:\n:CUSTOM_ID: NAME\n:END:",
            "- [[file:NAME][SENTENCE]]",
            "#+begin_src NAME\nle NAME\n#+end_src",
            ": le NAME",
            "| SENTENCE | ~NAME~ |",
            "# le NAME",
        ],
    ),
    "rst": (
        "{}\n",
        "\n\n",
        [
            "SENTENCE ``le NAME``.",
            f"SENTENCE\n{'=' * len(FAULTY)}",
            "SENTENCE::\n\n   le NAME",
            ".. note:: SENTENCE.",
            ".. code::\n   :class: NAME\n\n   le NAME",
            "Voir `le NAME`_.\n\n.. _le NAME: a.html",
            ".. le NAME",
            "`SENTENCE <NAME>`__",
            "+-----------+\n| Et que il |\n+-----------+",
        ],
    ),
    "po": (
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n{}\n',
        "\n\n",
        [
            '#, java-format\nmsgid "NUMBER {0}"\nmsgstr "SENTENCE {0}"',
            '#: NAME\nmsgid "NUMBER :etat"\nmsgstr "SENTENCE :etat"',
            '#, python-format\nmsgid "NUMBER %(NAME)s"\nmsgstr ""\n"SENTENCE "\n"%(NAME)s"',
        ],
    ),
    "json": ("[{}]", ",\n", ['{"le NAME": "SENTENCE", "type": "NAME"}', '["SENTENCE {{NAME}}\\n", null]']),
    "yaml": (
        "{}\n",
        "\n",
        [
            "- NAME: SENTENCE # le NAME",
            "- 'SENTENCE'",
            '- "SENTENCE %{NAME}"',
            "- >\n  SENTENCE\n  là",
            "- [NAME, &aNUMBER NAME]",
        ],
    ),
    "notebook": (
        '{{"cells": [{}], "metadata": {{"NAME": "le NAME"}}, "nbformat": 4, "nbformat_minor": 2}}',
        ",\n",
        [
            '{"cell_type": "markdown", "metadata": {}, "source": ["# SENTENCE\\n", "`NAME`"]}',
            '{"cell_type": "code", "execution_count": null, "metadata": {}, "outputs": [], "source": "le NAME"}',
        ],
    ),
    "vtt": (
        "WEBVTT NAME\n\n{}\n",
        "\n\n",
        ["NAME\n00:01.000 --> 00:02.000 region:NAME\n<c.NAME>SENTENCE</c>.", "NOTE le NAME"],
    ),
    "commit": (
        "fix(NAME): SENTENCE\n\n{}\n",
        "\n\n",
        ["SENTENCE `NAME`.", "# le NAME", "    le NAME", "Co-authored-by: NAME"],
    ),
    "text": (
        "{}\n",
        "\n",
        [
            "SENTENCE.",
            "NAME = calcule(NAME)",
            "NAME: NAME",
            "import NAME",
            "$ outil --NAME NAME",
            "SENTENCE de le.NAME.",
            "NAME",
        ],
    ),
}


def document(format, pieces, name, sentence):
    frame, joint, _ = PIECES[format]
    text = frame.format(joint.join(piece.replace("NUMBER", str(number)) for number, piece in enumerate(pieces)))
    text = text.replace("#+NAME", "#+name").replace("NAME", name)
    if "'" in sentence:
        text = text.replace("'SENTENCE'", "'DOUBLED'").replace("SENTENCE {0}", "DOUBLED {0}")
    return text.replace("SENTENCE", sentence).replace("DOUBLED", sentence.replace("'", "''"))


def fixed(format, text):
    def check(document):
        return [
            issue
            for block in blocks(document.text, format, "fr")
            for found in re.finditer("|".join(MENDED), block.text)
            for issue in block.place([Issue(*found.span(), (MENDED[found[0]],), "spelling", "rule", "")])
        ]

    opened = Document.from_bytes(text.encode(), "a", Settings(), format, None)
    return fix(opened, check(opened), check).document.text


@pytest.mark.parametrize("format", PIECES)
@settings(max_examples=12)
@given(data=st.data())
def test_every_sentence_is_mended_and_no_identifier_is_touched(format, data):
    pieces = data.draw(st.lists(st.sampled_from(PIECES[format][2]), min_size=1, max_size=6))
    name, line_end = data.draw(st.sampled_from(NAMES)), data.draw(st.sampled_from(["\n", "\r\n"]))
    faulty, right = (document(format, pieces, name, it).replace("\n", line_end) for it in (FAULTY, RIGHT))
    assert fixed(format, faulty) == right


def command(*words):
    return lambda path: subprocess.run([*words, path], capture_output=True, text=True, check=True).stdout


def pandoc(syntax):
    return command("pandoc", "--from", syntax, "--to", "html", "--wrap", "none")


def catalogue(path):
    command("msgfmt", "--check-format", "--output-file", path.with_suffix(".mo"))(path)
    return command("msgcat", "--no-wrap")(path)


def notebook(path):
    read = nbformat.read(path, 4)
    nbformat.validate(read)
    return json.dumps(read, ensure_ascii=False)


def typeset(path):
    content = json.dumps(json.loads(typst.query(path, "<all>")), ensure_ascii=False)
    # An apostrophe is an element of its own, between two texts.
    content = content.replace('"}, {"func": "smartquote", "double": false}, {"func": "text", "text": "', "'")
    return re.sub(r'{"func": "sequence", "children": \[({"func": "text", "text": "[^"]*"})\]}', r"\1", content)


TOOLS = {
    "markdown": pandoc("markdown-auto_identifiers"),
    "latex": pandoc("latex-auto_identifiers"),
    "org": pandoc("org-auto_identifiers"),
    "rst": lambda path: docutils.core.publish_doctree(path.read_text(), settings_overrides={"halt_level": 2}).pformat(),
    "asciidoc": command("asciidoctor", "--embedded", "--failure-level", "WARN", "--out-file", "-"),
    "typst": typeset,
    "xhtml": lambda path: ElementTree.tostring(ElementTree.parse(path).getroot(), "unicode"),
    "po": catalogue,
    "notebook": notebook,
    "json": lambda path: json.dumps(json.loads(path.read_text()), ensure_ascii=False),
    "yaml": lambda path: json.dumps(yaml.safe_load(path.read_text()), ensure_ascii=False),
}


@pytest.mark.parametrize("format", TOOLS)
def test_the_format_s_own_tool_reads_the_same_structure(format, tmp_path):
    path, faulty = tmp_path / "document", document(format, PIECES[format][2], "resultat", FAULTY)
    outputs = []
    for text in (faulty, fixed(format, faulty)):
        path.write_text(text, encoding="utf-8")
        output = re.sub(r"’|&#8217;|''", "'", TOOLS[format](path))
        outputs.append(re.sub(r"<section ids=.*", "", output))  # docutils names a section after its title
    assert FAULTY in outputs[0]
    assert outputs[1] == outputs[0].replace(FAULTY, RIGHT)
