"""Parsing from raw text, a sentence a line, scored by udeval: as it stands, and with seeded errors or gibberish.

Each parser is a script of children/, run in a fresh process on one core.
"""

import json
import random
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from harness import peers, trees
from harness.markdown import heading, paragraph, share, table
from harness.noise import CHANGED, gibberish, one_error, with_noise
from harness.processes import CHILDREN, in_turn, keep_to_one_core, run
from harness.setting import Setting

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.treebank import TreebankSentence, read_treebank, to_conllu
from transducer.pack import Pack

METRICS = ("UPOS", "UAS", "LAS")
LEMMA, UPOS = 2, 3
GREFFE_PARSER = (sys.executable, CHILDREN / "greffe_parser.py")

Treebanks = Mapping[str, Sequence[TreebankSentence]]


class Parsed(NamedTuple):
    by_treebank: list[tuple[list[str], list[str]]]
    """The true trees, and those that were found."""
    words_a_second: float

    def scores(self) -> list[str]:
        return [" / ".join(trees.percentages(gold, found, METRICS)) for gold, found in self.by_treebank]

    def recovered(self) -> str:
        """The share of the changed words that get their part of speech."""
        outcomes = []
        for gold, found in self.by_treebank:
            tags = {(it.span.start, it.span.end): it.columns[UPOS] for it in trees.load(found).words}
            changed = [it for it in trees.load(gold).words if it.columns[LEMMA] == CHANGED]
            outcomes += [tags.get((it.span.start, it.span.end)) == it.columns[UPOS] for it in changed]
        return share(sum(outcomes), len(outcomes))


def parse(command: Sequence[str | Path], treebanks: Treebanks) -> Parsed:
    lines = [sentence.text for sentences in treebanks.values() for sentence in sentences]
    answer = json.loads(run(command, given=json.dumps(lines)).output)
    found = iter(answer["trees"])
    pairs = [(list(map(to_conllu, own)), list(islice(found, len(own)))) for own in treebanks.values()]
    return Parsed(pairs, sum(len(line.split()) for line in lines) / answer["seconds"])


def noisy(treebanks: Treebanks) -> dict[str, Treebanks]:
    pack = Pack.find()
    lexicon = Lexicon(pack)
    makers = {
        "an agreement or homophone error in each sentence": partial(one_error, pack, lexicon),
        "one content word in ten replaced by three random syllables": partial(gibberish, lexicon),
    }
    return {
        title: {
            name: list(map(partial(with_noise, noise=make(random.Random(1))), own)) for name, own in treebanks.items()
        }
        for title, make in makers.items()
    }


def report(setting: Setting) -> None:
    heading("Parsing")
    keep_to_one_core()
    treebanks = {name: setting.sample(read_treebank(path)) for name, path in setting.treebanks().items()}
    columns = [f"{name}: {' / '.join(METRICS)}" for name in treebanks]
    parsers = {"Greffe": GREFFE_PARSER}
    if spacy := peers.spacy(setting.spacy_python):
        parsers[spacy] = (setting.spacy_python, CHILDREN / "spacy_parser.py", peers.SPACY_MODEL)
    results = in_turn(setting.repeats, {title: partial(parse, it, treebanks) for title, it in parsers.items()})
    results["Greffe, `--no-ranker`, one run"] = [parse([*GREFFE_PARSER, "--no-ranker"], treebanks)]
    table(
        ["Parser", *columns, "Words a second"],
        (
            [title, *runs[0].scores(), round(median(it.words_a_second for it in runs))]
            for title, runs in results.items()
        ),
    )
    paragraph(
        f"Speeds are medians of {setting.repeats} runs in turn, each in a fresh process on one core, in elapsed time"
        " without loading. Each parser is told where sentences end."
        + " spaCy runs in batches, without its lemmas and named entities; its contractions are split afterwards."
        * bool(spacy)
    )
    table(
        ["Text", "Parser", *columns, "UPOS of the changed words"],
        (
            [text, title, *(parsed := parse(command, changed)).scores(), parsed.recovered()]
            for text, changed in noisy(treebanks).items()
            for title, command in parsers.items()
        ),
    )
