import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.checking.issue import Edit, Issue
from transducer.documents.blocks import apply
from transducer.documents.formats import blocks


def placed(format, source, written, *replacements, category="grammar"):
    block = next(blocks(source, format))
    start = block.text.index(written)
    return block.place([Issue(start, start + len(written), replacements, category, "rule", "")])


@pytest.mark.parametrize(
    ("format", "source", "written", "wanted", "fixed"),
    [
        ("text", "le\r\nle chat", "le\nle", "le", "le chat"),
        ("text", "les chat\r\nnoir", "chat\nnoir", "chats noirs", "les chats\r\nnoirs"),
        ("text", "les e\u0301le\u0300ve", "e\u0301le\u0300ve", "élèves", "les e\u0301le\u0300ves"),
        ("text", "les mai\xadson", "mai\xadson", "maisons", "les mai\xadsons"),
        ("markdown", "les *chat* **noir**", "chat noir", "chats noirs", "les *chats* **noirs**"),
        ("markdown", "le [arbre](a.html)", "le arbre", "l'arbre", "l'[arbre](a.html)"),
        ("markdown", "le *le* chat", "le le", "le", "*le* chat"),
        ("markdown", "le *le chat*", "le le", "le", "*le chat*"),
        ("markdown", "> voici le\n> le chat", "le le", "le", "> voici le chat"),
        ("markdown", "«*mot*»", "«mot»", "«\xa0mot\xa0»", "«\xa0*mot*\xa0»"),
        ("markdown", "de `x` a lui", "\ufffc a", "\ufffc à", "de `x` à lui"),
        ("html", "les <b>&eacute;l</b>&egrave;ve", "élève", "élèves", "les <b>&eacute;l</b>&egrave;ves"),
        ("html", "<p>Note :", " :", "\xa0:", "<p>Note&nbsp;:"),
        ("latex", "les \\emph{\\'el\\`eve}", "élève", "élèves", "les \\emph{\\'el\\`eves}"),
        ("latex", "les c\\oe ur", "cœur", "cœurs", "les c\\oe urs"),
        ("latex", "il a mang\\'er", "mangér", "mangé", "il a mang\\'e"),
        ("po", 'msgid "a"\nmsgstr "les _fi"\n"chier"', "fichier", "fichiers", 'msgid "a"\nmsgstr "les _fi"\n"chiers"'),
    ],
)
def test_a_fix_changes_the_letters_and_keeps_the_markup(format, source, written, wanted, fixed):
    [issue] = placed(format, source, written, wanted)
    assert apply(source, [Edit(issue.start, issue.end, issue.replacements[0])]) == fixed


@pytest.mark.parametrize(
    ("format", "source", "written", "wanted"),
    [
        ("markdown", "de *le chat*", "de le", "du"),
        ("markdown", "un *très* chat", "très", ""),
        ("markdown", "un `x` chat", "un \ufffc", "un"),
        ("markdown", "*Note:* suite", ":", ": "),
        ("html", "le<br>le", "le\nle", "le"),
        ("latex", "de\\footnote{Note.} le chat", "de le", "du"),
    ],
)
def test_a_fix_that_would_damage_the_markup_is_not_offered(format, source, written, wanted):
    [issue] = placed(format, source, written, wanted)
    assert issue.replacements == ()


def test_the_second_fix_does_not_inherit_the_confidence_of_the_first():
    [issue] = placed("markdown", "de *le chat*", "de le", "du", "de ce")
    assert (issue.replacements, issue.confidence) == (("de *ce",), 0.5)


def test_related_words_and_alternatives_point_into_the_source():
    [block] = blocks("# **Les** *chat*", "markdown")
    [issue] = block.place([Issue(4, 8, ("chats",), "grammar", "rule", "", ((0, 3),), 1, (Edit(0, 3, "Le"),))])
    assert (issue.start, issue.end, issue.related, issue.alternatives) == (11, 15, ((4, 7),), (Edit(4, 7, "Le"),))


def test_latex_sets_its_own_no_break_spaces():
    assert placed("latex", "Note :", " :", "\xa0:", category="typography") == []
    assert len(placed("latex", "Oui , non", " ,", ",", category="typography")) == 1


WRAPPERS = {
    "text": ["{}", "{}\r\n"],
    "markdown": ["{}", "*{}*", "**{} mot**", "[mot {}](a.html)", "`x` {}", "{}\n", "{}&eacute;"],
    "html": ["{}", "<b>{}</b>", "<a href=x>mot {}</a> et", "{}<!-- c -->", "{}\n", "{}&eacute;"],
    "latex": ["{}", "\\emph{{{}}}", "{{\\bf {} mot}}", "$x$ {}", "{}% c\n", "{}\\oe{{}}", "\\'e{}", "{}\\'e"],
}
CHANGES = ["{}s", "l'{}", "{} ne", "«\xa0{}\xa0»", "du", ""]


@pytest.mark.parametrize("format", WRAPPERS)
@settings(derandomize=True, max_examples=50, deadline=None)
@given(data=st.data())
def test_a_fix_of_the_source_reads_as_that_fix_of_the_prose(format, data):
    wrappers = data.draw(st.lists(st.sampled_from(WRAPPERS[format]), min_size=1, max_size=4))
    source = " ".join(["un", *(wrapper.format("chat") for wrapper in wrappers), "fin"])
    [block] = blocks(source, format)
    spans = [found.span(1) for found in re.finditer(r"(?=\b(\w+(?:\s\w+)?))", block.text)]
    start, end = data.draw(st.sampled_from(spans))
    edit = Edit(start, end, data.draw(st.sampled_from(CHANGES)).format(block.text[start:end]))
    if (rewritten := block.rewrite(edit)) is None:
        assert edit.replacement != block.text[start:end] + "s"
    else:
        read_again = " ".join(again.text for again in blocks(apply(source, [rewritten]), format))
        assert read_again.split() == apply(block.text, [edit]).split()
