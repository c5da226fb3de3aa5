import pytest

from transducer.checking.issue import Edit, Issue
from transducer.documents.settings import Settings
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.jobs import Findings, Rule
from transducer.frontends.http.matches import Matches


def match_of(source, start, end, replacement, **fields):
    found = Matches(source, Catalogue({"a-rule": Rule("grammar", "Une règle", False)}, Settings(), "fr"), "/")
    found.add(Findings([Issue(start, end, (replacement,), "grammar", "a-rule", "", **fields)], [(0, len(source))]))
    return found.matches[0]


@pytest.mark.parametrize(("offset", "expected"), [(3, (0, 3, "Oui,")), (0, (0, 1, ",O")), (4, (3, 1, " ,"))])
def test_an_insertion_gets_something_to_underline(offset, expected):
    match = match_of("Oui merci", offset, offset, ",")
    assert (match["offset"], match["length"], match["replacements"][0]["value"]) == expected


def test_alternatives_have_spans_of_their_own():
    match = match_of("😀 Les chat", 6, 10, "chats", alternatives=(Edit(2, 5, "Le"),))
    assert match["alternatives"] == [{"offset": 3, "length": 3, "value": "Le"}]
