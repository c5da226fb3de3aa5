"""The command that counts the rates of spelling/word-slips.toml in real corrections, and writes them there."""

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cached_property
from pathlib import Path
from typing import Any

import click

from transducer.files import read_text, read_toml, write_atomically
from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.confusions.word_slips import FILE, TYPOS, WordSlipRates
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack
from transducer.training import commands
from transducer.training.corrections import Corrected, read_corrections

COMMON = 3.0
"""The Zipf frequency from which a typo's outcome is counted. Rarer words are seldom anybody's typo."""
_RATE = re.compile(rf"^(rate|{'|'.join(TYPOS)}) = \S+", re.MULTILINE)


class Counts:
    def __init__(self, pack: Pack) -> None:
        self._lexicon = Lexicon(pack)
        self._tokenizer = Tokenizer(pack, self._lexicon)
        self._confusions = Confusions(pack, self._lexicon)
        self._rates = WordSlipRates(pack)
        self._meant: Counter[str] = Counter()
        self._slips: Counter[tuple[str, str]] = Counter()
        """What was written and what was meant; either may be empty."""
        self._swaps = 0

    def add(self, sentence: Corrected) -> None:
        written, meant = ([it.form.lower() for it in self._tokenizer.tokens(text)] for text in sentence.both())
        self._meant.update(meant)
        if written != meant and sorted(written) == sorted(meant):
            self._swaps += 1
            return
        for kind, start, end, first, last in SequenceMatcher(None, written, meant, autojunk=False).get_opcodes():
            repeated = kind == "delete" and written[start] in (*written[start - 1 : start], *written[end : end + 1])
            if kind != "equal" and end - start <= 1 and last - first <= 1 and not repeated:
                self._slips["".join(written[start:end]), "".join(meant[first:last])] += 1

    def rates(self, tables: dict[str, Any]) -> Iterator[float]:
        """In the order of the file. Half a slip is added to each count, so that no rate is zero."""
        for name, table in tables.items():
            for row in table if isinstance(table, list) else [table]:
                for key in row:
                    if key == "rate" or key in TYPOS:
                        slips, chances = self._typos(key) if name == "typos" else self._count(name, row)
                        yield (slips + 0.5) / max(chances, 1)

    def _count(self, name: str, row: dict[str, Any]) -> tuple[int, int]:
        words = row.get("words", "").split()
        uses = sum(self._meant[word] for word in words)
        if name == "missing":
            return sum(self._slips["", word] for word in words), uses
        if name == "stray":
            return sum(self._slips[word, ""] for word in words), self._meant.total() * len(words)
        if name == "mistaken":
            pairs = [(written, meant) for written in words for meant in words if self._are_distinct(written, meant)]
            return sum(self._slips[pair] for pair in pairs), sum(self._meant[meant] for _, meant in pairs)
        return self._swaps, self._meant.total()

    def _typos(self, kind: str) -> tuple[int, int]:
        pairs = [pair for pair in self._possible_typos if self._rates.typo_of(*pair) == kind]
        return sum(self._slips[pair] for pair in pairs), sum(self._meant[meant] for _, meant in pairs)

    @cached_property
    def _possible_typos(self) -> list[tuple[str, str]]:
        common = {form for form in self._lexicon.forms() if self._lexicon.zipf(form) >= COMMON}
        pairs = [(it, meant) for meant in self._meant for it in common.intersection(self._rates.one_key_away(meant))]
        return [pair for pair in pairs if self._are_distinct(*pair) and pair[1] not in self._confusions.rates(pair[0])]

    def _are_distinct(self, written: str, meant: str) -> bool:
        lemmas = [{entry.lemma for entry in self._lexicon.lookup(form)} for form in (written, meant)]
        return lemmas[0].isdisjoint(lemmas[1])


@click.command(cls=commands.Training)
@click.argument("corrections", type=commands.FILE)
@commands.pack_option
def main(corrections: Path, folder: Path | None) -> None:
    """Count the slips of whole words in CORRECTIONS, a file of JSON lines, and write their rates to the pack."""
    pack = Pack.find(folder)
    path, counts = pack.spelling / FILE, Counts(pack)
    for sentence in read_corrections(corrections):
        counts.add(sentence)
    rates = counts.rates(read_toml(path))
    text = _RATE.sub(lambda found: f"{found[1]} = {float(f'{next(rates):.2g}'):.8f}".rstrip("0"), read_text(path))
    write_atomically(path, text.encode())


if __name__ == "__main__":
    main()
