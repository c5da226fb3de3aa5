"""A sentence that is plainly written by ear casts doubt on its other words.

There, a word that could pass for a foreign one or a symbol is more likely one more misspelling, and a misspelling is
more likely a matter of sound than a slip of the fingers. Only the sentence itself is looked at.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from transducer.hypotheses.spelling.hypothesis import Hypothesis
from transducer.hypotheses.tables import read_rows
from transducer.hypotheses.vocabulary.excuses import SHORT, starts_sentence
from transducer.morphology.casing import match_case
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.tuning import tuned


class CarelessCosts(NamedTuple):
    """The table [carelessness] of the pack's tuning.toml, which says what each number means."""

    prior_words: float = 8.0
    full_share: float = 0.12
    accents_share: float = 0.5
    excuse: float = 0.0
    by_ear: float = 0.0


class Carelessness:
    """`words` are the lines of personal dictionaries, which are no lookalikes."""

    def __init__(self, pack: Pack, words: Iterable[str]) -> None:
        self._costs = tuned(pack, "carelessness", CarelessCosts())
        rows = read_rows(pack.spelling / "lookalikes.txt", "typed [level]")
        levels = {typed: row.number(1) if row.cells[1:] else 0.0 for row in rows for typed in row.choices(0)}
        self._own = {word.lower() for line in words for word in line.split()[:1]}
        self.lookalikes = {typed: level for typed, level in levels.items() if typed not in self._own}
        """The words that may stand for another although they raise no alarm, each with the level from which they do."""
        settings = PackSettings.load(pack.lexicon / "morphology.toml").table("unknown_words")
        self._as_written = settings.pattern("as_written")

    def sign(self, word: str, best: Hypothesis | None) -> float:
        """How much a misspelt word shows of carelessness, from 0 to 1, given its best hypothesis."""
        if best is None or not (best.is_habit and _is_by_ear(word, best)):
            return 0.0
        return self._costs.accents_share if best.origin == "accents" else 1.0

    def level(self, signs: float, tokens: Sequence[Token]) -> float:
        """From 0 to 1, for a sentence whose signs add up to so much."""
        if signs <= 0:
            return 0.0
        words = sum(token.kind == "word" for token in tokens)
        return min(signs / (words + self._costs.prior_words) / self._costs.full_share, 1.0)

    def outweighs(self, excuse: float, level: float, word: str, hypotheses: Iterable[Hypothesis]) -> bool:
        """Whether a habit explains an unknown word better than its excuse does, at this level."""
        ceiling = excuse + self._costs.excuse * level
        return any(it.is_habit and it.cost < ceiling and _is_by_ear(word, it) for it in hypotheses)

    def priced(self, level: float, word: str, hypotheses: Iterable[Hypothesis]) -> dict[str, float]:
        """The cost of each hypothesis at this level, cheapest first. A symbol is as unlikely as an excuse."""
        costs = {}
        for it in hypotheses:
            is_symbol = len(word) <= SHORT and it.word.lower() == word
            shift = self._costs.excuse if is_symbol else -self._costs.by_ear * _is_by_ear(word, it)
            costs[it.word] = it.cost + shift * level
        return dict(sorted(costs.items(), key=lambda item: item[1]))

    def unmasked(self, tokens: Sequence[Token], level: float) -> Iterator[int]:
        """The lookalikes of a sentence that stand for another word."""
        for at, token in enumerate(tokens):
            least = self.lookalikes.get(token.form.lower())
            if least is not None and level >= least and self._stands_as_word(tokens, at):
                yield at

    def is_meant(self, tokens: Sequence[Token], at: int) -> bool:
        """Whether a known word is beyond doubt: the writer listed it, or it is a lookalike that stands as a symbol."""
        form = tokens[at].form.lower()
        return form in self._own or (form in self.lookalikes and not self._stands_as_word(tokens, at))

    def _stands_as_word(self, tokens: Sequence[Token], at: int) -> bool:
        """Whether nothing shows it to be a name, a unit, a label or a piece of a formula."""
        token = tokens[at]
        before, after = tokens[at - 1] if at else None, tokens[at + 1] if at + 1 < len(tokens) else None
        is_letter = len(token.form) == 1
        if not token.form.islower() and not (token.form.istitle() and starts_sentence(tokens, at)):
            return False
        if before and (before.kind == "number" or (before.kind != "word" and before.end == token.start)):
            return False
        if is_letter and not (after and after.kind == "word" and after.start > token.end and len(after.form) > 1):
            return False
        return not self._as_written.fullmatch(
            f"{before.form if before else ''} {token.form} {after.form if after else ''}"
        )


def _is_by_ear(word: str, hypothesis: Hypothesis) -> bool:
    """Whether it sounds like the word, or nearly. A name or a symbol says nothing of the writer's ear."""
    is_heard = hypothesis.is_habit or hypothesis.origin == "mishearing"
    return is_heard and hypothesis.word == match_case(word, hypothesis.word.lower())
