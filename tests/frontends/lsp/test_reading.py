import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.documents.settings import Settings
from transducer.frontends.lsp.project import Project
from transducer.frontends.lsp.reading import Reader, Reading

PARAGRAPHS = {
    "text": "Les {} chats dort.\r\n\r\n",
    "markdown": "- Les {} *chats* dort.\n\n",
    "html": "<p>Les {} <b>chats</b> dort.</p>\n",
    "latex": "Les {} chats\\footnote{{Une note.}} dort.\n\n",
    "po": 'msgid "{0}"\nmsgstr "Les {0} chats dort."\n\n',
}


@pytest.fixture(scope="module")
def project():
    return Project(Settings())


def document(format):
    return "".join(PARAGRAPHS[format].format(number) for number in range(2, 9))


def read(reader, text):
    return Reading(text, list(reader.paragraphs(text)))


@pytest.mark.parametrize("format", PARAGRAPHS)
def test_only_the_changed_paragraph_is_checked_again(project, format, monkeypatch):
    reader, checked = Reader(project, format), []
    before = read(reader, document(format))
    check = project.proofreader.check_prose
    monkeypatch.setattr(project.proofreader, "check_prose", lambda prose: checked.append(prose) or check(prose))
    text = before.text.replace("Les 5", "Les 55")
    after = reader.after_edit(before, text)
    assert after == read(reader, text)
    assert checked == ["Les 55 chats dort."]
    assert [text[issue.start : issue.end] for issue in after.issues()] == ["dort"] * 7


@pytest.mark.parametrize("format", ["text", "markdown"])
def test_a_window_gives_what_the_whole_text_gives(project, format):
    reader = Reader(project, format)
    before = read(reader, document(format))

    @settings(max_examples=30)
    @given(st.integers(0, len(before.text)), st.integers(0, 25), st.sampled_from(["", "s", " ", "\n\n"]))
    def law(start, length, typed):
        text = before.text[:start] + typed + before.text[start + length :]
        assert reader.after_edit(before, text) == read(reader, text)

    law()


def test_a_window_that_reads_otherwise_alone_is_not_trusted(project):
    reader = Reader(project, "markdown")
    before = read(reader, "<!-- greffe-disable -->\n\n" + document("markdown"))
    assert reader.after_edit(before, before.text.replace("Les 5", "Les 55")) is None
