"""The compiled word list: one memory-mapped trie.

A form's key is `form TAB zipf TAB reading TAB reading...` and a lemma's is `MARK lemma TAB form TAB form...`. Lemmas
and forms after the first field are written as edits of that field (letters to cut, letters to add), so all the words
that inflect alike end alike, and the trie stores that ending once.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from os.path import commonprefix
from pathlib import Path
from sys import intern
from typing import Final

import marisa_trie

from transducer.errors import GreffeError
from transducer.morphology.entry import Entry, new_entry

FILE_NAME = "words.marisa"
VERSION = "1"
COST_ONLY = frozenset({"*"})
"""The tags of a reading that a text file defines: the compiled list only knows how common it is."""

_LEMMA: Final = "\x01"
_HEADER: Final = "\x02"
_BELOW_FORMS: Final = _HEADER + "\U0010ffff"


class CompiledWords:
    def __init__(self, path: Path | None) -> None:
        self._trie = marisa_trie.Trie()
        self._fields = lru_cache(64)(self._find_fields)  # a form's frequency is often asked right after its readings
        if path is None:
            self._trie = marisa_trie.Trie([])
            return
        try:
            self._trie.mmap(str(path))
        except (OSError, RuntimeError) as error:
            raise GreffeError(f"{path} is not a compiled word list, or is damaged") from error
        if (version := self._fields(_HEADER)) != [VERSION]:
            raise GreffeError(f"{path} has format {''.join(version) or 'unknown'}; this Greffe reads format {VERSION}")

    def lookup(self, form: str) -> list[Entry]:
        entries = []
        for written in self._fields(form)[1:] if form > _BELOW_FORMS else []:
            edit, category, tags, cost = _reading(written)
            entries.append(new_entry(form, edited(form, edit), category, tags, cost))
        return entries

    def zipf(self, form: str) -> float:
        fields = self._fields(form) if form > _BELOW_FORMS else []
        return float(fields[0]) if fields else 0.0

    def forms_of(self, lemma: str) -> list[str]:
        return [edited(lemma, edit) for edit in self._fields(_LEMMA + lemma)]

    def starting_with(self, letters: str) -> Iterator[tuple[str, float]]:
        if letters > _BELOW_FORMS and letters.isprintable():
            for key in self._trie.iterkeys(letters):
                form, zipf, _ = key.split("\t", 2)
                yield form, float(zipf)

    def forms(self) -> Iterator[str]:
        for key in self._trie.iterkeys():
            if key[0] > _HEADER:
                yield key.partition("\t")[0]

    def _find_fields(self, head: str) -> list[str]:
        if "\t" in head:
            return []
        try:
            keys: list[str] = self._trie.keys(head + "\t")
        except UnicodeEncodeError:  # a lone surrogate
            return []
        return keys[0].split("\t")[1:] if keys else []


def write(path: Path, words: Mapping[str, Sequence[Entry]], zipf: Mapping[str, float]) -> None:
    keys = [f"{_HEADER}\t{VERSION}"]
    forms: defaultdict[str, set[str]] = defaultdict(set)
    for form, entries in words.items():
        readings = (f"{edit_of(form, e.lemma)}|{e.category}|{' '.join(sorted(e.tags))}|{e.cost:.1f}" for e in entries)
        keys.append("\t".join((form, f"{zipf[form]:.1f}", *readings)))
        for entry in entries:
            forms[entry.lemma].add(edit_of(entry.lemma, form))
    keys += ("\t".join((_LEMMA + lemma, *sorted(edits))) for lemma, edits in forms.items())
    draft = path.with_suffix(".new")  # a running checker has the old file mapped
    marisa_trie.Trie(sorted(keys)).save(str(draft))
    draft.replace(path)


@lru_cache(2048)
def _reading(written: str) -> tuple[str, str, frozenset[str], float]:
    edit, category, tags, cost = written.split("|")
    return edit, intern(category), _tags(tags), float(cost)


@lru_cache(8192)
def _tags(text: str) -> frozenset[str]:
    return frozenset(map(intern, text.split()))


def edit_of(source: str, target: str) -> str:
    kept = len(commonprefix([source, target]))  # noqa: RUF071
    return chr(ord("0") + len(source) - kept) + target[kept:]


def edited(source: str, edit: str) -> str:
    return source[: len(source) - (ord(edit[0]) - ord("0"))] + edit[1:]
