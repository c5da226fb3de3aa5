"""A pack's ranker, loaded once and asked about each sentence."""

from collections.abc import Mapping, Sequence
from typing import Final

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.ranking import features
from transducer.ranking.gaps import Gaps
from transducer.ranking.model import FOLDER, MANIFEST, Model
from transducer.ranking.ranking import Ranking
from transducer.ranking.readout import Filler
from transducer.ranking.vectors import Embedded, Vectors

BATCH_TOKENS: Final = 160
"""The network reads about this many tokens at once. With more, its matrices would outgrow the processor's cache."""


Analysed = tuple[Sequence[Token], Sequence[tuple[Entry, ...]], Mapping[int, Sequence[str]]]
"""A sentence as the ranker takes it: its tokens, their entries, and the hypotheses of the misspelt ones by index."""


class Ranker:
    def __init__(self, model: Model, lexicon: Lexicon, confusions: Confusions) -> None:
        self.labels = model.labels
        self.model = model
        self.confusions = confusions
        self.vectors = Vectors(model, lexicon, confusions)

    @classmethod
    def load(cls, pack: Pack, lexicon: Lexicon) -> "Ranker | None":
        """The pack's ranker, or None when it has none."""
        folder = pack.lexicon / FOLDER
        if not (folder / MANIFEST).exists():
            return None
        return cls(Model(folder), lexicon, Confusions(pack, lexicon))

    def rank(
        self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]], hypotheses: Mapping[int, Sequence[str]]
    ) -> Ranking:
        """Score one sentence."""
        return self.rank_all([(tokens, entries, hypotheses)])[0]

    def rank_all(self, sentences: Sequence[Analysed]) -> list[Ranking]:
        """Score several sentences. The results are those of `rank`, but reading them together is quicker."""
        rankings: list[Ranking] = []
        first = size = 0
        for last, (tokens, _, _) in enumerate(sentences):
            size += len(tokens)
            if size >= BATCH_TOKENS or last == len(sentences) - 1:
                rankings += self._rank_batch(sentences[first : last + 1])
                first, size = last + 1, 0
        return rankings

    def _rank_batch(self, sentences: Sequence[Analysed]) -> list[Ranking]:
        model, vectors = self.model, self.vectors
        embedded = [self._embedded(tokens, entries) for tokens, entries, _ in sentences]
        lengths = [len(words) + 2 for words in embedded]
        fillers: list[Filler] = []
        for words in embedded:
            fillers += [vectors.edge, *[word.fillers[0] for word in words], vectors.edge]
        inputs = model.embed(tuple(fillers))
        states = model.network.read(inputs, lengths)
        rankings, start = [], 0
        for k, outputs in enumerate(model.network.parse(states, lengths)):
            forms, end = [word.listed for word in embedded[k]], start + lengths[k]
            gaps = Gaps(model, vectors, forms, inputs[start:end], states.part(start, end), outputs.queries)
            rankings.append(Ranking(model, vectors, embedded[k], dict(sentences[k][2]), gaps, outputs))
            start = end
        return rankings

    def _embedded(self, tokens: Sequence[Token], entries: Sequence[tuple[Entry, ...]]) -> list[Embedded]:
        openings = features.openings(tokens)
        return [self.vectors.word(token.form, token.kind, openings[i], entries[i]) for i, token in enumerate(tokens)]
