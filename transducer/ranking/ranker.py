"""A pack's ranker, loaded once and asked about each sentence."""

from collections.abc import Mapping, Sequence

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.ranking import features
from transducer.ranking.model import FOLDER, MANIFEST, Model
from transducer.ranking.ranking import Ranking
from transducer.ranking.vectors import Vectors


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
        """Score one sentence. `hypotheses` holds the spelling candidates of its misspelt tokens."""
        words = [
            self.vectors.word(token.form, token.kind, opening, readings)
            for token, opening, readings in zip(tokens, features.openings(tokens), entries, strict=True)
        ]
        return Ranking(self.model, self.vectors, [token.form.lower() for token in tokens], words, dict(hypotheses))
