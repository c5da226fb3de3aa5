"""Checking a text for a request.

A text goes to the workers a batch of paragraphs at a time, and joins the back of the line after each, so a long
text does not hold up short ones. Clients send a whole document again after each edit; recent paragraphs are
remembered, so only the changed ones are checked.
"""

import asyncio
from collections import OrderedDict
from collections.abc import AsyncIterator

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
            known = {block.text: self._recent.get((selection, block.text)) for block in batch}
            found = {prose: findings for prose, findings in known.items() if findings is not None}
            if new := [prose for prose in known if prose not in found]:
                found.update(zip(new, await self._pool.run(jobs.check, selection, new), strict=True))
            else:
                await asyncio.sleep(0)
            for block in batch:
                findings = found[block.text]
                self._remember((selection, block.text), findings)
                issues = terms.respected(block.place(findings.issues))
                yield Findings(issues, [block.span(*span) for span in findings.sentences])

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
