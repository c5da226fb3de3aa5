"""The phonetic key: words that are said alike get the same one.

The rules of spelling/sounds.txt rewrite the lower-case word one after the other, each wherever it matches.
"""

import re
import zlib

from transducer.hypotheses.tables import TableRow, read_rows
from transducer.pack import Pack


class Sounds:
    def __init__(self, pack: Pack) -> None:
        rows = list(read_rows(pack.spelling / "sounds.txt", "letters sound"))
        self._rules = [read_rewriting(row) for row in rows]
        # A compiled index holds keys, so it is good for these very rules only.
        self.digest = zlib.crc32(repr([row.cells for row in rows]).encode())

    def key(self, word: str) -> str:
        """The key of a word; or of many words, one a line, which is much faster than one by one."""
        key = word.lower()
        for pattern, sound in self._rules:
            key = pattern.sub(sound, key)
        return key


def read_rewriting(row: TableRow) -> tuple[re.Pattern[str], str]:
    """The regular expression that opens a row, and what replaces it."""
    pattern, sound = row.pattern(row.cells[0]), row.choices(1)[0]
    if "\\" in sound and not (sound == r"\1" and pattern.groups):
        raise row.error(r"a sound is plain text, or \1 for the first group of the expression")
    return pattern, sound
