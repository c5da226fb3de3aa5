"""The public face of Greffe."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from transducer.checking.capitals import check_in_ordinary_case
from transducer.checking.issue import Issue
from transducer.checking.pipeline import Pipeline
from transducer.checking.vocabulary import Census, WriterTerms, described
from transducer.collector import CollectorPaused, promote_all
from transducer.errors import GreffeError, nearest
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.compiling.check_rules import CATEGORIES, Check
from transducer.language.grammar import load_grammar
from transducer.pack import Pack
from transducer.parsing.parser import Parser, load_ranker
from transducer.parsing.sentence import Sentence

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

BATCH_SIZE = 32
BATCHES_AHEAD = 32
MAX_CORRECTION_ROUNDS = 3


@dataclass(frozen=True)
class _Options:
    pack: Path | None
    rules: tuple[Path, ...]
    words: tuple[str, ...]
    disabled: frozenset[str]
    enabled: frozenset[str]
    picky: bool
    confidence: float
    norm: str | None
    ranker: bool


class Checker:
    """Checks texts. It can be shared between threads, and pickles as its options alone.

    pack: the folder of a language pack; French by default.
    rules: rule files, or folders of them, that add to the pack's rules, replace them or disable them.
    words: the lines of personal dictionaries.
    disabled, enabled: rule ids or categories. An id overrides its category, and `enabled` overrides `picky`.
    picky: also report what is a matter of convention or taste.
    confidence: report issues at least this sure, from 0 to 1. Higher finds fewer errors and raises fewer alarms.
    norm: "classical" or "reformed" holds the text to one spelling; by default both are accepted.
    ranker: False leaves the rules to themselves.
    """

    def __init__(
        self,
        *,
        pack: str | PathLike[str] | None = None,
        rules: Iterable[str | PathLike[str]] = (),
        words: Iterable[str] = (),
        disabled: Iterable[str] = (),
        enabled: Iterable[str] = (),
        picky: bool = False,
        confidence: float = 0.5,
        norm: str | None = None,
        ranker: bool = True,
    ) -> None:
        self._configure(
            _Options(
                None if pack is None else Path(pack),
                tuple(Path(path) for path in _several(rules)),
                _several(words),
                frozenset(_several(disabled)),
                frozenset(_several(enabled)),
                picky,
                confidence,
                norm,
                ranker,
            )
        )

    def check(self, text: str) -> list[Issue]:
        """The issues of a text, in order; they never overlap."""
        if not isinstance(text, str):
            raise TypeError(f"the text to check must be a str, not {type(text).__name__}")
        return writer_terms(self, text).respected(issues_of_passage(self, text))

    def correct(self, text: str) -> str:
        """The text with the first replacement of each issue, and of the issues that those uncover."""
        seen = {text}
        for _ in range(MAX_CORRECTION_ROUNDS):
            corrected = apply_first_replacements(text, self.check(text))
            if corrected in seen:
                break
            seen.add(text := corrected)
        return text

    def suggest(self, word: str) -> list[str]:
        """Spellings for one word, best first, without context."""
        return self.speller.suggest(word)

    def parse(self, text: str) -> list[Sentence]:
        return list(self._parser.parse(text))

    def check_many(self, texts: Iterable[str], executor: "Executor | None" = None) -> Iterator[list[Issue]]:
        """The issues of each text, in order. Texts are read only as needed, so the stream may be endless."""
        if executor is None:
            yield from map(self.check, texts)
            return
        remaining = iter(texts)
        running: deque[Future[list[list[Issue]]]] = deque()
        try:
            while batch := list(islice(remaining, BATCH_SIZE)):
                running.append(executor.submit(_check_batch, self, batch))
                if len(running) >= BATCHES_AHEAD:
                    yield from running.popleft().result()
            while running:
                yield from running.popleft().result()
        finally:
            for future in running:
                future.cancel()

    def replace(self, **options: Any) -> "Checker":
        """A checker with some options changed, which shares with this one all that they do not touch."""
        other = object.__new__(Checker)
        for name, kind in (("words", tuple), ("disabled", frozenset), ("enabled", frozenset)):
            if name in options:
                options[name] = kind(_several(options[name]))
        if "rules" in options:
            options["rules"] = tuple(Path(path) for path in _several(options["rules"]))
        other._configure(replace(self._options, **options), self)
        return other

    @property
    def rules(self) -> Mapping[str, Check]:
        """Every check of the pack and the extra rule files, by id, whether it is on or off."""
        return self._parser.grammar.checks

    @property
    def speller(self) -> Speller:
        return self._parser.reader.speller

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._options,)

    def _configure(self, options: _Options, model: "Checker | None" = None) -> None:
        if not 0 <= options.confidence <= 1:
            raise GreffeError(f"confidence must be between 0 and 1, not {options.confidence}")
        self._options = options
        with CollectorPaused():
            self._parser: Parser = _parser(options, model)
            if model is None:
                promote_all()
        known = [*self.rules, *CATEGORIES]
        for name in sorted((options.disabled | options.enabled).difference(known)):
            raise GreffeError(f"no rule or category '{name}'{nearest(name, known)}")

    @cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline(self._parser, filter(self._is_on, self.rules.values()), self._options.confidence)

    def _is_on(self, check: Check) -> bool:
        options = self._options
        for name in (check.name, check.category):
            if name in options.disabled or name in options.enabled:
                return name not in options.disabled
        return options.picky or not check.picky


def parser_of(checker: Checker) -> Parser:
    """For the layers above. It is no method, since those of a Checker are public for good."""
    return checker._parser


def issues_of_passage(checker: Checker, text: str) -> list[Issue]:
    """The issues of a part of a document. They depend on nothing else, and have yet to go through `writer_terms`."""
    issues = check_in_ordinary_case(text, checker._pipeline.issues, checker.speller.lexicon)
    return described(issues, text, checker.speller, checker._options.confidence)


def writer_terms(checker: Checker, document: str) -> WriterTerms:
    return WriterTerms(Census(document), checker._options.confidence)


def apply_first_replacements(text: str, issues: Iterable[Issue]) -> str:
    parts, done = [], 0
    for issue in issues:
        if issue.replacements:
            parts += [text[done : issue.start], issue.replacements[0]]
            done = issue.end
    return "".join([*parts, text[done:]])


def _parser(options: _Options, model: Checker | None) -> Parser:
    def same(*names: str) -> bool:
        return model is not None and all(getattr(options, it) == getattr(model._options, it) for it in ("pack", *names))

    if model and same("rules", "words", "norm", "ranker"):
        return model._parser
    pack = Pack.find(options.pack)
    grammar = model._parser.grammar if model and same("rules") else load_grammar(pack, options.rules)
    speller = model.speller if model and same("words", "norm") else Speller(options.pack, options.words, options.norm)
    if model and same("ranker"):
        return Parser(pack, grammar, speller, model._parser.ranker)
    return Parser(pack, grammar, speller, load_ranker(pack, speller) if options.ranker else None)


def _several(values: Iterable[Any] | str | PathLike[str]) -> tuple[Any, ...]:
    """A lone string is one value, not its letters."""
    return (values,) if isinstance(values, str | PathLike) else tuple(values)


@lru_cache(4)
def _unpickled(options: _Options) -> Checker:
    """Cached, so that a worker loads the pack once however many tasks it is sent."""
    return Checker(**vars(options))


def _check_batch(checker: Checker, texts: list[str]) -> list[list[Issue]]:
    return [checker.check(text) for text in texts]
