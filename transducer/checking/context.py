"""One parsed sentence as checks see it: its nodes, their other readings and forms, and the ranker's opinions."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from math import exp, log

from transducer.checking.rendering import Renderer
from transducer.hypotheses.cues import Keys
from transducer.language.templates import Outcome, Template
from transducer.language.word import Bindings
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.parser import Parser
from transducer.parsing.scores import ROOT, Links
from transducer.parsing.sentence import Node, Sentence

DOUBT_LIMIT = 6.0
CAUTION = 2.0
"""Taken off the ranker's odds for any fix. They are even for a text full of errors, and most texts are cleaner."""
STRAIGHT, CURLY = "'", "’"
NEARBY = 2000  # characters
DETERMINER = "det"


class Context:
    def __init__(self, text: str, sentence: Sentence, parser: Parser, proposal_floor: float) -> None:
        self.text = text
        self.nodes = sentence.nodes
        self.words = sentence.words
        self.reader = parser.reader
        self.signature = parser.grammar.signature
        self._homonyms = parser.homonyms
        self.renderer = Renderer(self)
        self.settled: dict[int, Entry] = {}
        """For words that were parsed as a hypothesis, the inflection that agreement gave it."""
        self._labels = parser.ranker.labels if parser.ranker else ()
        self._proposal_floor = proposal_floor
        self._links: Links | None = None
        self._readings: dict[int, list[Node]] = {}
        ranking = self.words.ranking
        self._doubted = set(ranking.doubted(proposal_floor)) if ranking else set()

    @cached_property
    def apostrophe(self) -> str:
        """The one that the writer prefers around this sentence."""
        start = self.nodes[0].token.start
        nearby = self.text[max(0, start - NEARBY) : start + NEARBY]
        return CURLY if nearby.count(CURLY) > nearby.count(STRAIGHT) else STRAIGHT

    def readings(self, word: Node) -> Iterable[Node]:
        """The word under each reading that the lexicon has for it as written, whatever the parser chose."""
        index = word.reading.index
        if index not in self._readings:
            self._readings[index] = list(self._as(word, self.words.entries[index], guessed=False))
        return self._readings[index]

    def is_doubted(self, word: Node) -> bool:
        reading = word.reading
        doubted = reading.index in self._doubted or "guessed" in reading.classes
        return doubted and reading.index not in self.words.hypotheses

    def proposals(self, word: Node) -> Iterable[Node]:
        """The other words that this one may stand for: the one it was parsed as, then those the ranker finds likely."""
        if not self.is_doubted(word):
            return ()
        index = word.reading.index
        entries = [self.settled.get(index, word.entry)] if "guessed" in word.reading.classes else []
        for form, odds in sorted(self.odds(index).items(), key=lambda item: -item[1]):
            if odds > self._proposal_floor and form != word.reading.written:
                entries += [entry for entry in self.reader.entries_of(form) if entry not in entries]
        return self._as(word, entries, guessed=True)

    def compounds(self, word: Node) -> Iterator[Node]:
        """The listed compounds that differ from this word only by the number of their parts."""
        return self._as(word, self.reader.lexicon.listed_compounds(word.reading.written), guessed=True)

    def homonyms(self, word: Node, witness: str) -> Iterable[Node]:
        """The homonyms of a word that its neighbours call for by a "cue" or a "theme", or leave "possible"."""
        homonyms, written, index = self._homonyms, word.reading.written, word.index
        if not homonyms.rivals(written):
            return ()
        if witness == "possible":
            members = [] if homonyms.supported(written, self._keys, index) else homonyms.free(written)
        else:
            members = (homonyms.cued if witness == "cue" else homonyms.evoked)(written, self._keys, index)
        entries = [self._fitting(homonyms.forms(member, written), word) for member in members]
        return self._as(word, [entry for readings in entries for entry in readings], guessed=True)

    def is_idiomatic(self, word: Node) -> bool:
        """Whether the word, as written, stands in one of its own set phrases."""
        return self._homonyms.is_cued(word.reading.written, self._keys, word.index)

    def sense(self, word: Node) -> str:
        """What the dictionary of homonyms says that the word, as written, means."""
        written = word.reading.written
        return self._homonyms.sense(written, word.entry.lemma if word.entry.form.lower() == written else None)

    def spelt(self, template: Template, bindings: Bindings) -> Iterator[Node]:
        """The readings of a word put together by a rule."""
        lookup = self.reader.lexicon.lookup
        for form in self.renderer.texts(template, bindings)[:1]:
            form = form.replace("’", "'")
            quoted = [bindings[piece[0]] for piece in template if not isinstance(piece, str | Outcome)]
            yield from self._as(
                quoted[0] if quoted else self.nodes[0], lookup(form) or lookup(form.lower()), guessed=True
            )

    def inflections(self, entry: Entry) -> list[Entry]:
        """A word's full forms. Elided ones say less of gender, and euphony brings them back where they are due."""
        before = self.reader.euphony.before
        return [it for it in self.reader.lexicon.paradigm(entry) if before(it, "") == it.form]

    def odds(self, index: int) -> Mapping[str, float]:
        """By how much the ranker prefers each other word to the one written; nothing without a ranker."""
        return self.words.ranking.odds(index) if self.words.ranking else {}

    def doubt(self, words: Iterable[Node]) -> float:
        """How unsure the ranker is of the links between these words: minus the logarithm of their probability."""
        if self.words.ranking is None:
            return 0.0
        if self._links is None:
            self._links = self.words.ranking.links(DOUBT_LIMIT)
        nodes = {self.nodes[word.index] for word in words}
        return sum(self._link_doubt(node, self._links[node.index]) for node in nodes if node.governor in nodes)

    @cached_property
    def _keys(self) -> Keys:
        return [
            frozenset([node.reading.written, *(it.lemma for it in entries), f"{{{node.entry.category}}}"])
            for node, entries in zip(self.nodes, self.words.entries, strict=True)
        ]

    def _fitting(self, entries: list[Entry], word: Node) -> list[Entry]:
        """The readings of the first form that agrees best with the word's determiner."""
        wanted = [it.term.types for it in word.dependents if it.label == DETERMINER]

        def clashes(entry: Entry) -> int:
            types = self.reader.term(entry).types
            return sum(not types.get(name, code) & code for it in wanted for name, code in it.items())

        best = min(entries, key=clashes, default=None)
        return [it for it in dict.fromkeys(entries) if best and it.form == best.form]

    def _link_doubt(self, node: Node, governors: Mapping[int, tuple[float, Iterable[float]]]) -> float:
        governor = node.governor.index if node.governor else ROOT
        if governor not in governors:
            return DOUBT_LIMIT
        regret, label_regrets = governors[governor]
        relation = node.label.partition(":")[0]
        shares = [(exp(-cost), label) for cost, label in zip(label_regrets, self._labels, strict=True)]
        own = sum(share for share, label in shares if label.partition(":")[0] == relation)
        label_doubt = log(sum(share for share, _ in shares) / own) if own else 0.0
        return regret + log(sum(exp(-cost) for cost, _ in governors.values())) + min(label_doubt, DOUBT_LIMIT)

    def _as(self, word: Node, entries: Iterable[Entry], *, guessed: bool) -> Iterator[Node]:
        """Stand-ins for a node: the same place in the tree, another word or reading."""
        for entry in entries:
            reading = self.reader.reading(self.words, word.index, entry, guessed=guessed)
            if guessed:
                token = word.token
                reading.token = Token(entry.form, token.start, token.end, entry.form, token.kind)
                reading.typed, reading.written = entry.form, entry.form.lower()
            yield Node(reading, reading.term, word.label, word.rule, word.governor, word.dependents)
