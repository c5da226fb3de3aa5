"""Mends a sentence in drafts, since one error upsets several rules, and hides or distorts the errors beside it.

Each round applies the likely proposals that cannot affect each other, parses the draft, and asks every source again.
A proposal that vanishes was another view of a mended error. One that appears was hidden, or follows from a fix. The
last draft then tells how well each fix reads among the others.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from transducer.checking.context import Context
from transducer.checking.draft import Draft
from transducer.checking.issue import Edit
from transducer.checking.proposals.evidence import change_of, gain_of
from transducer.checking.proposals.proposal import Proposal, precedence
from transducer.checking.proposals.sources import Sources
from transducer.checking.proposals.spelling import is_worth_drafting, reconsider

MAX_DRAFTS: Final = 5
APART: Final = 3
"""Fixes with so many words between them are tried in the same draft."""


class Mending:
    def __init__(self, context: Context, sources: Sources) -> None:
        self._original = self._context = context
        self._sources = sources
        self._first_sight = self._open = sources.propose(context)
        """`_open` holds the proposals about the latest draft, placed in the text."""
        self._closed: list[Proposal] = []
        tokens = context.words.tokens
        self._draft = Draft(context.text, tokens[0].start, tokens[-1].end)

    def proposals(self) -> list[Proposal]:
        """All that was proposed, each after those that it rests on."""
        for _ in range(MAX_DRAFTS):
            step = self._next_step()
            changed = [reconsider(fix, place, self._context) for fix, place in self._draft.places.items()]
            if not (step or any(changed)):
                break
            self._take(step)
        for fix in self._draft.places:
            self._review(fix)
        if self._context is not self._original:
            self._context.discard()
        return self._closed + self._open

    def _next_step(self) -> list[Proposal]:
        """Misspellings come first, since the words around them cannot be judged before."""
        leaders: list[Proposal] = []
        for proposal in sorted([it for it in self._open if it.score >= 0], key=precedence):
            if not any(it.overlaps(proposal.issue.start, proposal.issue.end) for it in leaders):
                leaders.append(proposal)
        step: list[Proposal] = []
        for proposal in sorted(filter(self._can_be_drafted, leaders), key=lambda it: it.source != "spelling"):
            if all(_go_together(proposal, other) for other in step):
                step.append(proposal)
        return step

    def _can_be_drafted(self, proposal: Proposal) -> bool:
        if proposal.source == "spelling":
            return is_worth_drafting(proposal, self._context.costs.spelling)
        return bool(proposal.issue.replacements) and proposal.issue.category in ("grammar", "spelling")

    def _take(self, step: list[Proposal]) -> None:
        draft, earlier = self._draft, self._context
        draft.apply(step)
        respelt = [place for fix, place in draft.places.items() if fix.source == "spelling"]
        self._context = earlier.redone(draft.text, respelt)
        if earlier is not self._original:
            earlier.discard()
        before, self._open = self._open, self._placed(self._sources.propose(self._context))
        self._closed += step
        for proposal in before:
            if proposal not in step and not any(self._is_same(proposal, it) for it in self._open):
                self._set_aside(proposal, step)

    def _placed(self, found: list[Proposal]) -> list[Proposal]:
        draft, kept = self._draft, []
        for fix in draft.places:
            fix.evidence.pop("undone", None)
        for proposal in found:
            placed = draft.placed(proposal)
            if placed is None or _goes_too_far(proposal, draft.touched(proposal.issue.start, proposal.issue.end)):
                continue
            if draft.undoes(placed):
                for fix in placed.refines:
                    fix.evidence["undone"] = max(fix.evidence.get("undone", placed.score), placed.score)
                continue
            is_new = placed.evidence["uncovered"] = not any(self._is_same(placed, it) for it in self._first_sight)
            if is_new and not placed.refines:
                causes = [fix for span in proposal.issue.related for fix in draft.touched(*span)]
                placed.follows = causes[0] if causes else None
            kept.append(placed)
        return kept

    def _set_aside(self, proposal: Proposal, step: Sequence[Proposal]) -> None:
        """A proposal that a step made vanish speaks for the nearest fix if it is the same, and else against it."""
        if not step or proposal.score < 0:
            return
        winner = proposal.gives_way_to = min(step, key=lambda fix: _distance(fix, proposal))
        self._closed.append(proposal)
        if not (proposal.issue.replacements and _clash(winner, proposal)):
            return
        if self._is_same(winner, proposal):
            winner.evidence["support"] = max(winner.evidence.get("support", 0.0), proposal.score)
        elif proposal.case.priority >= winner.case.priority and proposal.source != "spelling":
            rivalry = proposal.score - winner.score
            winner.evidence["rivalry"] = max(winner.evidence.get("rivalry", rivalry), rivalry)
            if rivalry > -self._context.costs.agreement.alternative_margin / 2:
                _offer_too(winner, proposal.edit, self._original.text)

    def _review(self, fix: Proposal) -> None:
        """Ask the last draft whether the sentence is better for a fix."""
        context, (start, end), evidence = self._context, self._draft.places[fix], fix.evidence
        ranking, place = context.words.ranking, context.covered(start, end)
        if ranking is None or "hyphen" in evidence:
            return
        back = change_of(Edit(start, end, self._original.text[fix.issue.start : fix.issue.end]), context)
        if fix.source != "spelling" and not fix.refines and (loss := gain_of(back, context)) is not None:
            evidence["gain"] = -loss
        if back.start < back.end:
            evidence["fit"] = min(ranking.own_fits[back.start : back.end])
        if fix.fit_around is not None and not fix.refines:
            evidence["relief"] = context.fit_around(range(back.start, back.end)) - fix.fit_around
        evidence["eased"] = evidence.get("strain", 0.0) - context.strain(place)
        near = [it for it in self._open if it.words.start <= place.stop + 1 and place.start <= it.words.stop + 1]
        if near:
            evidence["unrest"] = max(it.score for it in near)

    def _is_same(self, one: Proposal, other: Proposal) -> bool:
        """Whether two proposals make the same text, whatever their spans."""
        if not one.overlaps(other.issue.start, other.issue.end):
            return False
        if not (one.issue.replacements and other.issue.replacements):
            return one.case is other.case
        start, end = min(one.issue.start, other.issue.start), max(one.issue.end, other.issue.end)
        text = self._original.text
        return len({text[start : it.start] + it.replacement + text[it.end : end] for it in (one.edit, other.edit)}) == 1


def _goes_too_far(proposal: Proposal, earlier: Sequence[Proposal]) -> bool:
    """A rule may match its own fix for ever, and the ranker alone must not guess again at a word that was guessed."""
    if proposal.source == "ranker":
        return any(fix.source in ("spelling", "ranker") for fix in earlier)
    return proposal.source == "rule" and any(fix.case is proposal.case for fix in earlier)


def _go_together(one: Proposal, other: Proposal) -> bool:
    if one.source == other.source == "spelling" or (one.repair is not None and one.repair is other.repair):
        return True
    return _distance(one, other) >= APART


def _distance(one: Proposal, other: Proposal) -> int:
    """How many words lie between two proposals; none if one speaks of the other's words."""
    if one.overlaps(other.issue.start, other.issue.end):
        return -1
    return 0 if _clash(one, other) else max(one.words.start - other.words.stop, other.words.start - one.words.stop)


def _clash(one: Proposal, other: Proposal) -> bool:
    """Whether one proposal would change a word that the other changes or rests on."""
    spans = [(other.issue.start, other.issue.end), *other.issue.related]
    return any(one.overlaps(*span) for span in spans) or any(other.overlaps(*span) for span in one.issue.related)


def _offer_too(proposal: Proposal, edit: Edit, text: str) -> None:
    issue = proposal.issue
    if issue.start <= edit.start and edit.end <= issue.end:
        widened = text[issue.start : edit.start] + edit.replacement + text[edit.end : issue.end]
        proposal.issue = replace(issue, replacements=tuple(dict.fromkeys([*issue.replacements, widened])))
    elif not proposal.overlaps(edit.start, edit.end):
        proposal.issue = replace(issue, alternatives=tuple(dict.fromkeys([*issue.alternatives, edit])))
