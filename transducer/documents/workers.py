"""Checking many documents, or one large one, in batches of paragraphs, on one process or several.

Only the prose travels to a worker, and only a few batches are under way at once. Results are taken in the order
the batches were made, so the output does not depend on the number of workers and memory does not grow.
"""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from transducer.checking.issue import Issue
from transducer.documents.blocks import Block
from transducer.documents.document import Document
from transducer.documents.formats import blocks
from transducer.documents.languages import LanguageGuesser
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

    def issues(self) -> list[Issue]:
        placed = (issue for block in self.blocks for issue in block.place(self.findings[block.text]))
        return sorted(placed, key=lambda issue: issue.start)


class Workers:
    def __init__(self, count: int) -> None:
        self._pool = None
        self._ahead = 0
        self._proofreaders = lru_cache(maxsize=8)(_proofreader)
        if count > 1:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            self._pool = ProcessPoolExecutor(count, get_context("spawn"), start_worker)
            self._ahead = count * BATCHES_PER_WORKER

    def check(self, documents: Iterable[Document | GreffeError], known: Findings | None = None) -> Iterator[Batch]:
        """At least one batch for each document, in order. An error keeps its place among them."""
        known = known or {}
        under_way: deque[tuple[Batch, Callable[[], Findings]]] = deque()
        for document, batch in chain.from_iterable(map(_batches, documents)):
            findings = {block.text: known[block.text] for block in batch if block.text in known}
            unknown = [block.text for block in batch if block.text not in known]
            result = dict if isinstance(document, GreffeError) else self._start(document.settings, unknown)
            under_way.append((Batch(document, batch, findings), result))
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
            with _interrupts_held():
                return partial(_result, self._pool.submit(_check, settings, prose))
        except RuntimeError as error:
            raise _lost_worker() from error


def _batches(document: Document | GreffeError) -> Iterator[tuple[Document | GreffeError, list[Block]]]:
    batch: list[Block] = []
    if isinstance(document, Document):
        language, length = LanguageGuesser(Pack.find(document.settings.pack)).code, 0
        try:
            for block in blocks(document.text, document.format, language):
                if length > BATCH_LENGTH:
                    yield document, batch
                    batch, length = [], 0
                batch.append(block)
                length += len(block.text)
        except GreffeError as error:
            document, batch = GreffeError(f"{document.name}: {error}"), []
    yield document, batch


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


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits this, so Ctrl-C cannot break into its start-up with a traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def start_worker() -> None:
    """Ctrl-C is for the parent to answer, and a worker must not outlive a parent that was killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()
