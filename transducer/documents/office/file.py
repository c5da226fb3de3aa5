"""An office file as a text with one paragraph a line.

The paragraphs of the body come first, empty ones included; then notes, text boxes, headers and footers.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from transducer.documents.events import OBJECT
from transducer.documents.languages import LanguageGuesser
from transducer.documents.office.archive import Archive
from transducer.documents.office.opendocument import OpenDocumentScanner
from transducer.documents.office.scanner import Paragraph, Stretch
from transducer.documents.office.styles import NO_LANGUAGE
from transducer.documents.office.word import WordScanner

_WORD_BODY = re.compile(r"word/document\d*\.xml")
_WORD_MARGINS = re.compile(r"word/(footnotes|endnotes|header\d*|footer\d*)\.xml")
_MIN_WORDS_AGAINST_A_MARK = 4


class OfficeFile:
    def __init__(self, archive: Archive, guesser: LanguageGuesser) -> None:
        self.archive = archive
        names = sorted(archive.names())
        bodies = [name for name in names if _WORD_BODY.fullmatch(name)]
        self.is_word = bool(bodies)
        if self.is_word:
            self.parts = [*bodies, *filter(_WORD_MARGINS.fullmatch, names)]
        elif "content.xml" in names:
            self.parts = [name for name in ("content.xml", "styles.xml") if name in names]
        else:
            raise ValueError("it has neither word/document.xml nor content.xml")
        scanner = WordScanner() if self.is_word else OpenDocumentScanner()
        # Styles are scanned before the text that uses them.
        styles = [name for name in ("word/styles.xml", "styles.xml") if name in names]
        scanned = {part: scanner.scan(archive, part) for part in dict.fromkeys([*styles, *self.parts])}
        self.paragraphs = [paragraph for part in self.parts for paragraph in scanned[part]]
        _mask_other_languages(self.paragraphs, guesser)
        self.text = "".join(f"{_text(paragraph.stretches)}\n" for paragraph in self.paragraphs)


def _mask_other_languages(paragraphs: list[Paragraph], guesser: LanguageGuesser) -> None:
    """Make one word of each passage that is marked as code or as another language.

    A word processor marks text with the language of its own menus or keyboard, often wrongly. So a mark is not
    believed on a passage that is plainly in the pack's language, nor anywhere when it is mostly on such passages.
    """

    def is_foreign(language: str) -> bool:
        return bool(guesser.code) and language not in ("", guesser.code, NO_LANGUAGE)

    def is_plainly_native(text: str) -> bool:
        return len(text.split()) >= _MIN_WORDS_AGAINST_A_MARK and guesser.is_native(text)

    trust: Counter[str] = Counter()
    for paragraph in paragraphs:
        for language, passage in _passages(paragraph):
            if is_foreign(language):
                text = _text(passage)
                trust[language] += -len(text) if is_plainly_native(text) else len(text)
    for paragraph in paragraphs:
        kept: list[Stretch] = []
        for language, passage in _passages(paragraph):
            text = _text(passage)
            is_masked = language == NO_LANGUAGE or (trust[language] > 0 and not is_plainly_native(text))
            kept += [Stretch(text.replace(text.strip(), OBJECT, 1))] if is_masked and text.strip() else passage
        paragraph.stretches[:] = kept


def _passages(paragraph: Paragraph) -> Iterator[tuple[str, list[Stretch]]]:
    for language, stretches in groupby(paragraph.stretches, lambda stretch: stretch.language):
        yield language, list(stretches)


def _text(stretches: list[Stretch]) -> str:
    return "".join(stretch.text for stretch in stretches)
