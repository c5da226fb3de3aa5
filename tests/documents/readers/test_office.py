import subprocess
import sys
import zipfile

import pytest

from transducer.documents.formats import OFFICE, blocks
from transducer.documents.lines import Lines
from transducer.documents.proofreader import Proofreader
from transducer.documents.readers import office

WORD = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">{}</w:document>'
ODF = '<content xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0">{}</content>'


def packed(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


def test_word(tmp_path):
    body = (
        "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Un ti</w:t></w:r><w:r><w:t>tre</w:t></w:r></w:p><w:p/>"
        "<w:p><w:del><w:r><w:delText>non</w:delText></w:r></w:del><w:r><w:instrText>PAGE</w:instrText><w:t>Voir </w:t>"
        '</w:r><w:r><w:rPr><w:rStyle w:val="VerbatimChar"/></w:rPr><w:t>ls</w:t></w:r><w:r><w:br/><w:t>ici</w:t></w:r>'
        '</w:p><w:p><w:pPr><w:pStyle w:val="SourceCode"/></w:pPr><w:r><w:t>code</w:t></w:r></w:p>'
    )
    parts = {
        "word/footnotes.xml": WORD.format("<w:p><w:r><w:t>Note</w:t></w:r></w:p>"),
        "word/document.xml": WORD.format(body),
    }
    text = office.extract(packed(tmp_path / "a.docx", parts))
    found = [(Lines(text).position(block.start)[0], block.text) for block in blocks(text, OFFICE)]
    assert found == [(1, "Un titre"), (3, "Voir \ufffc\nici"), (5, "Note")]


def test_opendocument_and_the_place_of_an_issue(tmp_path, checker):
    body = (
        "<t:tracked-changes><t:p>effacé</t:p></t:tracked-changes><t:h>Titre</t:h>"
        "<t:p>Les<t:s/>petits<t:note><t:note-citation>1</t:note-citation><t:note-body><t:p>Note</t:p></t:note-body>"
        "</t:note> <t:span>chats</t:span> mange.</t:p>"
    )
    text = office.extract(packed(tmp_path / "a.odt", {"content.xml": ODF.format(body)}))
    assert text == "Titre\nLes petits chats mange.\nNote\n"
    [issue] = Proofreader(checker).check(text, OFFICE)
    assert (Lines(text).position(issue.start), issue.replacements[0]) == ((2, 18), "mangent")


@pytest.mark.skipif(sys.platform != "linux", reason="needs resource limits")
@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        (lambda: {"content.xml": bytes(office.MAX_UNPACKED_BYTES + 1)}, "unpacks to more than 128 MB"),
        (lambda: {"content.xml": "<a>" * 1_000_000}, "nested more than 200 deep"),
        (lambda: {"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}, "document type declaration"),
        (lambda: {"content.xml": "<a>"}, "is damaged"),
        (lambda: {"photo.jpg": ""}, "neither word/document.xml nor content.xml"),
    ],
)
def test_past_a_limit_comes_a_refusal_within_little_memory_and_time(tmp_path, parts, cause):
    script = (
        "import resource as r; r.setrlimit(r.RLIMIT_AS, (2**28, 2**28)); r.setrlimit(r.RLIMIT_CPU, (10, 10));"
        "from transducer.frontends.cli import main; main()"
    )
    path = packed(tmp_path / "a.odt", parts())
    done = subprocess.run([sys.executable, "-c", script, "check", path], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert cause in done.stderr
