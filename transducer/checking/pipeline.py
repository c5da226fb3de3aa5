"""The stages of checking, in order. Start reading here.

    tokens -> ranking -> boldness -> trees -> proposals, tried together in drafts -> decision -> issues

Stages take the sentences of a passage: a paragraph, or a part of a very long one. A sentence's result depends on its
passage and on nothing else.
"""

from collections.abc import Iterable, Iterator
from typing import Final

from transducer.checking import density
from transducer.checking.context import Context
from transducer.checking.costs import costs_of
from transducer.checking.decision.model import log_odds
from transducer.checking.decision.selection import Decision, Verdict
from transducer.checking.issue import Issue
from transducer.checking.mending import Mending
from transducer.checking.paragraph import Paragraph
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.sources import Sources
from transducer.checking.proposals.typography import RegexCases
from transducer.collector import CollectorPaused, postpone_full_collection
from transducer.language.compiling.check_rules import Check
from transducer.morphology.tokens import Token
from transducer.parsing.parser import Parser

MAX_PASSAGE: Final = 32
"""In sentences."""

Passage = list[list[Token]]


class Pipeline:
    """`confidence` is the setting of that name: how sure an issue must be."""

    def __init__(self, parser: Parser, checks: Iterable[Check], confidence: float) -> None:
        cases = [case for check in checks for case in check.cases]
        self._parser = parser
        self._leniency = max(0.0, -log_odds(confidence))
        self._sources = Sources(parser, [case for case in cases if not case.is_regex], self._leniency)
        self._regex_cases = RegexCases([case for case in cases if case.is_regex])
        self.decision = Decision(parser.pack, confidence, ranked=parser.ranker is not None)

    def issues(self, text: str) -> list[Issue]:
        issues = [verdict.issue for verdict in self.verdicts(text) if verdict.issue]
        return sorted(issues, key=lambda issue: issue.start)

    def verdicts(self, text: str) -> list[Verdict]:
        """Every proposal, with its issue or the reason why it has none."""
        return self.decision.decide(self.proposals(text), text)

    def proposals(self, text: str) -> list[Proposal]:
        proposals: list[Proposal] = []
        opaque: list[tuple[int, int]] = []
        for batch in self._batches(text):
            postpone_full_collection()
            with CollectorPaused():
                contexts = self._parse(text, batch)
                for context in contexts:
                    opaque += [(token.start, token.end) for token in context.words.tokens if token.kind == "opaque"]
                    proposals += Mending(context, self._sources).proposals()
                for context in contexts:
                    context.discard()
        return proposals + self._regex_cases.propose(text, opaque)

    def contexts(self, text: str) -> list[Context]:
        """The sentences as the checks first see them."""
        return [context for batch in self._batches(text) for context in self._parse(text, batch)]

    def _batches(self, text: str) -> Iterator[list[Passage]]:
        """Each stage takes several passages before the next stage starts, which keeps it in the processor's cache."""
        batch: list[Passage] = []
        for passage in _passages(text, self._parser.tokenizer.sentences(text)):
            batch.append(passage)
            if sum([len(it) for it in batch]) >= MAX_PASSAGE:
                yield batch
                batch = []
        if batch:
            yield batch

    def _parse(self, text: str, batch: list[Passage]) -> list[Context]:
        parser, costs = self._parser, costs_of(self._parser.pack)
        ranked, start = parser.reader.rank_all([tokens for passage in batch for tokens in passage]), 0
        for passage in batch:
            own, start = ranked[start : start + len(passage)], start + len(passage)
            for words, boldness in zip(own, density.boldness(own, costs), strict=True):
                density.embolden(words, boldness, costs)
        read = [parser.read_for_search(words) for words in ranked]
        sentences = [parser.parse_words(words) for words in read]
        contexts = [Context(text, it, parser, costs.proposals.hypothesis_floor - self._leniency) for it in sentences]
        _join_paragraphs(contexts, batch)
        return contexts


def _join_paragraphs(contexts: list[Context], batch: list[Passage]) -> None:
    """Show each sentence the others of its own passage."""
    start = 0
    for passage in batch:
        own, start = contexts[start : start + len(passage)], start + len(passage)
        paragraph = Paragraph(own)
        for place, context in enumerate(own):
            context.join(paragraph, place)


def _passages(text: str, sentences: Iterable[list[Token]]) -> Iterator[Passage]:
    passage: Passage = []
    for tokens in sentences:
        if passage and (len(passage) == MAX_PASSAGE or text.count("\n", passage[-1][-1].end, tokens[0].start) > 1):
            yield passage
            passage = []
        passage.append(tokens)
    if passage:
        yield passage
