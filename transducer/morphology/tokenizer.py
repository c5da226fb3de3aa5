"""Sentences and tokens, with offsets in the text as given.

One scan cuts the text with the patterns of `lexicon/tokens.toml`. A word that holds an apostrophe or a hyphen and that
the lexicon does not know whole then loses its elided words on the left and its enclitics on the right. Last, the tokens
that spell an entry of several words are joined.

The patterns are not asked about plain letters before a space or a comma, nor about a common mark before a space.
"""

from collections.abc import Iterator
from typing import Final

import regex

from transducer.errors import GreffeError
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.normal import APOSTROPHES, HYPHENS, INVISIBLE, first_word, normalise
from transducer.morphology.sentences import Splitter
from transducer.morphology.settings import NOTHING, PackSettings, any_of
from transducer.morphology.tokens import Token, new_token
from transducer.pack import Pack

FILE = "tokens.toml"

_LETTERS = rf"[\p{{L}}\p{{Nd}}](?:[\p{{L}}\p{{M}}\p{{Nd}}₀-₉]++|[{INVISIBLE}]++(?=\p{{L}}))*+"
_WORD = rf"{_LETTERS}(?:['-]{_LETTERS})*+"
_NUMBER = r"\d++(?:[.,]\d++){0,8}+(?!\p{L})"
_ONE_FOR_ONE: Final = dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-")
_LONGEST_SPLIT: Final = 100  # a longer string is no chain of clitics, and cutting it would take quadratic time


class Tokenizer:
    def __init__(self, pack: Pack, lexicon: Lexicon) -> None:
        settings = PackSettings.load(pack.lexicon / FILE)
        self._lexicon = lexicon
        self._splitter = Splitter(settings, lexicon)
        self._abbreviations = self._splitter.abbreviations
        self._elisions = frozenset(settings.words("elisions"))
        self._enclitic = regex.compile(rf"(?<=.){any_of(settings.words('enclitics'))}(?:$|(?<='))", regex.IGNORECASE)
        self._scanner = _scanner(settings)
        self._marks = frozenset([it for it in ".,;:!?" if (m := self._scanner.match(it)) and m.lastgroup == "punct"])

    def sentences(self, text: str) -> Iterator[list[Token]]:
        for sentence in self._splitter.split(text, self._scan(text)):
            yield self._with_phrases(text, sentence)

    def tokens(self, text: str) -> list[Token]:
        """The tokens of a text that is taken as one sentence."""
        return self._with_phrases(text, list(self._scan(text)))

    def _with_phrases(self, text: str, tokens: list[Token]) -> list[Token]:
        """The tokens, where those that spell an entry of several words have become one."""
        at = 0
        while self._lexicon.phrases and at < len(tokens) - 1:
            first = tokens[at]
            longest = self._lexicon.phrases.get(first.form.lower() if first.form.isalpha() else first_word(first.form))
            if longest is not None:
                self._join_phrase(text, tokens, at, longest)
            at += 1
        return tokens

    def _join_phrase(self, text: str, tokens: list[Token], at: int, longest: int) -> None:
        """Join the longest phrase that starts at this token, if there is one."""
        start, last = tokens[at].start, at
        while last + 1 < len(tokens) and sum(len(token.form) for token in tokens[at : last + 2]) < longest:
            last += 1
        for stop in range(last + 1, at + 1, -1):
            typed = text[start : tokens[stop - 1].end]
            form = " ".join(normalise(typed).split())
            if self._lexicon.is_phrase(form):
                tokens[at:stop] = [Token(typed, start, start + len(typed), form, "word")]
                return

    def _scan(self, text: str) -> Iterator[Token]:
        plain = text
        for variant, usual in _ONE_FOR_ONE.items():
            if variant in plain:
                plain = plain.replace(variant, usual)
        position = 0
        while True:
            # Most tokens are plain words, or marks before a space, and the scanner is slow to say so.
            start = position + 1 if plain.startswith(" ", position) else position
            if end := _plain_end(plain, start):
                group, position = "plain", end
            elif plain[start + 1 : start + 2] in ("", " ") and plain[start : start + 1] in self._marks:
                group, position = "punct", start + 1
            elif start < len(plain) and (match := self._scanner.search(plain, start, concurrent=False)):
                group, (start, position) = match.lastgroup or "other", match.span()
            else:
                return
            if group == "mistyped":
                letters = "".join(filter(str.isalpha, plain[start:position]))
                yield Token(text[start:position], start, position, letters + "'", "word")
                continue
            kind = _KINDS[group]
            if group == "word":
                *cuts, position = self._cuts(plain, start, position)
                for cut in cuts:
                    yield _token(text, start, cut, kind)
                    start = cut
                if cuts and plain[start - 1] == "'":  # what follows an elision may be any kind of token
                    position = start
                    continue
            yield _token(text, start, position, kind)

    def _cuts(self, text: str, start: int, end: int) -> list[int]:
        """Where the tokens of a chain of letters, hyphens and apostrophes end."""
        word = text[start:end]
        if len(word) > _LONGEST_SPLIT:
            return [end]
        follower = text[end : end + 1]
        if "'" in word and not self._lexicon.knows(normalise(word)):
            first = word[: word.index("'") + 1]
            if normalise(first).lower() in self._elisions:
                return [start + len(first), end]
        if follower == "'" and normalise(word).lower() + "'" in self._elisions:
            return [end + 1]
        if follower == "." and normalise(word) + "." in self._abbreviations and text[end + 1 : end + 2] != ".":
            return [end + 1]
        cuts = [end]
        while "-" in word and not self._lexicon.knows(normalise(word)) and (found := self._enclitic.search(word)):
            if not (found[0].islower() or word.isupper()):  # part of a name
                break
            if found.end() < len(word):
                cuts = [start + found.end(), end]
            cuts.insert(0, start + found.start())
            word = word[: found.start()]
        return cuts


def _scanner(settings: PackSettings) -> regex.Pattern[str]:
    usual = {"mistyped_elision": NOTHING, "opaque": NOTHING, "whole": NOTHING, "number": _NUMBER, "symbol": NOTHING}
    own = {key: settings.text(key, default) for key, default in usual.items()}
    try:
        return regex.compile(
            rf"""(?=\S) (?: (?P<plain> \p{{L}}++ (?=,|[ ](?!')) )
            | (?P<mistyped> {own["mistyped_elision"]}
            ) | (?P<opaque> \ufffc | {own["opaque"]}
            ) | (?P<whole> {own["whole"]}
            ) | (?P<number> {own["number"]}
            ) | (?P<word> {_WORD} )
            | (?P<symbol> {own["symbol"]}
            ) | (?P<punct> \.{{2,}}+ | -{{2,}}+ | \p{{P}} )
            | (?P<other> [^\s\p{{Cc}}\p{{Cf}}] (?:[\p{{M}}\p{{Emoji_Modifier}}] | \u200d\p{{So}})*+ ) )""",
            regex.VERBOSE,
        )
    except regex.error as error:
        for key in own:
            settings.pattern(key)  # names the faulty one
        raise GreffeError(f"the patterns of {FILE} do not go together: {error}") from error


_KINDS: Final = {"plain": "word", "whole": "word", "other": "symbol"} | {
    kind: kind for kind in ("word", "number", "punct", "symbol", "opaque")
}


def _plain_end(text: str, start: int) -> int:
    """Where the letters that start here end, if a comma, a space or the end of the text comes next; otherwise 0."""
    end, limit = start, min(start + _LONGEST_SPLIT, len(text))
    while end < limit and text[end].isalpha():
        end += 1
    follower = text[end : end + 1]
    is_closed = follower in ("", ",") or (follower == " " and not text.startswith("'", end + 1))
    return end if end > start and is_closed else 0


def _token(text: str, start: int, end: int, kind: str) -> Token:
    typed = text[start:end]
    return new_token(typed, start, end, normalise(typed), kind)
