"""The work that a worker process does for the server."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

from transducer.checking.issue import Issue
from transducer.documents.proofreader import Proofreader
from transducer.documents.settings import Settings
from transducer.frontends.http.guards import internal_error
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack
from transducer.workbench.drawing.svg import draw_svg


class Rule(NamedTuple):
    category: str
    description: str
    picky: bool


class Selection(NamedTuple):
    """The rules that a request wants, as `Checker` takes them."""

    enabled: frozenset[str]
    disabled: frozenset[str]
    picky: bool


class Findings(NamedTuple):
    issues: list[Issue]
    sentences: list[tuple[int, int]]


class _Engine:
    def __init__(self, settings: Settings) -> None:
        self.checker = settings.checker()
        self.tokenizer = Tokenizer(Pack.find(settings.pack), self.checker.speller.lexicon)


_engine = lru_cache(maxsize=1)(_Engine)


@lru_cache(maxsize=32)
def _proofreader(settings: Settings, selection: Selection) -> Proofreader:
    return Proofreader(_engine(settings).checker.replace(**selection._asdict()), settings.pack)


def load(settings: Settings) -> dict[str, Rule]:
    """Get ready, and tell the rules by id. Checking the rules' descriptions loads what is loaded on first use."""
    checker = _engine(settings).checker
    rules = {name: Rule(check.category, check.description, check.picky) for name, check in checker.rules.items()}
    for rule in list(rules.values())[:1]:
        checker.check(f"{rule.description} {rule.description[::-1].lower()}")
    return rules


def check(settings: Settings, selection: Selection, paragraphs: list[str]) -> list[Findings]:
    with _discretion():
        proofreader, tokenizer = _proofreader(settings, selection), _engine(settings).tokenizer
        return [
            Findings(proofreader.check_prose(prose), [(it[0].start, it[-1].end) for it in tokenizer.sentences(prose)])
            for prose in paragraphs
        ]


def draw(settings: Settings, text: str, marked: list[tuple[int, int]]) -> list[dict[str, Any]]:
    """The tree of each sentence: a drawing, and its links as (dependent, label, governor)."""
    with _discretion():
        return [
            {
                "svg": draw_svg(sentence, marked),
                "links": [(it.token.text, it.label, it.governor.token.text) for it in sentence.nodes if it.governor],
            }
            for sentence in _engine(settings).checker.parse(text)
        ]


@contextmanager
def _discretion() -> Iterator[None]:
    """A bug is logged here, since its frames cannot travel to the server without its message."""
    try:
        yield
    except Exception as error:
        raise internal_error(error) from None
