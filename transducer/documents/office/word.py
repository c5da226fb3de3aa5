"""Reading WordprocessingML. Text is in `w:t`, inside a run `w:r` whose properties come first."""

import re

from transducer.documents.events import OBJECT
from transducer.documents.office.scanner import LINE_BREAK, OpenElement, Origin, Scanner
from transducer.documents.office.styles import Look
from transducer.documents.readers import names

AUTHOR = "Greffe"

_CHARACTERS = {
    "w:tab": "\t", "w:ptab": "\t", "w:br": LINE_BREAK, "w:cr": LINE_BREAK, "w:noBreakHyphen": "\u2011",
    "w:softHyphen": "\xad", "w:sym": OBJECT, "w:object": OBJECT, "oMath": OBJECT,
}  # fmt: skip
_OFF = names("0 false off")
_LOCKS_OF_CONTROLS = names("w:dataBinding w:showingPlcHdr w:dropDownList w:date")
# Word computes the result of any other field again, which would undo a change or a comment in it.
_TYPED_FIELD = re.compile(r"\s*(HYPERLINK|FORMTEXT)\b")


class WordScanner(Scanner):
    paragraph_names = names("w:p")
    skipped_names = names("w:del w:moveFrom w:tabs w:rPrChange w:pPrChange w:rt w:object w:tblStylePr oMath Fallback")

    def __init__(self) -> None:
        super().__init__()
        self._style = ""
        """The id of the style that is being defined."""
        self._fields: list[bool] = []
        """For each field that has begun and not ended, whether the writer typed its result."""
        self._is_floating = False

    def start(self, element: OpenElement, attributes: dict[str, str]) -> None:
        name, value = element.name, attributes.get("w:val", "")
        if name in _CHARACTERS:
            self.add(_CHARACTERS[name])
        elif self.stack[-2].name == "w:rPr":
            self._format(name, value)
        elif name == "w:pStyle" and self._is_inside("w:p", "w:pPr"):
            self.stack[-3].look = self.styles.look(value)
        elif name == "w:style":
            self.count()
            self._style = attributes.get("w:styleId", "")
            element.look = self.styles.define(self._style)
        elif name == "w:name" and self._is_inside("w:style"):
            self.styles.names[self._style] = value
        elif name == "w:basedOn":
            self.styles.parents[self._style] = value
        elif name in ("w:drawing", "anchor"):
            self._is_floating = name == "anchor"
        else:
            self._lock(element, attributes)

    def end(self, element: OpenElement) -> None:
        if element.name == "anchor":
            self._is_floating = True  # A picture inside a floating text box has cleared it.
        elif element.name == "w:drawing" and not self._is_floating:
            self.add(OBJECT)
        elif element.name == "w:fldSimple" and self._fields:
            self._fields.pop()

    def text(self, element: OpenElement, text: str, origin: Origin) -> None:
        if element.name == "w:instrText" and self._fields and _TYPED_FIELD.match(text):
            self._fields[-1] = True
        elif element.name == "w:t":
            can_be_cut = self._is_inside("w:r") and not origin.is_tail and all(self._fields)
            self.add(re.sub("[\r\n]", " ", text), origin if can_be_cut else None)

    def _format(self, name: str, value: str) -> None:
        """Take a property of a run or of a style. Those of a paragraph's end mark say nothing about its text."""
        change: Look = {}
        if name == "w:rStyle":
            change = self.styles.look(value)
        elif name == "w:vanish":
            change = {"hidden": value not in _OFF}
        elif name == "w:noProof":
            change = {"exempt": value not in _OFF}
        elif name == "w:lang" and value:
            change = {"language": value}
        if self._is_inside("w:r", "w:rPr"):
            self.stack[-3].look = self.stack[-3].look | change
        elif self._is_inside("w:style", "w:rPr"):
            self.stack[-3].look.update(change)

    def _lock(self, element: OpenElement, attributes: dict[str, str]) -> None:
        """Note where no change may go. Greffe's own insertions are left alone, so that no fix undoes another."""
        if element.name == "w:fldChar":
            kind = attributes.get("w:fldCharType")
            if kind == "begin":
                self.count()
                self._fields.append(False)
            elif kind == "end" and self._fields:
                self._fields.pop()
        elif element.name == "w:fldSimple":
            self._fields.append(bool(_TYPED_FIELD.match(attributes.get("w:instr", ""))))
        elif element.name == "w:moveTo" or (element.name == "w:ins" and attributes.get("w:author") == AUTHOR):
            element.is_locked = True
        elif element.name in _LOCKS_OF_CONTROLS and self._is_inside("w:sdt", "w:sdtPr"):
            self.stack[-3].is_locked = True

    def _is_inside(self, *ancestors: str) -> bool:
        """Whether these are the nearest ancestors of the current element, outermost first."""
        return tuple(element.name for element in self.stack[-1 - len(ancestors) : -1]) == ancestors
