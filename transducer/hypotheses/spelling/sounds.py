"""The phonetic key: words that are said alike get the same one.

The rules of spelling/sounds.txt rewrite the lower-case word one after the other, each wherever it matches.
"""

import zlib

from transducer.hypotheses.tables import TableRow, read_rows
from transducer.needles import Needles
from transducer.pack import Pack


class Rewriting:
    """The regular expression that opens a row, and what replaces it."""

    def __init__(self, row: TableRow) -> None:
        self.pattern, self.sound = row.pattern(row.cells[0]), row.choices(1)[0]
        if "\\" in self.sound and not (self.sound == r"\1" and self.pattern.groups):
            raise row.error(r"a sound is plain text, or \1 for the first group of the expression")
        self.needles = Needles(row.cells[0])


class Sounds:
    def __init__(self, pack: Pack) -> None:
        rows = list(read_rows(pack.spelling / "sounds.txt", "letters sound"))
        self._rules = [Rewriting(row) for row in rows]
        # A compiled index holds keys, so it is good for these very rules only.
        self.digest = zlib.crc32(repr([row.cells for row in rows]).encode())

    def key(self, word: str) -> str:
        """The key of a word; or of many words, one a line, which is much faster than one by one."""
        key = word.lower()
        for rule in self._rules:
            if rule.needles.are_in(key):
                key = rule.pattern.sub(rule.sound, key)
        return key
