"""What a worker process does with an uploaded document: list its paragraphs, show its issues, or make a copy."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from io import BytesIO
from typing import NamedTuple

from transducer.checking.issue import Issue
from transducer.checking.vocabulary import Census, WriterTerms
from transducer.decoding import Decoded
from transducer.documents.blocks import Block
from transducer.documents.document import Document
from transducer.documents.events import Unread
from transducer.documents.fixes import fix
from transducer.documents.formats import OFFICE, blocks
from transducer.documents.languages import LanguageGuesser
from transducer.documents.office.archive import Archive, OverLimit, refusing
from transducer.documents.office.file import OfficeFile
from transducer.documents.proofreader import shifted
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.frontends.clients import Wording
from transducer.frontends.http import jobs
from transducer.frontends.http.guards import Refusal
from transducer.frontends.http.jobs import Findings, Selection
from transducer.frontends.http.matches import visible
from transducer.frontends.review import Reviewer
from transducer.pack import Pack

MAX_MEGABYTES = 20
MAX_CHARACTERS = 1_000_000
"""Of a document's prose."""

_BETWEEN_PARAGRAPHS = "\n\n"

Known = Mapping[str, Findings]
"""The findings of paragraphs that have been checked already, by their prose."""


class Upload(NamedTuple):
    name: str
    format: str
    encoding: str | None
    data: bytes
    selection: Selection
    spared: frozenset[tuple[str, str]]
    """The issues that the writer has dismissed, each as a rule and the text that it underlines."""
    comments_only: bool


class Shown(NamedTuple):
    text: str
    """The prose of the document, without its markup."""
    paragraphs: list[Findings]
    """With offsets in `text`."""
    is_partly_read: bool


class _Paragraph(NamedTuple):
    block: Block
    sentences: list[tuple[int, int]]
    issues: list[tuple[Issue, Issue]]
    """Each issue twice: with offsets in the paragraph's prose, and in the document's source."""


def prose(settings: Settings, upload: Upload) -> list[str]:
    with _refusing_plainly(settings, upload):
        paragraphs, length = [], 0
        for block in _blocks(_open(settings, upload), []):
            paragraphs.append(block.text)
            if (length := length + len(block.text)) > MAX_CHARACTERS:
                raise OverLimit(f"more than {MAX_CHARACTERS} characters")
        if not paragraphs:
            raise Refusal(422, Wording(Pack.find(settings.pack))("no_text"))
        return paragraphs


def show(settings: Settings, upload: Upload, known: Known) -> Shown:
    with _refusing_plainly(settings, upload):
        texts, paragraphs, offset = [], [], 0
        unread: list[Unread] = []
        for block, sentences, pairs in _paragraphs(_open(settings, upload), upload, dict(known), unread):
            issues = [
                replace(found, confidence=placed.confidence, replacements=placed.replacements and found.replacements)
                for found, placed in pairs
            ]
            spans = [(start + offset, end + offset) for start, end in sentences]
            paragraphs.append(Findings([shifted(issue, offset) for issue in issues], spans))
            texts.append(block.text)
            offset += len(block.text) + len(_BETWEEN_PARAGRAPHS)
        return Shown(_BETWEEN_PARAGRAPHS.join(texts), paragraphs, bool(unread))


def copy(settings: Settings, upload: Upload, known: Known) -> tuple[bytes, int]:
    """The reviewed copy of an office file or the fixed copy of a text, and the number of fixes in it."""
    remembered = dict(known)

    def check(document: Document) -> list[Issue]:
        issues = (placed for it in _paragraphs(document, upload, remembered, []) for _, placed in it.issues)
        return sorted(issues, key=lambda issue: issue.start)

    with _refusing_plainly(settings, upload):
        if upload.format == OFFICE:
            titles = {name: rule.description for name, rule in jobs.engine(settings).checker.rules.items()}
            reviewer = Reviewer(settings, lambda text: check(_office_text(settings, upload, text)), titles)
            reviewed = reviewer.review(BytesIO(upload.data), upload.name, comments_only=upload.comments_only)
            return reviewed.data, reviewed.changes
        document = _open(settings, upload)
        if document.saved.encode(document.text) != upload.data:
            raise GreffeError("its encoding does not give back the bytes that were read")
        fixed = fix(document, check(document), check)
        return document.saved.encode(fixed.document.text), fixed.made


def _open(settings: Settings, upload: Upload) -> Document:
    if upload.format != OFFICE:
        return Document.from_bytes(upload.data, upload.name, settings, upload.format, upload.encoding)
    guesser = LanguageGuesser(Pack.find(settings.pack))
    with refusing(upload.name):
        return _office_text(settings, upload, OfficeFile(Archive(BytesIO(upload.data)), guesser).text)


def _office_text(settings: Settings, upload: Upload, text: str) -> Document:
    return Document(upload.name, None, OFFICE, text, Decoded(text, "utf-8"), settings)


def _blocks(document: Document, unread: list[Unread]) -> Iterator[Block]:
    language = LanguageGuesser(Pack.find(document.settings.pack)).code
    return blocks(document.text, document.format, language, document.settings.macros, unread.append)


def _paragraphs(
    document: Document, upload: Upload, known: dict[str, Findings], unread: list[Unread]
) -> Iterator[_Paragraph]:
    terms = WriterTerms(Census(document.text), document.settings.confidence)
    for block in _blocks(document, unread):
        if block.text not in known:
            [known[block.text]] = jobs.check(document.settings, upload.selection, [block.text])
        issues, sentences = known[block.text]
        wanted = (issue for issue in issues if not _is_spared(issue, block.text, upload))
        pairs = [(issue, placed) for issue in wanted for placed in terms.respected(block.place([issue]))]
        yield _Paragraph(block, sentences, pairs)


def _is_spared(issue: Issue, text: str, upload: Upload) -> bool:
    underlined = visible(issue, text)
    return (issue.rule, text[underlined.start : underlined.end]) in upload.spared


@contextmanager
def _refusing_plainly(settings: Settings, upload: Upload) -> Iterator[None]:
    """The command line's errors are in English and name options. The page needs the pack's own words."""
    wording = Wording(Pack.find(settings.pack))
    with jobs.discretion():
        try:
            yield
        except OverLimit:
            raise Refusal(413, wording("too_long")) from None
        except GreffeError:
            raise Refusal(422, wording("damaged" if upload.format == OFFICE else "unreadable")) from None
