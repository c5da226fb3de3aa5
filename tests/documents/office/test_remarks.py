"""Laws that hold for any edits, whatever a checker would say."""

import re
import zipfile
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.checking.issue import Edit
from transducer.documents.blocks import apply
from transducer.documents.languages import LanguageGuesser
from transducer.documents.office.archive import Archive, refusing
from transducer.documents.office.file import OfficeFile
from transducer.documents.office.remarks import Annotator, Remark
from transducer.errors import GreffeError
from transducer.pack import Pack

GUESSER = LanguageGuesser(Pack.find())


def opened(data):
    return OfficeFile(Archive(BytesIO(data)), GUESSER)


def rejected(data):
    """A .docx without Greffe's changes."""
    archive = Archive(BytesIO(data))
    for name in opened(data).parts:
        xml = re.sub(r'<w:ins [^>]*"Greffe"[^>]*>.*?</w:ins>', "", archive.open(name).read().decode())
        kept = re.sub(r'<w:del [^>]*"Greffe"[^>]*>(.*?)</w:del>', lambda it: it[1].replace("w:delText", "w:t"), xml)
        archive.replace(name, kept.encode())
    return archive.packed()


@pytest.mark.parametrize("kind", ["docx", "odt"])
@settings(max_examples=60)
@given(data=st.data())
def test_accepting_makes_the_edits_and_rejecting_unmakes_them(office_samples, kind, data):
    file = opened(office_samples[kind])
    annotator, edits = Annotator(file), []
    for line in re.finditer(".+", file.text):
        cuts = sorted(data.draw(st.lists(st.integers(*line.span()), min_size=4, max_size=4, unique=True)))
        for start, end in (cuts[:2], cuts[2:]):
            edit = Edit(start, data.draw(st.sampled_from([start, end])), data.draw(st.text("e <&😀", max_size=4)))
            edits += [edit] * annotator.can_change(edit)
    assert annotator.write(Remark(start, end, ["<&>"], "…", text) for start, end, text in edits) == len(edits)
    copy = file.archive.packed()
    assert opened(copy).text == apply(file.text, edits)
    if kind == "docx":
        assert opened(rejected(copy)).text == file.text


@pytest.mark.parametrize("strict", [False, True])
def test_a_first_comment_is_declared_to_the_package(strict):
    host = "purl.oclc.org/ooxml/wordprocessingml" if strict else "schemas.openxmlformats.org/wordprocessingml/2006"
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        body = f'<document xmlns="http://{host}/main"><p><r><t>Un<!-- --> mot</t></r></p></document>'
        archive.writestr("word/document.xml", body.encode("utf-16"))
    file = opened(stream.getvalue())
    Annotator(file).write([Remark(3, 6, ["Lequel\x00?"], "…", "nom")])
    copy = zipfile.ZipFile(BytesIO(file.archive.packed()))
    assert opened(file.archive.packed()).text == "Un nom\n"
    assert b">Lequel ?<" in copy.read("word/comments.xml")
    assert b'PartName="/word/comments.xml"' in copy.read("[Content_Types].xml")
    assert re.search(
        rb"purl.oclc.org" if strict else rb"2006/relationships/comments", copy.read("word/_rels/document.xml.rels")
    )


def test_text_that_holds_elements_is_refused_rather_than_cut_short():
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        archive.writestr(
            "word/document.xml", f'<document xmlns="{namespace}"><p><r><t>Un<br/>mot</t></r></p></document>'
        )
    with pytest.raises(GreffeError, match=r"a\.docx: is refused: .* holds other elements"), refusing("a.docx"):
        Annotator(opened(stream.getvalue())).write([Remark(0, 2, ["Note"], "…", "Le")])
