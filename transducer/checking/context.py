"""One parsed sentence as checks see it: its nodes, their other readings and forms, and the ranker's opinions."""

from collections.abc import Sequence
from typing import Final

from transducer.checking.costs import costs_of
from transducer.checking.density import embolden
from transducer.checking.paragraph import Paragraph
from transducer.checking.proposals.rendering import Renderer
from transducer.hypotheses.confusions.cues import Keys
from transducer.hypotheses.confusions.homonyms import Homonyms
from transducer.hypotheses.spelling.spaces import Rejoining
from transducer.language.compiling.prerequisites import HOMONYMS, PROPOSALS
from transducer.language.interface import Bindings, Side, Surroundings, Witness, WordTest
from transducer.language.pieces import Outcome, Template
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import new_token
from transducer.parsing.parser import Parser
from transducer.parsing.ranked import ROOT
from transducer.parsing.readings import Reader
from transducer.parsing.sentence import Node, Sentence

STRAIGHT: Final = "'"
CURLY: Final = "’"
NEARBY: Final = 2000  # characters
DETERMINER: Final = "det"


class Context(Surroundings[Node]):
    def __init__(
        self, text: str, sentence: Sentence, parser: Parser, proposal_floor: float, original: "Context | None" = None
    ) -> None:
        """A draft names the `original` that it was made from."""
        super().__init__(sentence.nodes)
        self.text = text
        self.words = sentence.words
        self.parser = parser
        self.costs = costs_of(parser.pack)
        self._sentence = sentence
        self.reader: Reader = parser.reader
        self.signature = parser.grammar.signature
        self.settled: dict[int, Entry] = {}
        """For words that were parsed as a hypothesis, the inflection that agreement gave it."""
        self._homonyms: Homonyms = parser.homonyms
        self._proposal_floor = proposal_floor
        self._original = original
        self._doubts: dict[int, float] = {}
        self._readings: dict[int, list[Node]] = {}
        self._rejoinings: dict[int, Rejoining | None] = {}
        self._keys: Keys = []
        self._paragraph: Paragraph | None = None
        self._place = 0

    @property
    def renderer(self) -> Renderer:
        return Renderer(self)

    @property
    def apostrophe(self) -> str:
        """The one that the writer prefers around this sentence."""
        if self._original:
            return self._original.apostrophe
        start = self.nodes[0].token.start
        nearby = self.text[max(0, start - NEARBY) : start + NEARBY]
        return CURLY if nearby.count(CURLY) > nearby.count(STRAIGHT) else STRAIGHT

    def readings(self, word: Node) -> list[Node]:
        """The word under each reading that the lexicon has for it as written, whatever the parser chose."""
        index = word.reading.index
        if index not in self._readings:
            self._readings[index] = self._as(word, self.words.entries[index], guessed=False)
        return self._readings[index]

    def is_doubted(self, word: Node) -> bool:
        index, ranking = word.reading.index, self.words.ranking
        if "guessed" in word.reading.classes:
            return index not in self.words.hypotheses
        return ranking is not None and ranking.is_doubted(index, self._proposal_floor)

    def offers(self, word: Node) -> int:
        """Whether `proposals` and `homonyms` may find anything for a word, as a prerequisite asks it."""
        has_homonyms = bool(self._homonyms.of(word.reading.written))
        return (PROPOSALS if self.is_doubted(word) else 0) | (HOMONYMS if has_homonyms else 0)

    def proposals(self, word: Node) -> list[Node]:
        """The other words that this one may stand for: the one it was parsed as, then those the ranker finds likely."""
        if not self.is_doubted(word):
            return []
        index, ranking = word.reading.index, self.words.ranking
        entries = [self.settled.get(index, word.entry)] if "guessed" in word.reading.classes else []
        for form, _ in ranking.hypotheses(index, self._proposal_floor) if ranking else []:
            if form != word.reading.written:
                entries += [entry for entry in self.reader.lexicon.lookup_phrase(form) if entry not in entries]
        return self._as(word, entries, guessed=True)

    def compounds(self, word: Node) -> list[Node]:
        """The listed compounds that differ from this word only by the number of their parts."""
        return self._as(word, self.reader.lexicon.listed_compounds(word.reading.written), guessed=True)

    def constructions(self, word: Node) -> list[Node]:
        """The word in each construction that the pack's table gives it."""
        return [word.stand_in(it, it.term) for it in self.reader.constructions(word.reading, word.term)]

    def homonyms(self, word: Node, witness: Witness) -> list[Node]:
        """The homonyms of a word that its neighbours call for by a "cue" or a "theme", or leave "possible"."""
        homonyms, written, index = self._homonyms, word.reading.written, word.index
        if not homonyms.of(written):
            return []
        if witness == "possible":
            members = [] if homonyms.supported(written, self._cue_keys(), index) else homonyms.free(written)
        elif witness == "cue":
            members = homonyms.cued(written, self._cue_keys(), index)
        else:
            members = homonyms.evoked(written, self._cue_keys(), index)
        entries = [it for member in members for it in self._fitting(homonyms.forms(member, written), word)]
        return self._as(word, entries, guessed=True)

    def elsewhere(self, word: Node, side: Side, test: WordTest) -> list[Node]:
        """The words of the paragraph's other sentences that pass a test, as stand-ins for this one."""
        original = self._original or self
        found = original._paragraph.words(original._place, side, test) if original._paragraph else []
        return self._as(word, list(dict.fromkeys([it.entry for it in found])), guessed=True)

    def is_idiomatic(self, word: Node) -> bool:
        """Whether the word, as written, stands in one of its own set phrases."""
        return self._homonyms.is_cued(word.reading.written, self._cue_keys(), word.index)

    def sense(self, word: Node) -> str:
        """What the dictionary of homonyms says that the word, as written, means."""
        written = word.reading.written
        return self._homonyms.sense(written, word.entry.lemma if word.entry.form.lower() == written else None)

    def spelt(self, template: Template, bindings: Bindings) -> list[Node]:
        """The readings of a word put together by a rule."""
        texts, lexicon = self.renderer.texts(template, bindings), self.reader.lexicon
        if not texts:
            return []
        form = texts[0].replace(CURLY, STRAIGHT)
        quoted = [bindings[piece[0]] for piece in template if not isinstance(piece, str | Outcome)]
        entries = lexicon.lookup(form) or lexicon.lookup(form.lower())
        return self._as(quoted[0] if quoted else self.nodes[0], entries, guessed=True)

    def is_impossible_date(self, template: Template, bindings: Bindings) -> bool:
        return any(self.reader.calendar.is_impossible(text) for text in self.renderer.texts(template, bindings))

    def weekday(self, template: Template, bindings: Bindings) -> list[Node]:
        names = [self.reader.calendar.weekday(text) for text in self.renderer.texts(template, bindings)]
        return [node for name in names if name for node in self.spelt((name,), bindings)]

    def rejoining(self, index: int) -> Rejoining | None:
        """For a misspelt word that a misplaced space explains best, the mended words."""
        if index not in self._rejoinings:
            self._rejoinings[index] = self.reader.speller.rejoining(self.words.tokens, index)
        return self._rejoinings[index]

    def inflections(self, entry: Entry) -> list[Entry]:
        """A word's full forms. Elided ones say less of gender, and euphony brings them back where they are due."""
        return [it for it in self.reader.lexicon.paradigm(entry) if self.reader.euphony.before(it, "") == it.form]

    def odds(self, index: int) -> dict[str, float]:
        """By how much the ranker prefers each other word to the one written; nothing without a ranker."""
        return self.words.ranking.odds(index) if self.words.ranking else {}

    def doubt(self, words: list[Node]) -> float:
        """How unsure the ranker is of the links between these words: minus the logarithm of their probability."""
        if self.words.ranking is None:
            return 0.0
        nodes = {self.nodes[word.index] for word in words}
        return sum(self._link_doubt(node) for node in nodes if node.governor in nodes)

    def strain(self, words: range) -> float:
        """How hard it was to attach some words and their two neighbours: doubtful links, readings and rules."""
        total = 0.0
        for node in self.nodes[max(words.start - 1, 0) : words.stop + 1] if self.words.ranking else []:
            if node.token.kind != "punct":
                last_resort = max(0.0, -node.rule.weight) if node.rule else 0.0
                total += self._link_doubt(node) + node.reading.cost + last_resort
        return total

    def fit_around(self, words: range) -> float:
        """How well the two words on each side of some others fit where they stand."""
        fits = self.words.ranking.own_fits if self.words.ranking else []
        return sum(fits[max(words.start - 2, 0) : words.start] + fits[words.stop : words.stop + 2], 0.0)

    def boldness(self, index: int) -> float:
        """The passage's boldness at a word, in the sentence as it was written."""
        ranking = self.words.ranking
        return min(ranking.boldness[max(index - 1, 0) : index + 2]) if ranking else 0.0

    def sound_alike(self, one: str, other: str) -> bool:
        ranker = self.parser.ranker
        return ranker is not None and ranker.confusions.sound_alike(one, other)

    def heard_cost(self, index: int, spelt: str, other: str) -> float:
        """What it costs to take a misspelt word for another form that sounds different: its writer spells by ear."""
        boldness = self.words.ranking.boldness[index] if self.words.ranking else 0.0
        return (
            boldness * self.costs.agreement.heard_guess if boldness > 0 and not self.sound_alike(spelt, other) else 0.0
        )

    def covered(self, start: int, end: int) -> range:
        """The tokens that a span of the text overlaps. If there is none, the range starts at the next token."""
        tokens = self.words.tokens
        first = sum(token.end <= start for token in tokens)
        return range(first, max(first, sum(token.start < end for token in tokens)))

    def redone(self, text: str, respelt: Sequence[tuple[int, int]] = ()) -> "Context":
        """A draft of this sentence, parsed. The words in the spans `respelt` were misspelt, so their endings may be."""
        original, reader = self._original or self, self.reader
        words = reader.rank(self.parser.tokenizer.tokens(text))
        if words.tokens and original.words.ranking:
            usual, more = min(original.words.ranking.boldness), self.costs.spelling.respelt_boldness
            inside = [any(start <= token.start < end for start, end in respelt) for token in words.tokens]
            embolden(words, [usual + more * it for it in inside], self.costs)
        sentence = self.parser.parse_words(self.parser.read_for_search(words))
        return Context(text, sentence, self.parser, self._proposal_floor, original)

    def join(self, paragraph: Paragraph, place: int) -> None:
        """Let checks see the paragraph in which this sentence stands at `place`."""
        self._paragraph, self._place = paragraph, place

    def discard(self) -> None:
        self._paragraph = None
        self._sentence.discard()

    def _cue_keys(self) -> Keys:
        if not self._keys:
            self._keys = [
                [node.reading.written, *[it.lemma for it in self.words.entries[at]], f"{{{node.entry.category}}}"]
                for at, node in enumerate(self.nodes)
            ]
        return self._keys

    def _fitting(self, entries: list[Entry], word: Node) -> list[Entry]:
        """The readings of the first form that agrees best with the word's determiner."""
        wanted = [it.term.types for it in word.dependents if it.label == DETERMINER]

        def clashes(entry: Entry) -> int:
            types = self.reader.term(entry).types
            return sum(not types.get(name, code) & code for it in wanted for name, code in it.items())

        best = min(entries, key=clashes, default=None)
        return [it for it in dict.fromkeys(entries) if best and it.form == best.form]

    def _link_doubt(self, node: Node) -> float:
        ranking, index = self.words.ranking, node.index
        assert ranking is not None
        if index not in self._doubts:
            governor, relation = node.governor.index if node.governor else ROOT, node.label.partition(":")[0]
            self._doubts[index] = ranking.linker.doubt(index, governor, relation, self.costs.proposals.doubt_limit)
        return self._doubts[index]

    def _as(self, word: Node, entries: Sequence[Entry], *, guessed: bool) -> list[Node]:
        """Stand-ins for a node. One that is `guessed` is written as its own entry."""
        stand_ins = []
        for entry in entries:
            reading = self.reader.reading(self.words, word.index, entry, guessed=guessed)
            if guessed:
                token = word.token
                reading.token = new_token(entry.form, token.start, token.end, entry.form, token.kind)
                reading.typed, reading.written = entry.form, entry.form.lower()
            stand_ins.append(word.stand_in(reading, reading.term))
        return stand_ins
