"""Filters the ranker's hypotheses of missing, stray, mistaken and swapped words through the tree.

A hypothesis stands only if the mended sentence has a tree nearly as sound, and a case that ends in `Accept` finds the
word's place in it. The surer the ranker, the more strain is allowed. That case explains the issue. A stray word is
looked at in the sentence as it was written.
"""

from collections.abc import Sequence
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING

from transducer.checking.context import Context
from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import deletion, insertion, move, on_one_span, rewrite
from transducer.checking.proposals.matching import Match, Matcher
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.rules import quoted
from transducer.language.compiling.check_rules import Case
from transducer.language.compiling.fixes import SLIPS, Acceptance
from transducer.parsing.parser import Parser

if TYPE_CHECKING:
    from transducer.ranking.word_slips import SlipFinder, WordSlip

MAX_TRIED = 3
"""How many hypotheses of one sentence get a tree."""
OUTDONE = 2.0
"""A hypothesis gets no tree if another source already mends the words beside it, with a score so much higher."""


class WordSlipSource:
    def __init__(self, parser: Parser, cases: Sequence[Case]) -> None:
        self._parser = parser
        self._cases = cases
        self._matcher = Matcher(cases)

    def propose(self, context: Context, others: Sequence[Proposal], floor: float) -> list[Proposal]:
        ranking = context.words.ranking
        if not self._cases or ranking is None or self._finder is None:
            return []
        tokens, entries = context.words.tokens, context.words.entries
        known = [bool(own) or token.kind in ("punct", "number") for token, own in zip(tokens, entries, strict=True)]
        caution = context.costs.proposals.caution
        floors = {kind: floor + caution - weight for kind, weight in self._heaviest.items()}
        slips = self._finder.slips(tokens, known, ranking, floors)
        if not slips:
            return []
        # The case of a stray word is known before the mended sentence is parsed, which often spares that.
        written = self._matcher.matches(context) if any(it.kind == "stray" for it in slips) else []
        worthy: list[tuple[float, WordSlip, Match | None]] = []
        for slip in slips:
            match = _accepting(slip, written) if slip.kind == "stray" else None
            if match or slip.kind != "stray":
                best = slip.odds - caution + (match.case.weight if match else self._heaviest[slip.kind])
                if best > max(floor, _rivalry(slip, others, context) - OUTDONE):
                    worthy.append((best, slip, match))
        worthy.sort(key=lambda it: -it[0])
        found = [self._proposal(slip, match, context) for _, slip, match in worthy[:MAX_TRIED]]
        return [proposal for proposal in found if proposal and proposal.score >= floor]

    @cached_property
    def _heaviest(self) -> dict[str, float]:
        """For each kind of slip, the greatest weight of a case that accepts it."""
        weights = dict.fromkeys(SLIPS, -inf)
        for case in self._cases:
            if isinstance(fix := case.fixes[0], Acceptance):
                weights[fix.slip] = max(weights[fix.slip], case.weight)
        return weights

    @cached_property
    def _finder(self) -> "SlipFinder | None":
        ranker = self._parser.ranker
        if ranker is None or not ranker.model.common:
            return None
        from transducer.ranking.word_slips import SlipFinder

        return SlipFinder(self._parser.pack, ranker, self._parser.reader.speller)

    def _proposal(self, slip: "WordSlip", match: Match | None, context: Context) -> Proposal | None:
        if not (edits := _edits(slip, context)):
            return None
        edit, tokens = edits[0], context.words.tokens
        origin, last = min(tokens[0].start, edit.start), max(tokens[-1].end, edit.end)
        mended = context.redone(context.text[origin : edit.start] + edit.replacement + context.text[edit.end : last])
        place = mended.covered(edit.start - origin, edit.start - origin + len(edit.replacement))
        eased = context.strain(context.covered(edit.start, edit.end)) - mended.strain(place)
        seen, proposal = context if match else mended, None
        is_sound = eased + max(slip.odds, 0.0) >= -context.costs.proposals.strain_margin
        if is_sound and (match := match or _accepting(slip, self._matcher.matches(mended))):
            start, end, replacements = on_one_span(context.text, edits)
            case, written = match.case, " ".join(token.text for token in tokens[slip.start : slip.end])
            message = seen.renderer.message(case.message, match.bindings, {"fix": slip.forms[0], "written": written})
            spans = [(word.token.start, word.token.end) for word in quoted(case.message, match)]
            related = spans if seen is context else [_before_edit(span, origin, edit) for span in spans]
            outside = tuple(dict.fromkeys(it for it in related if it[1] <= start or end <= it[0]))
            evidence = {"weight": case.weight, "odds": slip.odds - context.costs.proposals.caution}
            evidence |= {"doubt": match.doubt(), "lead": slip.lead, "eased": eased}
            new = range(slip.start, slip.end + len(mended.nodes) - len(context.nodes))
            evidence["relief"] = mended.fit_around(new) - context.fit_around(range(slip.start, slip.end))
            issue = Issue(start, end, replacements, case.category, case.rule, message, outside)
            proposal = Proposal(case, "ranker", issue, evidence)
        mended.discard()
        return proposal


def _accepting(slip: "WordSlip", matches: Sequence[Match]) -> Match | None:
    """The heaviest case that vouches for the slip's first word."""
    own = []
    for match in matches:
        fix = match.case.fixes[0]
        if isinstance(fix, Acceptance) and fix.slip == slip.kind and match.word(fix.slot).index == slip.start:
            own.append(match)
    own.sort(key=lambda match: -match.case.weight)
    return next((match for match in own if not match.is_excepted()), None)


def _edits(slip: "WordSlip", context: Context) -> list[Edit]:
    nodes = context.nodes
    if slip.kind == "missing":
        return [insertion(context, slip.start, form) for form in slip.forms]
    word = nodes[slip.start]
    if slip.kind == "stray":
        return [deletion(context, word, word)]
    if slip.kind == "swapped":
        return [edit for edit in [move(context, word, word, slip.end)] if edit]
    return [rewrite(context, word, word, form) for form in slip.forms]


def _rivalry(slip: "WordSlip", others: Sequence[Proposal], context: Context) -> float:
    tokens = context.words.tokens
    start, end = tokens[max(slip.start - 1, 0)].start, tokens[min(slip.end, len(tokens) - 1)].end
    return max([it.score for it in others if it.overlaps(start, end)], default=-inf)


def _before_edit(span: tuple[int, int], origin: int, edit: Edit) -> tuple[int, int]:
    """A span of the mended sentence, in the text. One inside the edit becomes the edit's own."""
    start, end = span[0] + origin, span[1] + origin
    shift = len(edit.replacement) - (edit.end - edit.start)
    if end <= edit.start:
        return start, end
    return (start - shift, end - shift) if start - shift >= edit.end else (edit.start, edit.end)
