"""What can be said of an unknown word without its context, for those who judge it with more."""

from typing import NamedTuple

from transducer.hypotheses.spelling.hypothesis import Hypothesis
from transducer.hypotheses.spelling.letters import VOWELS, fold
from transducer.hypotheses.vocabulary.excuses import Excuses
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.pack import Pack
from transducer.tuning import tuned

SHORTEST_STEM = 4
FAR = 25.0
"""The slip and the rarity that stand for no hypothesis at all."""


class TermLimits(NamedTuple):
    """The table [terms] of the pack's tuning.toml, which says what each number means."""

    common_rarity: float = 12.0
    famous_rarity: float = 9.5
    slight_slip: float = 5.0
    plain_slip: float = 6.5
    near_slip: float = 9.5
    unsure: float = 0.7


class UnknownWord(NamedTuple):
    form: str
    """In lower case, like the other words here."""
    stem: str
    family: tuple[str, ...]
    """The word, and its regular inflections and derivatives that the lexicon lacks too."""
    near: str
    """Its best hypothesis, if that is at most one slip away."""
    is_plain_slip: bool
    """Whether it is the kind of misspelling that a writer may repeat, such as a common word spelt by ear."""
    is_foreign: bool
    may_be_name: bool
    """Whether a capital could excuse it: not if it only lacks an accent, or is a famous name misspelt."""
    most_confidence: float
    """How sure its fix can be at most: a word that may well be deliberate is never fixed unasked."""


class Describer:
    def __init__(self, pack: Pack, lexicon: Lexicon, excuses: Excuses) -> None:
        self._lexicon = lexicon
        self._excuses = excuses
        self._personal = frozenset(lexicon.personal_forms())
        self._limits = tuned(pack, "terms", TermLimits())
        endings = PackSettings.load(pack.lexicon / "morphology.toml").table("unknown_words").words("endings")
        self._endings = sorted(["", *endings], key=len, reverse=True)

    def describe(self, word: str, part: str, best: Hypothesis | None) -> UnknownWord:
        """`part` is what the lexicon lacks: the word itself, or one part of a compound."""
        form, limits = word.lower(), self._limits
        stems = (form.removesuffix(ending) for ending in self._endings if form.endswith(ending))
        stem = next((stem for stem in stems if len(stem) >= SHORTEST_STEM), form)
        family = tuple(it for ending in self._endings if (it := stem + ending) == form or not self._lexicon.lookup(it))
        is_foreign = self._excuses.is_good_foreign(part)
        # A relative of a word of the writer's dictionary is no slip for that word.
        if best is None or (best.word in self._personal and best.word.lower().removeprefix(stem) in self._endings):
            return UnknownWord(form, stem, family, "", False, is_foreign, True, limits.unsure)
        near = best.word.lower() if best.slip <= limits.near_slip else ""
        is_acronym = best.word.isupper() and near == form
        is_plain = not is_acronym and not (is_foreign and part != word) and self._is_plain_slip(best, is_foreign)
        has_no_vowel = VOWELS.isdisjoint(fold(part))
        is_abbreviation = best.origin == "shorthand" or (has_no_vowel and best.slip > limits.plain_slip)
        is_famous_name = best.rarity <= limits.famous_rarity and not self._lexicon.lookup(best.word.lower())
        # Many a term happens to be spelt like a little-known name.
        is_lowered_name = best.word.lower() == form and not is_famous_name
        is_deliberate = is_acronym or is_lowered_name or is_abbreviation or (is_foreign and best.origin != "accents")
        may_be_name = best.origin != "accents" and not is_famous_name
        most_confidence = limits.unsure if is_deliberate else 1.0
        return UnknownWord(form, stem, family, near, is_plain, is_foreign, may_be_name, most_confidence)

    def evidence(self, word: str, best: Hypothesis | None) -> dict[str, float]:
        """The numbers that `Speller.evidence` documents, but for the one that needs the index."""
        found, formations = self._excuses.attested.frequencies(word), self._excuses.formations
        lower, origin = word.lower(), best.origin if best else ""
        return {
            "length": len(word),
            "capitalised": float(word[:1].isupper()),
            "attested": found.native,
            "foreign": found.foreign,
            "good_foreign": float(self._excuses.is_good_foreign(word)),
            "clipping": float(formations.clipped_from(lower) >= self._excuses.costs.clipped_zipf),
            "formation": float(any(formations.of(lower))),
            "shorthand": float(origin == "shorthand"),
            "accents_only": float(origin == "accents"),
            "habit": float(best is not None and best.is_habit),
            "nearest_slip": min(best.slip, FAR) if best else FAR,
            "nearest_rarity": min(best.rarity, FAR) if best else FAR,
        }

    def _is_plain_slip(self, best: Hypothesis, is_foreign: bool) -> bool:
        limits = self._limits
        if best.rarity > limits.common_rarity:
            return best.slip <= limits.slight_slip and not is_foreign
        # A good foreign word that recurs is hardly the same slip of the fingers each time.
        return best.is_habit or best.slip <= (limits.slight_slip if is_foreign else limits.plain_slip)
