"""The text of a request: plain, or annotated with markup that is skipped or stands for other text."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterable
from functools import partial
from typing import Any

from transducer.checking.issue import Issue
from transducer.documents.blocks import Block, Notation
from transducer.documents.events import Piece
from transducer.frontends.http.guards import Parameters, Refusal
from transducer.frontends.http.jobs import Findings

_SURROGATE = re.compile("[\ud800-\udfff]")


class Submission:
    """`source` is what the client holds, markup included; `prose` is what is checked."""

    def __init__(self, items: Iterable[tuple[str, str | None]]) -> None:
        """Each item is a part of the source, and what it stands for if it is markup."""
        parts: list[str] = []
        pieces: list[Piece] = []
        self._markup: list[tuple[int, int]] = []
        end = 0
        for written, meaning in items:
            start, end = end, end + len(written)
            parts.append(written)
            if meaning is not None:
                self._markup.append((start, end))
            if text := written if meaning is None else meaning:
                pieces.append(Piece(text, start, end))
        self.source = "".join(parts)
        self.prose = "".join(piece.text for piece in pieces)
        self._block = Block(self.prose, pieces, self.source, Notation(), partial(_is_in_markup, self._markup))

    @classmethod
    def read(cls, parameters: Parameters) -> "Submission":
        if ("text" in parameters) == ("data" in parameters):
            raise Refusal(400, "give exactly one of the parameters 'text' and 'data'")
        if "text" in parameters:
            return cls([(parameters["text"], None)])
        try:
            data = json.loads(parameters["data"])
        except (ValueError, RecursionError) as error:
            raise Refusal(400, f"'data' is not JSON: {error}") from None
        if not isinstance(data, dict) or ("text" in data) == ("annotation" in data):
            raise Refusal(400, "'data' must be an object with exactly one of 'text' and 'annotation'")
        annotation = data.get("annotation", [data])
        if not isinstance(annotation, list):
            raise Refusal(400, "'annotation' must be a list")
        return cls(_item(item, index) for index, item in enumerate(annotation))

    def place(self, findings: Findings) -> Findings:
        """Findings in the prose, as findings in the source."""
        if not self._markup:
            return findings
        return Findings(self._block.place(findings.issues), [self._block.span(*span) for span in findings.sentences])


def _is_in_markup(markup: list[tuple[int, int]], issue: Issue) -> bool:
    """Whether the client made that text up, so that the writer cannot mend it.

    As a method, this would put the submission in a cycle, and its whole text would wait for the garbage collector.
    """
    index = bisect_right(markup, issue.start, key=lambda span: span[0])
    return index > 0 and issue.start < issue.end <= markup[index - 1][1]


def _item(item: Any, index: int) -> tuple[str, str | None]:
    given = {key: value for key, value in item.items() if value is not None} if isinstance(item, dict) else {}
    match given:
        case {"text": str(text)} if "markup" not in given:
            return _whole(text), None
        case {"markup": str(markup)} if "text" not in given and isinstance(given.get("interpretAs", ""), str):
            return _whole(markup), _whole(given.get("interpretAs", ""))
    raise Refusal(400, f"item {index} of 'data' must hold a string 'text', or 'markup' and perhaps 'interpretAs'")


def _whole(text: str) -> str:
    """JSON can hold half a surrogate pair, which is one UTF-16 unit, like the mark that replaces it."""
    return _SURROGATE.sub("\ufffd", text)
