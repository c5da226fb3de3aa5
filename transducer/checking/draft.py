"""A sentence with some proposals applied, and the way back from its offsets to those of the text."""

from collections.abc import Iterable
from dataclasses import replace

from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.proposal import Proposal


class Draft:
    def __init__(self, text: str, start: int, end: int) -> None:
        self._original, self._start, self._end = text, start, end
        self.text = text[start:end]
        self.places: dict[Proposal, tuple[int, int]] = {}
        """The proposals applied, in the order of the text, each with the span of its first replacement here."""

    def apply(self, proposals: Iterable[Proposal]) -> None:
        """Add proposals that are placed in the text. Those applied before are read again, and may have changed."""
        fixes = list(self.places)
        for proposal in proposals:
            fixes = [fix for fix in fixes if fix not in proposal.refines] + [proposal]
        self.text, self.places, done = "", {}, self._start
        for fix in sorted(fixes, key=lambda fix: fix.issue.start):
            start, end, replacement = fix.edit
            self.text += self._original[done:start] + replacement
            self.places[fix], done = (len(self.text) - len(replacement), len(self.text)), end
        self.text += self._original[done : self._end]

    def touched(self, start: int, end: int) -> list[Proposal]:
        """The proposals applied in a span of the draft."""
        return [fix for fix, (first, last) in self.places.items() if first < end and start < last]

    def placed(self, proposal: Proposal) -> Proposal | None:
        """A proposal about the draft, as one about the text. If it touches earlier fixes, it takes them in."""
        issue = self._trimmed(proposal.issue)
        earlier = self.touched(issue.start, issue.end)
        if earlier and not issue.replacements:
            return None
        first = min([issue.start, *(self.places[fix][0] for fix in earlier)])
        last = max([issue.end, *(self.places[fix][1] for fix in earlier)])
        start, end = self._origin(first, last)
        widened = tuple(self.text[first : issue.start] + it + self.text[issue.end : last] for it in issue.replacements)
        related = [self._origin(*span) for span in issue.related]
        intact = [edit for edit in issue.alternatives if not self.touched(edit.start, edit.end)]
        issue = replace(
            issue,
            start=start,
            end=end,
            replacements=widened,
            related=tuple(dict.fromkeys(span for span in related if span[1] <= start or end <= span[0])),
            alternatives=tuple(Edit(*self._origin(edit.start, edit.end), edit.replacement) for edit in intact),
        )
        respellings = {} if earlier else proposal.respellings
        return replace(proposal, issue=issue, refines=tuple(earlier), respellings=respellings)

    def undoes(self, proposal: Proposal) -> bool:
        """Whether a placed proposal gives the text back as it was written."""
        issue = proposal.issue
        return bool(proposal.refines) and issue.replacements[0] == self._original[issue.start : issue.end]

    def _trimmed(self, issue: Issue) -> Issue:
        """An issue without the earlier fixes at its edges that it only quotes, as an insertion does its neighbours."""
        for fix in self.touched(issue.start, issue.end) if issue.replacements else ():
            first, last = self.places[fix]
            quoted, new = self.text[max(first, issue.start) : min(last, issue.end)], issue.replacements
            if first <= issue.start and last < issue.end and all(it.startswith(quoted) for it in new):
                issue = replace(issue, start=last, replacements=tuple(it.removeprefix(quoted) for it in new))
            elif issue.start < first and issue.end <= last and all(it.endswith(quoted) for it in new):
                issue = replace(issue, end=first, replacements=tuple(it.removesuffix(quoted) for it in new))
        return issue

    def _origin(self, start: int, end: int) -> tuple[int, int]:
        """The span of the text that a span of the draft comes from, widened to whole fixes."""
        first, last = start + self._start, end + self._start
        for fix, (fix_start, fix_end) in self.places.items():
            if fix_start <= start:
                first = fix.issue.start if start < fix_end else fix.issue.end + start - fix_end
            if fix_start < end:
                last = fix.issue.end + max(end - fix_end, 0)
        return first, last
