"""From text to parsed sentences: tokens, readings, then the interpreter, with β widened until a whole tree is found."""

import re
from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import TYPE_CHECKING

from transducer.hypotheses.confusions.homonyms import Homonyms
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.grammar import Grammar
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.parsing.interpreter import Beam, Interpreter
from transducer.parsing.ranked import LabelTable, RankedScores
from transducer.parsing.readings import Reader
from transducer.parsing.scores import Scores
from transducer.parsing.sentence import Sentence
from transducer.parsing.shortcut import Shortcut
from transducer.parsing.tree import Tree
from transducer.parsing.words import Words

if TYPE_CHECKING:
    from transducer.ranking.ranker import Ranker

PASSES = (Beam(margin=1.5, width=3, link_margin=0.0), Beam(margin=4.5, width=6), Beam(margin=9.0, width=12, per_span=3))
"""With a ranker, these beams are tried in turn. Readings and links past the margin are pruned: β is exp(-margin)."""
SHORT = 16
"""A tree that needs a rule of negative weight gets one more pass; all of them if it has at most this many words."""
MAX_OVERRULING = 60.0
"""The most that a heavy syntax rule may widen the beam, in nats."""
MAX_LINE = 250
"""The most tokens that one line may hold as a single sentence, since the ranker scores every pair of them."""

Observer = Callable[[Words, int, Interpreter], None]
"""An observer is called after each word, with its index. A pass with a wider β starts again from 0."""


class Parser:
    def __init__(self, pack: Pack, grammar: Grammar, speller: Speller, ranker: "Ranker | None" = None) -> None:
        self.pack = pack
        self.grammar = grammar
        self.ranker = ranker
        self.tokenizer = Tokenizer(pack, speller.lexicon)
        self.reader = Reader(pack, grammar, speller, ranker)
        self.homonyms = Homonyms(pack, speller.lexicon)
        # A heavy rule may overrule the ranker, so the beam is widened to keep the links that such a rule could want.
        slack = min(max([0.0, *(rule.weight for rule in grammar.rules)]), MAX_OVERRULING)
        self._overrules = slack > 0
        self._beams = [_widened(beam, slack) for beam in PASSES] if ranker else [Beam()]
        self._labels = LabelTable(ranker.labels if ranker else ())
        self._shortcut = Shortcut(grammar.graph, self._labels)

    def parse(self, text: str) -> Iterator[Sentence]:
        return map(self.parse_tokens, self.tokenizer.sentences(text))

    def sentences(self, text: str, *, lines: bool = False) -> Iterator[list[Token]]:
        """With `lines`, each line that is not blank is one sentence, unless it is far too long to be one."""
        if not lines:
            yield from self.tokenizer.sentences(text)
            return
        for line in re.finditer(r"[^\r\n]+", text):
            tokens, shift = self.tokenizer.tokens(line[0]), line.start()
            for piece in [tokens] if 0 < len(tokens) <= MAX_LINE else self.tokenizer.sentences(line[0]):
                yield [it._replace(start=it.start + shift, end=it.end + shift) for it in piece]

    def parse_tokens(self, tokens: Sequence[Token], observer: Observer | None = None) -> Sentence:
        return self.parse_words(self.reader.read(tokens), observer)

    def read_for_search(self, words: Words) -> Words:
        """Give ranked words only the readings that some pass can take."""
        return self.reader.with_readings(words, self._beams[-1].margin if self.ranker else inf)

    def parse_words(self, words: Words, observer: Observer | None = None) -> Sentence:
        if words.ranking and not (observer or self._overrules):
            favourite = words.ranking.linker.favourite(self._beams[0].margin)
            if tree := self._shortcut.tree(words.readings, favourite):
                return Sentence.of((tree,), words)
        interpreter = self._search(words, self._beams, observer)
        whole = interpreter.whole_trees()
        return Sentence.of((whole[0],) if whole else next(iter(interpreter.forests()), ()), words)

    def analyses(self, tokens: Sequence[Token]) -> list[Sentence]:
        """Every whole tree that the beam kept, best first; failing any, the best forest."""
        words, beams = self.reader.read(tokens), [_keeping_all(beam) for beam in self._beams]
        forests = self._search(words, beams, None).forests()
        return [Sentence.of(it, words) for it in [it for it in forests if len(it) == 1] or forests[:1]]

    def _search(self, words: Words, beams: Sequence[Beam], observer: Observer | None) -> Interpreter:
        """The pass that found the cheapest whole tree; failing any, the last."""
        best = self._interpret(words, beams[0], observer)
        for step, beam in enumerate(beams[1:]):
            whole = best.whole_trees()
            if whole and not (_has_last_resort(whole[0]) and (step == 0 or len(words.tokens) <= SHORT)):
                break
            # Without rules of positive weight costs only grow, so a forest dearer than the known tree can be dropped.
            known = best.cost(whole[0]) if whole else inf
            if not self._overrules:
                beam = beam._replace(margin=min(beam.margin, known), ceiling=known)
            wider = self._interpret(words, beam, observer)
            if not whole or any(wider.cost(tree) <= known for tree in wider.whole_trees()[:1]):
                best = wider
        return best

    def _interpret(self, words: Words, beam: Beam, observer: Observer | None) -> Interpreter:
        scores = self._scores(words, beam)
        interpreter = Interpreter(self.grammar.graph, scores, beam)
        for index, readings in enumerate(words.readings):
            kept = [it for it in readings if it.cost <= beam.margin] if scores.foresees else readings
            interpreter.feed(kept, last=index == len(words.readings) - 1)
            if observer:
                observer(words, index, interpreter)
        return interpreter

    def _scores(self, words: Words, beam: Beam) -> Scores:
        if words.ranking is None:
            return Scores()
        return RankedScores(words.ranking.linker.links(beam.margin, projective=True), self._labels, beam.margin)


def _widened(beam: Beam, slack: float) -> Beam:
    return Beam(beam.margin + slack, beam.width * 2, beam.per_span * 2) if slack else beam


def _keeping_all(beam: Beam) -> Beam:
    return Beam(beam.margin, beam.width * 4, beam.per_span * 4, link_margin=beam.margin, merging=False)


def _has_last_resort(tree: Tree) -> bool:
    return any(it.rule and it.rule.weight < 0 for it, _ in tree.walk())


def load_ranker(pack: Pack, speller: Speller) -> "Ranker | None":
    """Imported here, so that a pack without a model never loads the numerical libraries."""
    if not any((pack.lexicon / "ranker").glob("*")):
        return None
    from transducer.ranking.ranker import Ranker

    return Ranker.load(pack, speller.lexicon)
