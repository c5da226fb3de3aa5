"""Checking many documents, or one large one, in batches of paragraphs, on one process or several.

Only the prose travels to a worker, and only a few batches are under way at once. Results are taken in the order
the batches were made, so the output does not depend on the number of workers and memory does not grow.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from transducer.checking.issue import Issue
from transducer.checking.vocabulary import Census, WriterTerms
from transducer.documents.blocks import Block, batches
from transducer.documents.document import Document
from transducer.documents.events import Unread
from transducer.documents.formats import blocks
from transducer.documents.languages import LanguageGuesser
from transducer.documents.processes import interrupts_held, process_pool
from transducer.documents.proofreader import Proofreader
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.pack import Pack

if TYPE_CHECKING:
    from concurrent.futures import Future

BATCH_LENGTH = 4000
BATCHES_PER_WORKER = 4

Findings = Mapping[str, list[Issue]]
"""The issues of paragraphs, by their prose."""


class Batch(NamedTuple):
    document: Document | GreffeError
    blocks: list[Block]
    findings: Findings
    unread: tuple[Unread, ...] = ()
    terms: WriterTerms | None = None
    """Shared by the batches of a document."""

    def issues(self) -> list[Issue]:
        placed = (issue for block in self.blocks for issue in block.place(self.findings[block.text]))
        return self.respected(sorted(placed, key=lambda issue: issue.start))

    def respected(self, placed: list[Issue]) -> list[Issue]:
        return self.terms.respected(placed) if self.terms else placed


class Workers:
    def __init__(self, count: int) -> None:
        self._pool = process_pool(count) if count > 1 else None
        self._ahead = count * BATCHES_PER_WORKER if count > 1 else 0
        self._proofreaders = lru_cache(maxsize=8)(_proofreader)

    def check(self, documents: Iterable[Document | GreffeError], known: Findings | None = None) -> Iterator[Batch]:
        """At least one batch for each document, in order. An error keeps its place among them."""
        known = {} if known is None else known
        under_way: deque[tuple[Batch, Callable[[], Findings]]] = deque()
        for document, batch, _, unread, terms in chain.from_iterable(map(_batches, documents)):
            findings = {block.text: known[block.text] for block in batch if block.text in known}
            unknown = [block.text for block in batch if block.text not in known]
            result = dict if isinstance(document, GreffeError) else self._start(document.settings, unknown)
            under_way.append((Batch(document, batch, findings, unread, terms), result))
            if len(under_way) > self._ahead:
                yield _finish(*under_way.popleft())
        while under_way:
            yield _finish(*under_way.popleft())

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)

    def _start(self, settings: Settings, prose: list[str]) -> Callable[[], Findings]:
        if self._pool is None:
            return partial(_check, settings, prose, self._proofreaders)
        try:
            with interrupts_held():
                return partial(_result, self._pool.submit(_check, settings, prose))
        except RuntimeError as error:
            raise _lost_worker() from error


def _batches(document: Document | GreffeError) -> Iterator[Batch]:
    """The batches of a document, still without findings."""
    if isinstance(document, GreffeError):
        yield Batch(document, [], {})
        return
    language = LanguageGuesser(Pack.find(document.settings.pack)).code
    unread: list[Unread] = []
    terms = WriterTerms(Census(document.text), document.settings.confidence)
    paragraphs = blocks(document.text, document.format, language, document.settings.macros, unread.append)
    try:
        for batch in batches(paragraphs, BATCH_LENGTH):
            yield Batch(document, batch, {}, tuple(unread), terms)
            unread.clear()
    except GreffeError as error:
        yield Batch(GreffeError(f"{document.name}: {error}"), [], {})
    except MemoryError:
        yield Batch(GreffeError(f"{document.name}: there is not enough memory to read it; split it"), [], {})


def _finish(batch: Batch, result: Callable[[], Findings]) -> Batch:
    return batch._replace(findings={**batch.findings, **result()})


def _result(future: "Future[Findings]") -> Findings:
    from concurrent.futures import BrokenExecutor

    try:
        return future.result()
    except BrokenExecutor as error:
        raise _lost_worker() from error


def _lost_worker() -> GreffeError:
    return GreffeError("a worker process was killed, perhaps for lack of memory; try fewer --jobs")


def _proofreader(settings: Settings) -> Proofreader:
    return Proofreader(settings.checker(), settings.pack)


_kept_in_worker = lru_cache(maxsize=8)(_proofreader)


def _check(
    settings: Settings, paragraphs: list[str], proofreaders: Callable[[Settings], Proofreader] = _kept_in_worker
) -> Findings:
    proofreader = proofreaders(settings)
    return {prose: proofreader.check_prose(prose) for prose in paragraphs}
