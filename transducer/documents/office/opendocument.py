"""Reading OpenDocument. Text stands between the elements of a paragraph, and a run of white space counts once."""

import re

from transducer.documents.events import OBJECT
from transducer.documents.office.scanner import LINE_BREAK, OpenElement, Origin, Scanner
from transducer.documents.office.styles import NO_LANGUAGE, Look
from transducer.documents.readers import names

MAX_SPACES = 80
"""Of one `text:s`. No more are read, since a single short tag may stand for millions."""

_CHARACTERS = {"text:tab": "\t", "text:line-break": LINE_BREAK}
_TYPED = names("text:p text:h text:span text:a")
"""The elements whose text the writer typed. The others are fields, whose text is computed."""
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")


class OpenDocumentScanner(Scanner):
    paragraph_names = names("text:p text:h")
    skipped_names = names(
        "text:tracked-changes text:note-citation text:number text:ruby-text text:script draw:object "
        "annotation binary-data title desc"
    )

    def __init__(self) -> None:
        super().__init__()
        self._defined: Look = {}
        """The look of the style that is being defined."""
        self._changes: set[str] = set()
        """The ids of the tracked changes that have begun and not ended."""
        self._follows_space = True

    def start(self, element: OpenElement, attributes: dict[str, str]) -> None:
        name = element.name
        if name in _TYPED:
            element.look = element.look | self.styles.look(attributes.get("text:style-name", ""))
            self._follows_space |= name in self.paragraph_names
        elif name == "text:s":
            self._add_spaces(element, attributes.get("text:c", "1"))
        elif name in _CHARACTERS:
            self._add_sign(_CHARACTERS[name])
        elif name.startswith("style:"):
            self._define(name, attributes)
        elif name.startswith("draw:"):
            self._draw(element, attributes)
        elif name == "text:index-body":
            element.is_locked = True
        elif name == "text:change-start":
            self.count()
            self._changes.add(attributes.get("text:change-id", ""))
        elif name == "text:change-end":
            self._changes.discard(attributes.get("text:change-id", ""))
        elif name in ("text:change", "annotation"):
            self._follows_space = False

    def end(self, element: OpenElement) -> None:
        if element.name == "text:note" or element.name.startswith("draw:"):
            self._follows_space = False

    def text(self, element: OpenElement, text: str, origin: Origin) -> None:
        if not element.name.startswith("text:") or element.name.startswith("text:note"):
            return
        text = _WHITE_SPACE.sub(" ", text)
        if text := text.removeprefix(" ") if self._follows_space else text:
            self._follows_space = text.endswith(" ")
            self.add(text, origin if element.name in _TYPED else None, is_editable=not self._changes)

    def _add_spaces(self, element: OpenElement, written: str) -> None:
        count = int(written[:9]) if written.isdecimal() else 1
        can_be_cut = count <= MAX_SPACES and self.stack[-2].name in _TYPED
        origin = Origin(element.number) if can_be_cut else None
        self.add(" " * min(count, MAX_SPACES), origin, is_editable=not self._changes)
        self._follows_space = False

    def _add_sign(self, sign: str) -> None:
        self.add(sign)
        self._follows_space = False

    def _define(self, name: str, attributes: dict[str, str]) -> None:
        if name == "style:style":
            self.count()
            style = attributes.get("style:name", "")
            self._defined = self.styles.define(style)
            if parent := attributes.get("style:parent-style-name"):
                self.styles.parents[style] = parent
        elif name == "style:text-properties" and self.stack[-2].name == "style:style":
            if language := attributes.get("language"):
                self._defined["language"] = NO_LANGUAGE if language == "none" else language
            if display := attributes.get("text:display"):
                self._defined["hidden"] = display == "none"

    def _draw(self, element: OpenElement, attributes: dict[str, str]) -> None:
        if element.name == "draw:object" or attributes.get("text:anchor-type") == "as-char":
            self._add_sign(OBJECT)
        # LibreOffice tracks changes in its text frames, whose style has a parent, and loses them in any other shape.
        is_frame = element.name == "draw:frame" and attributes.get("draw:style-name") in self.styles.parents
        element.is_locked |= not (is_frame or element.name in ("draw:text-box", "draw:a"))
