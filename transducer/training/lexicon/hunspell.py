"""Unfolds a Hunspell dictionary with two-letter flags into its forms and their morphological fields."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from transducer.files import read_text

_NEEDS_AFFIX, _FORBIDDEN = "()", "{}"


class Word(NamedTuple):
    form: str
    stem: str
    fields: tuple[str, ...]
    """Those of the stem, such as `po:nom`."""
    inflection: tuple[str, ...]
    """Those of the suffix."""
    flags: frozenset[str]


class _Affix(NamedTuple):
    strip: str
    add: str
    flags: frozenset[str]
    condition: re.Pattern[str]
    fields: tuple[str, ...]


def unfold(dictionary: Path) -> Iterator[Word]:
    """Every word of a .dic file, by the .aff file beside it. Prefixes that are elided words are left out."""
    prefixes, suffixes = _affixes(dictionary.with_suffix(".aff"))
    for line in read_text(dictionary).splitlines()[1:]:
        head, *rest = line.split()
        stem, _, written = head.partition("/")
        flags, fields = _flags(written), tuple(rest)
        if _FORBIDDEN in flags:
            continue
        stems = {stem: flags}
        for prefix in (p for flag in sorted(flags) for p in prefixes[flag] if p.condition.match(stem)):
            stems[prefix.add + stem] = flags - {_NEEDS_AFFIX} | prefix.flags
        for stem, flags in stems.items():
            if _NEEDS_AFFIX not in flags:
                yield Word(stem, stem, fields, (), flags)
            for suffix in (s for flag in sorted(flags) for s in suffixes[flag]):
                if stem.endswith(suffix.strip) and suffix.condition.search(stem):
                    yield Word(stem.removesuffix(suffix.strip) + suffix.add, stem, fields, suffix.fields, flags)


def _affixes(path: Path) -> tuple[dict[str, list[_Affix]], dict[str, list[_Affix]]]:
    tables: dict[str, dict[str, list[_Affix]]] = {"PFX": defaultdict(list), "SFX": defaultdict(list)}
    for fields in map(str.split, read_text(path).splitlines()):
        if len(fields) >= 5 and fields[0] in tables:
            kind, flag, strip, added, condition, *rest = fields
            add, _, flags = added.partition("/")
            if kind == "SFX" or "'" not in add:
                pattern = re.compile(condition + "$" * (kind == "SFX"))
                tables[kind][flag].append(_Affix(strip.strip("0"), add.strip("0"), _flags(flags), pattern, tuple(rest)))
    return tables["PFX"], tables["SFX"]


def _flags(text: str) -> frozenset[str]:
    return frozenset(text[i : i + 2] for i in range(0, len(text), 2))
