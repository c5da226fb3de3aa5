"""What a transplantation made, and what it could not align."""

from collections import Counter
from collections.abc import Iterator, Sequence

from transducer.morphology.lexicon import Lexicon
from transducer.transplant.corpus import Rows
from transducer.transplant.treebank import UNALIGNED, Treebank

SHOWN = 10
FOREIGN = 0.3
"""The share of unknown words from which the source seems to be in another language."""
POORLY_ALIGNED = 0.5
"""The share of unaligned words from which a line is worth a look."""


def summary(treebank: Treebank, lines: int, rules: int) -> Iterator[str]:
    sentences = {int(it.comments["sent_id"]): it.rows for it in treebank.sentences}
    words = sum(map(len, sentences.values()))
    unaligned = {line: [row.form.lower() for row in rows if UNALIGNED in row.misc] for line, rows in sentences.items()}
    forms = Counter(form for found in unaligned.values() for form in found)
    yield f"Sentences: {len(sentences):,}. Words: {words:,}. Rules: {rules:,}."
    yield f"Words without a partner: {forms.total():,} ({forms.total() / words:.0%})"
    if forms:
        yield "  most often: " + "  ".join(f"{form} ({count})" for form, count in forms.most_common(SHOWN))
    if poor := [line for line, rows in sentences.items() if len(unaligned[line]) > POORLY_ALIGNED * len(rows)]:
        yield f"Lines that are mostly unaligned, and may not be translations: {_some(poor)}"
    if blank := [line for line in range(1, lines + 1) if line not in sentences]:
        yield f"Lines left out, being blank in the target: {_some(blank)}"
    if treebank.contractions:
        yield "Contractions: " + ", ".join(f"{form} = {' + '.join(it)}" for form, it in treebank.contractions.items())


def doubts(sources: Sequence[Rows], lexicon: Lexicon) -> Iterator[str]:
    known = [lexicon.knows(row.form) for rows in sources for row in rows if row.form.isalpha() and row.form.islower()]
    if (unknown := known.count(False)) > FOREIGN * len(known):
        yield f"Unknown words in the source: {unknown / len(known):.0%}. Are the two files the wrong way round?"


def _some(lines: Sequence[int]) -> str:
    return ", ".join(map(str, lines[:SHOWN])) + (f" and {len(lines) - SHOWN:,} more" if lines[SHOWN:] else "")
