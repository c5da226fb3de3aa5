"""A sentence with some fixes applied, and the way back from its offsets to those of the text."""

from dataclasses import replace

from transducer.checking.issue import Edit, Issue


class Draft:
    def __init__(self, text: str, start: int, end: int) -> None:
        self.text = text[start:end]
        self._original = text
        self._origins: list[tuple[int, int]] = [(offset, offset + 1) for offset in range(start, end)]
        """For each character, the span that it came from."""
        self._rewritten = [False] * (end - start)

    def apply(self, issue: Issue) -> None:
        """Make the first replacement of an issue that is placed in the text."""
        covered = [i for i, (start, _) in enumerate(self._origins) if issue.start <= start < issue.end]
        first, end, new = covered[0], covered[-1] + 1, issue.replacements[0]
        self.text = self.text[:first] + new + self.text[end:]
        self._origins[first:end] = [(issue.start, issue.end)] * len(new)
        self._rewritten[first:end] = [True] * len(new)

    def placed(self, issue: Issue) -> Issue | None:
        """An issue of the draft, in the text; none if it stands on part of a fix, or would undo one."""
        start, end = self._span(issue.start, issue.end)
        refines = self._origins.count((start, end)) == issue.end - issue.start and self._rewritten[issue.start]
        if not (refines or self._is_intact(issue.start, issue.end)):
            return None
        if refines and (not issue.replacements or issue.replacements[0] == self._original[start:end]):
            return None
        intact = [edit for edit in issue.alternatives if self._is_intact(edit.start, edit.end)]
        return replace(
            issue,
            start=start,
            end=end,
            related=tuple(self._span(*span) for span in issue.related),
            alternatives=tuple(Edit(*self._span(edit.start, edit.end), edit.replacement) for edit in intact),
        )

    def _is_intact(self, start: int, end: int) -> bool:
        first, last = self._span(start, end)
        return last - first == end - start and not any(self._rewritten[start:end])

    def _span(self, start: int, end: int) -> tuple[int, int]:
        return self._origins[start][0], self._origins[end - 1][1]
