"""The tests that the description of a word is compiled into."""

from typing import Final

from transducer.language.compiling.signature import WordList
from transducer.language.interface import Word
from transducer.language.matching.expressions import Expression
from transducer.terms.hierarchy import TOP
from transducer.terms.term import CATEGORY

_REMEMBERED_SHAPES: Final = 256


class Description:
    """A test of one word. This base class accepts any word."""

    def __init__(self, types: dict[str, int], words: WordList | None = None) -> None:
        self.types = types
        """For each feature, the values that a matching word may have."""
        self.words = words
        """The forms, lemmas and classes of which a matching word has one, if the description names any."""
        self.category: int = types.get(CATEGORY, TOP)
        self.is_slow = False

    def test(self, word: Word) -> bool:
        """Most words fail on their category, which is the quickest thing to look at."""
        return word.term.category & self.category != 0 and self.holds(word)

    def holds(self, word: Word) -> bool:
        return True


ANY_WORD: Final = Description({})


class Typed(Description):
    """`plu`: the word is known to be of this type. When `unifying`, as in `?plu`, it only has to allow it."""

    def __init__(self, feature: str, code: int, unifying: bool) -> None:
        super().__init__({feature: code})
        self._feature = feature
        self._code = code
        self._unifying = unifying
        self._is_category = feature == CATEGORY

    def holds(self, word: Word) -> bool:
        own = word.term.category if self._is_category else word.term.types.get(self._feature, TOP)
        common = own & self._code
        return common != 0 if self._unifying else common == own


class Listed(Description):
    """`"form"`, `<lemma>` or `@class`."""

    def __init__(self, words: WordList) -> None:
        super().__init__({}, words)
        self._forms = words.forms or None
        self._lemmas = words.lemmas or None
        self._classes = tuple(words.classes)

    def holds(self, word: Word) -> bool:
        reading = word.reading
        if self._forms is not None and reading.written in self._forms:
            return True
        if self._lemmas is not None and reading.lemma in self._lemmas:
            return True
        for name in self._classes:
            if name in reading.classes:
                return True
        return False


class Shaped(Description):
    """`~"…"`: a regular expression for the word as it is typed."""

    def __init__(self, expression: Expression) -> None:
        super().__init__({})
        self.is_slow = True
        self._expression = expression
        self._verdicts: dict[str, bool] = {}

    def holds(self, word: Word) -> bool:
        typed = word.reading.typed
        if not self._expression.needles.fit(typed):
            return False
        verdict = self._verdicts.get(typed)
        if verdict is None:
            if len(self._verdicts) >= _REMEMBERED_SHAPES:
                self._verdicts.clear()
            verdict = self._verdicts[typed] = self._expression.is_whole(typed)
        return verdict


class Negated(Description):
    def __init__(self, part: Description) -> None:
        super().__init__({})
        self.is_slow = part.is_slow
        self._part = part

    def holds(self, word: Word) -> bool:
        return not self._part.test(word)


class Combination(Description):
    def __init__(self, parts: list[Description], types: dict[str, int], words: WordList | None) -> None:
        super().__init__(types, words)
        self.is_slow = any(part.is_slow for part in parts)
        self._parts = (*[it for it in parts if not it.is_slow], *[it for it in parts if it.is_slow])


class AllOf(Combination):
    def holds(self, word: Word) -> bool:
        for part in self._parts:
            if not part.test(word):
                return False
        return True


class AnyOf(Combination):
    def holds(self, word: Word) -> bool:
        for part in self._parts:
            if part.test(word):
                return True
        return False
