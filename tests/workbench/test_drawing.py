from xml.etree import ElementTree

import pytest

from transducer import Checker
from transducer.workbench.drawing.svg import draw_svg
from transducer.workbench.drawing.terminal import draw_text


@pytest.fixture(scope="module")
def parse(toy):
    checker = Checker(pack=toy)
    return lambda text: checker.parse(text)[0]


def test_a_tree_in_the_terminal(parse):
    assert draw_text(parse("the big dog eats the bones."), rules=True).split("\n") == [
        "   ┌─ the  det    det    determiner",
        "   ├─ big  amod   adj    epithet",
        "┌─ dog     nsubj  noun   subject",
        "eats       root   verb",
        "│  ┌─ the  det    det    determiner",
        "├─ bones   obj    noun   object",
        "└─ .       punct  punct  stop",
    ]


def test_svg_has_an_arc_a_word_and_marks_spans(parse):
    svg = ElementTree.fromstring(draw_svg(parse("the dogs barks"), [(9, 14)]))
    texts = [(it.get("class"), it.text) for it in svg.findall("{*}text")]
    assert len(svg.findall("{*}path")) == 3
    assert [text for kind, text in texts if kind == "label"] == ["det", "nsubj", "root"]
    assert [text for kind, text in texts if "marked" in kind] == ["barks"]


def test_text_stays_text(parse):
    sentence = parse("https://</text><script>&\x1b[2J\uffff dog")
    svg = ElementTree.fromstring(draw_svg(sentence))
    assert svg.find(".//{*}script") is None
    assert "</text><script>&" in "".join(it.text for it in svg.findall("{*}text[@class='word']"))
    assert "\x1b" not in draw_text(sentence)
