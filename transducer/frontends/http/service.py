"""Checking a text for a request.

A text goes to the workers a batch of paragraphs at a time, and joins the back of the line after each, so a long
text does not hold up short ones. Clients send a whole document again after each edit; recent paragraphs are
remembered, so only the changed ones are checked.
"""

import asyncio
from collections.abc import AsyncIterator
from itertools import accumulate, groupby

from starlette.requests import ClientDisconnect, Request

from transducer.checking.vocabulary import Census, WriterTerms
from transducer.documents.blocks import batches
from transducer.documents.formats import blocks
from transducer.frontends.http import jobs
from transducer.frontends.http.jobs import Findings, Selection
from transducer.frontends.http.pool import Pool
from transducer.frontends.http.recent import RecentFindings

BATCH_LENGTH = 1000


class Service:
    def __init__(self, pool: Pool, language: str, confidence: float) -> None:
        self._pool = pool
        self._language = language
        self._confidence = confidence
        self._recent = RecentFindings()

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
        found = {prose: findings for prose in paragraphs if (findings := self._recent.get(selection, prose))}
        if new := [prose for prose in dict.fromkeys(paragraphs) if prose not in found]:
            for prose, findings in zip(new, await self._pool.run(jobs.check, selection, new), strict=True):
                found[prose] = findings
                self._recent.add(selection, prose, findings)
        else:
            await asyncio.sleep(0)
        return found
