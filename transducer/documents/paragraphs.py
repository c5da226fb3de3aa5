"""From a reader's events to paragraphs of bounded length, so that memory does not grow with a paragraph."""

import re
from collections.abc import Iterable, Iterator

from transducer.documents.events import OBJECT, Event, Mark, Piece, Space

MAX_LENGTH = 8000

# Where to cut a paragraph that is too long, best first. The greedy start finds the last such place.
_CUTS = [re.compile(f"(?s).*{cut}") for cut in (r"[^\W\d]{4}[.!?…]\s(?![a-z])", r"[.!?…\n]\s", r"[,;:]\s", r"\s")]


class _Paragraph:
    def __init__(self) -> None:
        self.pieces: list[Piece] = []
        self.length = 0
        self.space: Space | None = None

    def add(self, piece: Piece) -> Iterator[list[Piece]]:
        """Take one more piece, and give the beginning of the paragraph whenever it has grown too long."""
        if self.space and self.pieces and not (self.pieces[-1].text[-1].isspace() or piece.text[0].isspace()):
            start, end, text, depth = self.space
            self._append(Piece(text, start, end, depth, escape=piece.escape))
        self.space = None
        if piece.text == OBJECT and self.pieces and self.pieces[-1].text == OBJECT:
            self.pieces[-1] = self.pieces[-1]._replace(end=piece.end)
            return
        self._append(piece)
        while self.length > MAX_LENGTH:
            yield self._cut()

    def _append(self, piece: Piece) -> None:
        self.pieces.append(piece)
        self.length += len(piece.text)

    def _cut(self) -> list[Piece]:
        text = "".join(piece.text for piece in self.pieces)
        found = (cut.match(text, MAX_LENGTH // 2, MAX_LENGTH) for cut in _CUTS)
        wanted = next((match.end() for match in found if match), MAX_LENGTH)
        count = taken = 0
        while taken < wanted:
            taken += len(self.pieces[count].text)
            count += 1
        head, self.pieces = self.pieces[:count], self.pieces[count:]
        if taken > wanted and head[-1].literal:
            last, extra = head[-1], taken - wanted
            head[-1] = last._replace(text=last.text[:-extra], end=last.end - extra)
            self.pieces.insert(0, last._replace(text=last.text[-extra:], start=last.end - extra))
            taken = wanted
        self.length -= taken
        return head


def is_foreign(piece: Piece, language: str) -> bool:
    return bool(piece.language and language) and re.split("[-_@]", piece.language.lower())[0] != language


def paragraphs(events: Iterable[Event], language: str) -> Iterator[list[Piece]]:
    """The pieces of each paragraph; a note comes after the paragraph that holds it."""
    open_ones = [_Paragraph()]
    notes: list[list[Piece]] = []
    for event in events:
        ended: Iterable[list[Piece]] = ()
        if isinstance(event, Piece):
            if is_foreign(event, language):
                current = open_ones[-1]
                if current.pieces and current.pieces[-1].language == event.language:
                    current.space = None  # a foreign phrase is one word
                event = event._replace(text=OBJECT)
            ended = open_ones[-1].add(event)
        elif isinstance(event, Space):
            if open_ones[-1].space is None or event.text != " ":
                open_ones[-1].space = event
        elif event is Mark.OPEN_ASIDE:
            open_ones.append(_Paragraph())
        elif event is Mark.CLOSE_ASIDE and len(open_ones) > 1:
            notes.append(open_ones.pop().pieces)
        elif event is Mark.BREAK:
            ended, open_ones[-1] = [open_ones[-1].pieces], _Paragraph()
        for pieces in ended:
            notes.insert(0 if len(open_ones) == 1 else len(notes), pieces)
            if len(open_ones) == 1:
                yield from filter(None, notes)
                notes.clear()
    yield from filter(None, [*(paragraph.pieces for paragraph in open_ones), *notes])
