import tracemalloc

import pytest

from transducer.checking.issue import Issue
from transducer.documents.document import Document
from transducer.documents.settings import Settings
from transducer.documents.workers import Workers


def first_word(checker, text):
    return [Issue(0, 2, ("Un",), "grammar", "first-word", "")]


def peak_bytes(text):
    document = Document.from_bytes(text.encode(), "a.txt", Settings(), "text", None)
    tracemalloc.start()
    try:
        assert all(batch.issues() for batch in Workers(1).check([document]))
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("end", [".\n\n", "\n", " "], ids=["paragraphs", "wrapped", "one line"])
def test_a_check_holds_no_second_copy_of_the_text(monkeypatch, end):
    monkeypatch.setattr("transducer.checking.checker.issues_of_passage", first_word)
    line = "le jardin de la voisine est ouvert depuis le matin " * 8 + end
    peak_bytes(line)  # loads the pack's word lists
    assert peak_bytes(line * 2000) < len(line * 2000) / 2
