"""The findings of the paragraphs that were checked last, within a fixed amount of memory.

They are kept pickled, since only then is their size known: as objects they take several times as much, by a factor
that depends on their issues. Nothing is unpickled here that this module has not pickled.
"""

import pickle
from collections import OrderedDict
from hashlib import blake2b

from transducer.frontends.http.jobs import Findings, Selection

MAX_BYTES = 2_000_000
"""Enough for several documents of the greatest length that the API takes by default."""
_BYTES_PER_ENTRY = 200
"""What a key and its place in the table take."""


class RecentFindings:
    def __init__(self) -> None:
        self._pickles: OrderedDict[bytes, bytes] = OrderedDict()
        self._bytes = 0

    def get(self, selection: Selection, prose: str) -> Findings | None:
        key = _key(selection, prose)
        if key not in self._pickles:
            return None
        self._pickles.move_to_end(key)
        findings: Findings = pickle.loads(self._pickles[key])
        return findings

    def add(self, selection: Selection, prose: str, findings: Findings) -> None:
        key = _key(selection, prose)
        if key not in self._pickles:
            self._pickles[key] = pickle.dumps(findings)
            self._bytes += len(self._pickles[key]) + _BYTES_PER_ENTRY
        while self._bytes > MAX_BYTES:
            self._bytes -= len(self._pickles.popitem(last=False)[1]) + _BYTES_PER_ENTRY


def _key(selection: Selection, prose: str) -> bytes:
    named = (sorted(selection.enabled), sorted(selection.disabled), selection.picky, prose)
    return blake2b(repr(named).encode(), digest_size=20).digest()
