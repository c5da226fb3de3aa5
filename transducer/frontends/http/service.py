"""Checking a text for a request.

A text goes to the workers a batch of paragraphs at a time, and joins the back of the line after each, so a long
text does not hold up short ones. Clients send a whole document again after each edit; recent paragraphs are
remembered, so only the changed ones are checked.
"""

import asyncio
from collections import OrderedDict
from collections.abc import AsyncIterator
from itertools import accumulate, groupby

from starlette.requests import ClientDisconnect, Request

from transducer.checking.vocabulary import Census, WriterTerms
from transducer.documents.blocks import batches
from transducer.documents.formats import blocks
from transducer.frontends.http import jobs
from transducer.frontends.http.jobs import Findings, Selection
from transducer.frontends.http.pool import Pool

BATCH_LENGTH = 1000
MEMORY_BYTES = 8_000_000
# Roughly what a remembered paragraph and each of its issues weigh, besides the text.
_BYTES_PER_ITEM = 800

_Key = tuple[Selection, str]


class Service:
    def __init__(self, pool: Pool, language: str, confidence: float) -> None:
        self._pool = pool
        self._language = language
        self._confidence = confidence
        self._recent: OrderedDict[_Key, Findings] = OrderedDict()
        self._bytes = 0

    async def check(self, text: str, selection: Selection) -> AsyncIterator[Findings]:
        """The findings of each paragraph, with offsets in `text`."""
        terms = WriterTerms(Census(text), self._confidence)
        for batch in batches(blocks(text, "text", self._language), BATCH_LENGTH):
            found = await self._batch([block.text for block in batch], selection)
            for block in batch:
                findings = found[block.text]
                issues = terms.respected(block.place(findings.issues))
                yield Findings(issues, [block.span(*span) for span in findings.sentences])

    async def findings(self, paragraphs: list[str], selection: Selection, request: Request) -> dict[str, Findings]:
        """The findings of each paragraph, by its prose. The work stops if the client of `request` leaves."""
        found: dict[str, Findings] = {}
        ends = accumulate(map(len, paragraphs))
        for _, batch in groupby(zip(paragraphs, ends, strict=True), lambda pair: pair[1] // BATCH_LENGTH):
            if await request.is_disconnected():
                raise ClientDisconnect
            found |= await self._batch([prose for prose, _ in batch], selection)
        return found

    async def _batch(self, paragraphs: list[str], selection: Selection) -> dict[str, Findings]:
        found = {prose: self._recent[selection, prose] for prose in paragraphs if (selection, prose) in self._recent}
        if new := [prose for prose in dict.fromkeys(paragraphs) if prose not in found]:
            found.update(zip(new, await self._pool.run(jobs.check, selection, new), strict=True))
        else:
            await asyncio.sleep(0)
        for prose, findings in found.items():
            self._remember((selection, prose), findings)
        return found

    def _remember(self, key: _Key, findings: Findings) -> None:
        if key in self._recent:
            self._recent.move_to_end(key)
            return
        self._recent[key] = findings
        self._bytes += _weight(key, findings)
        while self._bytes > MEMORY_BYTES:
            self._bytes -= _weight(*self._recent.popitem(last=False))


def _weight(key: _Key, findings: Findings) -> int:
    return 2 * len(key[1]) + _BYTES_PER_ITEM * (1 + len(findings.issues))
