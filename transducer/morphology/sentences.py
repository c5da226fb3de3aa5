"""Where sentences end.

A sentence ends at a blank line, and after a full stop and its closing quotes when the next token can open one. A
single line break is a space, as in wrapped text, unless the next line clearly starts anew.
"""

import re
from collections.abc import Iterable, Iterator

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokens import Token

LONGEST_SENTENCE = 120
_LONGEST_ABBREVIATION = 6
_LINE_BREAK = re.compile(r"\r\n|[\n\r\x85\u2028]")
_PARAGRAPH_BREAK = re.compile(r"[\f\u2029]")
_STOPS = ".!?…"
_CLOSERS = frozenset("»”)]›")
_QUOTES = frozenset("\"'")
_BULLETS = frozenset("-–—•*·‣▪◦")
_PAUSES = (";", ":", ",")


class Splitter:
    def __init__(self, settings: PackSettings, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._titles = frozenset(settings.words("titles"))
        listed = settings.words("abbreviations")
        self.abbreviations = self._titles.union(listed, (word.capitalize() for word in listed))
        self._linking = frozenset(settings.words("linking_categories"))

    def split(self, text: str, tokens: Iterable[Token]) -> Iterator[list[Token]]:
        sentence: list[Token] = []
        stop: Token | None = None  # the token that may end the sentence, if only closers have followed it
        for token in tokens:
            if sentence:
                gap = text[sentence[-1].end : token.start]
                closes = token.form in _CLOSERS or (not gap and token.form in _QUOTES)
                if self._breaks(gap, sentence[-1], token, text) or (
                    stop and not closes and self._ends(stop, gap, token)
                ):
                    yield sentence
                    sentence = []
                elif len(sentence) == LONGEST_SENTENCE:
                    cut = _last_pause(sentence)
                    yield sentence[:cut]
                    sentence = sentence[cut:]
                if not closes:
                    stop = None
            sentence.append(token)
            if token.form[-1] in _STOPS and not _is_list_number(sentence):
                stop = self._with_abbreviation(sentence)
        if sentence:
            yield sentence

    def _with_abbreviation(self, sentence: list[Token]) -> Token:
        """The last token; a full stop that may belong to an abbreviation we do not list is given as a word."""
        stop = sentence[-1]
        if stop.form == "." and len(sentence) > 1 and (word := sentence[-2]).kind == "word" and word.end == stop.start:
            unknown = len(word.form) <= _LONGEST_ABBREVIATION and not self._lexicon.knows(word.form)
            if word.form.islower() and unknown:
                return stop._replace(kind="word")
        return stop

    def _ends(self, stop: Token, gap: str, following: Token) -> bool:
        if stop.kind != "punct":
            if stop.form == ".":
                return not (following.form[0].islower() or following.kind == "number" or following.form in _PAUSES)
            initial = len(stop.form) == 2 and stop.form.isupper()
            return not initial and stop.form not in self._titles and self._is_capitalised_common_word(following)
        if following.kind == "punct":
            return bool(gap) and following.form[0] not in _STOPS and following.form not in _PAUSES
        if following.form[0].islower():  # « Quoi ? dit-il »; after a full stop, it is a forgotten capital
            return bool(gap) and stop.form == "."
        return bool(gap) or following.kind == "word"

    def _breaks(self, gap: str, last: Token, following: Token, text: str) -> bool:
        if gap in ("", " "):
            return False
        breaks = len(_LINE_BREAK.findall(gap))
        if breaks > 1 or _PARAGRAPH_BREAK.search(gap):
            return True
        if not breaks:
            return False
        if following.form in _BULLETS:
            return True
        if following.kind == "number":
            return last.kind == "punct" and text[following.end : following.end + 2] in (". ", ") ")
        awaits = any(e.category in self._linking for e in self._lexicon.lookup(last.form)[:1])
        return not awaits and self._is_capitalised_common_word(following)

    def _is_capitalised_common_word(self, token: Token) -> bool:
        """Only the start of a sentence explains this capital."""
        lower = token.form.lower()
        if not token.form[0].isupper() or self._lexicon.zipf(token.form) >= self._lexicon.zipf(lower) > 0:
            return False
        return bool(self._lexicon.lookup(lower))


def _is_list_number(sentence: list[Token]) -> bool:
    return len(sentence) == 2 and sentence[0].kind == "number" and len(sentence[0].form) < 3


def _last_pause(sentence: list[Token]) -> int:
    """Where to cut a sentence that is too long: after its strongest pause in the second half."""
    for pause in _PAUSES:
        for index in range(len(sentence), len(sentence) // 2, -1):
            if sentence[index - 1].form == pause:
                return index
    return len(sentence)
