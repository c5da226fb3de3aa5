"""Fuzz the reader of one format with atheris: python tests/documents/fuzz_readers.py FORMAT [libFuzzer's flags]."""

import re
import sys
import tempfile
from pathlib import Path

import atheris
from test_structure import FAULTY, PIECES, document

from transducer.checking.issue import Edit
from transducer.documents.blocks import apply
from transducer.documents.formats import blocks, named
from transducer.documents.guard import safe_edits

SAME_SAMPLES = {"html": "xhtml", "srt": "vtt"}


def check(format: str, data: bytes) -> None:
    text = data.decode("utf-8", "ignore")
    unread, edits = [], []
    for block in blocks(text, format, "fr", on_unread=unread.append):
        edges = [0, *(edge for piece in block.pieces for edge in (piece.start, piece.end)), len(text)]
        assert edges == sorted(edges), "a piece is out of place"
        if word := re.search(r"(?<!\S)[a-z]{2,}(?!\S)", block.text):
            edits += filter(None, [block.rewrite(Edit(*word.span(), f"l'{word[0]}é"))])
    assert all(0 <= it.start <= len(text) for it in unread), "a notice is out of place"
    fixed = apply(text, safe_edits(text, format, edits[:3]))
    assert [fixed.count(sign) for sign in '\n"<>[]{}`*$'] == [text.count(sign) for sign in '\n"<>[]{}`*$']


def main() -> None:
    format, flags = sys.argv[1], sys.argv[2:]
    samples = SAME_SAMPLES.get(format, format)
    named(format).notation()  # This imports the reader.
    for name, module in list(sys.modules.items()):
        if name.startswith("transducer.documents."):
            for value in vars(module).values():
                for function in vars(value).values() if isinstance(value, type) else [value]:
                    if hasattr(function, "__code__") and function.__module__ == name:
                        atheris.instrument_func(function)
    with tempfile.TemporaryDirectory() as corpus:
        for number, piece in enumerate(PIECES[samples][2]):
            Path(corpus, str(number)).write_text(document(samples, [piece], "etat", FAULTY), encoding="utf-8")
        atheris.Setup([sys.argv[0], corpus, "-max_len=400", "-timeout=10", *flags], lambda data: check(format, data))
        atheris.Fuzz()


if __name__ == "__main__":
    main()
