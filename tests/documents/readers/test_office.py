import subprocess
import sys
import zipfile

import pytest

from transducer.documents.formats import OFFICE, blocks
from transducer.documents.lines import Lines
from transducer.documents.office.archive import MAX_UNPACKED_BYTES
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


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def styled(style, text):
    return f'<w:pPr><w:pStyle w:val="{style}"/></w:pPr>{run(text)}'


ENGLISH = '<w:lang w:val="en-US"/>'
STYLES = (
    '<w:style w:styleId="Pre"><w:name w:val="HTML Preformatted"/></w:style>'
    '<w:style w:styleId="Mine"><w:name w:val="Listing"/><w:basedOn w:val="Pre"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/><w:rPr><w:vanish/></w:rPr></w:style>'
)


@pytest.mark.parametrize(
    ("paragraphs", "text"),
    [
        ([styled(name, "prose") for name in ("Codedutravail", "Ressourcetexte", "Verbatim")], "prose|prose|prose"),
        ([styled(name, "code") for name in ("PrformatHTML", "Pre", "Mine")], "#|#|#"),
        ([styled("Loop", "caché")], ""),
        ([run("Gauche") + "<w:r><w:ptab/></w:r>" + run("milieu")], "Gauche\tmilieu"),
        ([run("Sur ") + "<w:r><w:drawing/><w:drawing><anchor/></w:drawing></w:r>" + run(", ici")], "Sur #, ici"),
        ([run("Un ") + run("xqzt ", "<w:vanish/>") + run("mot", '<w:vanish w:val="0"/>')], "Un mot"),
        ([run("Le") + run(" resultat ", "<w:noProof/>") + run("ici")], "Le # ici"),
        (["<w:pPr><w:rPr><w:noProof/></w:rPr></w:pPr>" + run("Visible")], "Visible"),
        ([run("Il aime ") + run("the exp", ENGLISH) + run("erience", ENGLISH)], "Il aime #"),
        ([run("Titre", ENGLISH), run("Les chats sont dans le pré.", ENGLISH)], "Titre|Les chats sont dans le pré."),
    ],
)
def test_what_the_formatting_of_word_leaves_to_check(tmp_path, paragraphs, text):
    body = "".join(f"<w:p>{paragraph}</w:p>" for paragraph in paragraphs)
    parts = {"word/document.xml": WORD.format(body), "word/styles.xml": WORD.format(STYLES)}
    assert office.extract(packed(tmp_path / "a.docx", parts)) == text.replace("|", "\n").replace("#", "\ufffc") + "\n"


def test_what_the_styles_of_opendocument_leave_to_check(tmp_path):
    looks = {"en": 'language="en"', "none": 'language="zxx"', "hidden": 't:display="none"'}
    styles = "".join(f'<s:style s:name="{name}"><s:text-properties {it}/></s:style>' for name, it in looks.items())
    body = (
        f'<styles xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0">{styles}'
        '<s:style s:name="P1" s:parent-style-name="Preformatted_20_Text"/></styles><t:p t:style-name="P1">code</t:p>'
        '<t:p> Un <t:span t:style-name="en">big deal</t:span>, <t:span t:style-name="none">ls</t:span> <t:span> et '
        '<t:span t:style-name="hidden">xqzt</t:span></t:span>rien</t:p>'
    )
    text = office.extract(packed(tmp_path / "a.odt", {"content.xml": ODF.format(body)}))
    assert text == "\ufffc\nUn \ufffc, \ufffc et rien\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs resource limits")
@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        (lambda: {"content.xml": bytes(MAX_UNPACKED_BYTES + 1)}, "unpacks to more than 128 MB"),
        (lambda: {"content.xml": "<a>" * 1_000_000}, "nested more than 200 deep"),
        (lambda: {"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}, "document type declaration"),
        (lambda: {"content.xml": ODF.format("<t:p>" + '<t:s t:c="80"/>' * 130_000)}, "more than 10,000,000 characters"),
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
