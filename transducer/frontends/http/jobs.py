"""The work that a worker process does for the server."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from transducer.checking.issue import Issue
from transducer.documents.proofreader import Proofreader
from transducer.documents.settings import Settings
from transducer.frontends.http.guards import Refusal, internal_error
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack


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


engine = lru_cache(maxsize=1)(_Engine)


@lru_cache(maxsize=32)
def _proofreader(settings: Settings, selection: Selection) -> Proofreader:
    return Proofreader(engine(settings).checker.replace(**selection._asdict()), settings.pack)


def load(settings: Settings) -> dict[str, Rule]:
    """Get ready, and tell the rules by id. Checking the rules' descriptions loads what is loaded on first use."""
    checker = engine(settings).checker
    rules = {name: Rule(check.category, check.description, check.picky) for name, check in checker.rules.items()}
    # Cases are compiled on first use. A server would meet the rare ones over days, and grow a little each time.
    for case in (case for check in checker.rules.values() for case in check.cases):
        case.verify()
    for rule in list(rules.values())[:1]:
        checker.check(f"{rule.description} {rule.description[::-1].lower()}")
    return rules


def check(settings: Settings, selection: Selection, paragraphs: list[str]) -> list[Findings]:
    with discretion():
        proofreader, tokenizer = _proofreader(settings, selection), engine(settings).tokenizer
        return [
            Findings(proofreader.check_prose(prose), [(it[0].start, it[-1].end) for it in tokenizer.sentences(prose)])
            for prose in paragraphs
        ]


@contextmanager
def discretion() -> Iterator[None]:
    """A bug is logged here, since its frames cannot travel to the server without its message."""
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        raise internal_error(error) from None
