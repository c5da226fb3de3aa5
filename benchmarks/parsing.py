"""Parsing from raw text, scored by udeval: as it stands, without the ranker, and with errors or gibberish added.

    python benchmarks/parsing.py DATA [--every N] [--only PART ...]

DATA/treebanks/test gives the sentences. Each is parsed as `greffe parse --lines --format conllu` would. Noise is
seeded, and is put into the treebank's own words, so that the true tree stays the same. Times are CPU times.
"""

import argparse
import io
import random
import time
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from udtools import udeval

from transducer.hypotheses.confusions import Confusions
from transducer.morphology.casing import match_case
from transducer.morphology.treebank import Row, TreebankSentence, read_treebank
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.parsing.conllu import ConlluWriter
from transducer.parsing.parser import Parser
from transducer.workbench.bench import Bench

PARTS = ("ranker", "no-ranker", "errors", "gibberish", "speed")
CONTENT = ("NOUN", "VERB", "ADJ", "ADV")
AGREEING = ("NOUN", "VERB", "AUX", "ADJ", "DET")
AGREEMENT = {"mas", "fem", "sin", "plu", "p1", "p2", "p3"}
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]

Noise = Callable[[Sequence[Row]], dict[int, str]]
"""New forms for some of a sentence's words, by id."""


def with_noise(sentence: TreebankSentence, noise: Noise) -> TreebankSentence:
    inside = {number for it in sentence.multiwords for number in range(it.first, it.last + 1)}
    forms = noise([row for row in sentence.rows if row.id not in inside and row.form.isalpha()])
    rows = [
        it._replace(form=match_case(it.form, forms[it.id]), lemma="NOISE") if it.id in forms else it
        for it in sentence.rows
    ]
    return TreebankSentence(tuple(rows), sentence.multiwords, {})


def one_error(parser: Parser, chance: random.Random) -> Noise:
    """A homophone in half of the sentences that have one, and else a form that no longer agrees."""
    lexicon, universal = parser.reader.lexicon, Universal(parser.pack)
    confusions = Confusions(parser.pack, lexicon)

    def disagreeing(row: Row) -> list[str]:
        categories = universal.categories(row.upos, row.feats, row.deprel) if row.upos in AGREEING else ()
        entries = [it for it in lexicon.lookup(row.form.lower()) if it.category in categories]
        return [
            other.form
            for entry in entries[:1]
            for other in lexicon.paradigm(entry)
            if other.category == entry.category and other.tags - AGREEMENT <= entry.tags and other.form != entry.form
        ]

    def noise(rows: Sequence[Row]) -> dict[int, str]:
        homophones = [(it.id, forms) for it in rows if (forms := confusions.homophones(it.form.lower()))]
        inflections = [(it.id, forms) for it in rows if (forms := disagreeing(it))]
        slips = homophones if homophones and (chance.random() < 0.5 or not inflections) else inflections
        return {number: chance.choice(forms) for number, forms in chance.sample(slips, min(1, len(slips)))}

    return noise


def gibberish(parser: Parser, chance: random.Random) -> Noise:
    """One content word in ten becomes three random syllables, which keep nothing of its ending."""

    def word() -> str:
        made = "".join(chance.choices(SYLLABLES, k=3))
        return word() if parser.reader.lexicon.knows(made) else made

    return lambda rows: {it.id: word() for it in rows if it.upos in CONTENT and chance.random() < 0.1}


def gold(sentences: Sequence[TreebankSentence]) -> str:
    lines = []
    for sentence in sentences:
        ranges = {it.first: f"{it.first}-{it.last}\t{it.form}" + "\t_" * 8 + "\n" for it in sentence.multiwords}
        for row in sentence.rows:
            fields = [row.id, row.form, row.lemma, row.upos, "_", "_", row.head, row.deprel, "_", "_"]
            lines.append(ranges.get(row.id, "") + "\t".join(map(str, fields)) + "\n")
        lines.append("\n")
    return "".join(lines)


def score(parser: Parser, sentences: Sequence[TreebankSentence]) -> dict[str, float]:
    writer = ConlluWriter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    lines = parser.sentences("\n".join(it.text for it in sentences), lines=True)
    parsed = "".join(writer.write(parser.parse_tokens(tokens), str(n)) for n, tokens in enumerate(lines, 1))
    true, found = (udeval.load_conllu(io.StringIO(it), "", {}) for it in (gold(sentences), parsed))
    scores: dict[str, Any] = udeval.evaluate(true, found)
    figures = {name: 100 * scores[name].f1 for name in ("Words", "UPOS", "UAS", "LAS")}
    tagged = {(it.span.start, it.span.end): it.columns[3] for it in found.words}
    noisy = [tagged.get((it.span.start, it.span.end)) == it.columns[3] for it in true.words if it.columns[2] == "NOISE"]
    return figures | ({"changed words": len(noisy), "their UPOS": 100 * sum(noisy) / len(noisy)} if noisy else {})


def speed(parser: Parser, sentences: Sequence[TreebankSentence]) -> dict[str, float]:
    """Of the interpreter alone: tokens, readings and the network come before."""
    read = [parser.reader.read(it) for it in parser.sentences("\n".join(it.text for it in sentences), lines=True)]
    passes: list[object] = []
    started = time.process_time()
    for words in read:
        parser.parse_words(words, lambda words, index, _: passes.append(words) if index == 0 else None)
    spent = time.process_time() - started
    again = {id(first) for first, second in pairwise(passes) if first is second}
    count = sum(len(words.tokens) for words in read)
    return {"µs a word": 1e6 * spent / count, "% in one pass": 100 - 100 * len(again) / len(read)}


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    arguments.add_argument("data", type=Path)
    arguments.add_argument("--every", type=int, default=1, help="take one sentence in N")
    arguments.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = arguments.parse_args()
    ranked, alone = Bench(Pack.find()), Bench(Pack.find(), ranker=False)
    for path in sorted((options.data / "treebanks" / "test").glob("*.conllu")):
        sentences = read_treebank(path)[:: options.every]
        for part in options.only:
            parser, chosen = (alone if part == "no-ranker" else ranked).parser, sentences
            if maker := {"errors": one_error, "gibberish": gibberish}.get(part):
                noise = maker(parser, random.Random(1))
                chosen = [with_noise(it, noise) for it in sentences]
            figures = (speed if part == "speed" else score)(parser, chosen)
            shown = "  ".join(f"{name} {round(value, 1)}" for name, value in figures.items())
            print(f"{path.stem:20} {part:10} {shown}", flush=True)


if __name__ == "__main__":
    main()
