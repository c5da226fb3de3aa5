"""A sentence that is plainly written by ear casts doubt on its other words.

There, a word that could pass for a foreign one or a symbol is more likely one more misspelling, and a misspelling is
more likely a matter of sound than a slip of the fingers. Only the sentence itself is looked at.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from transducer.hypotheses.tables import read_rows
from transducer.hypotheses.vocabulary.excuses import starts_sentence
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.tuning import tuned


class CarelessCosts(NamedTuple):
    """The table [carelessness] of the pack's tuning.toml, which says what each number means."""

    prior_words: float = 8.0
    full_share: float = 0.12
    excuse: float = 0.0
    habit: float = 0.0


class Carelessness:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        self.costs = tuned(pack, "carelessness", CarelessCosts())
        rows = read_rows(pack.spelling / "lookalikes.txt", "typed [level]")
        levels = {typed: row.number(1) if row.cells[1:] else 0.0 for row in rows for typed in row.choices(0)}
        personal = set(lexicon.personal_forms())
        self.lookalikes = {typed: level for typed, level in levels.items() if typed not in personal}
        """The words that may stand for another although they raise no alarm, each with the level from which they do."""
        settings = PackSettings.load(pack.lexicon / "morphology.toml").table("unknown_words")
        self._as_written = settings.pattern("as_written")

    def level(self, habits: int, tokens: Sequence[Token]) -> float:
        """From 0 to 1, for a sentence with so many words misspelt by habit."""
        if not habits:
            return 0.0
        words = sum(token.kind == "word" for token in tokens)
        return min(habits / (words + self.costs.prior_words) / self.costs.full_share, 1.0)

    def unmasked(self, tokens: Sequence[Token], level: float) -> Iterator[int]:
        """The lookalikes of a sentence that stand for another word."""
        for at, token in enumerate(tokens):
            least = self.lookalikes.get(token.form.lower())
            if least is not None and level >= least and self._stands_as_word(tokens, at):
                yield at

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
