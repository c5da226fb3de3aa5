"""The parts of a document where its comments switch rules off."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from transducer.checking.issue import Issue
from transducer.documents.events import Comment, Event
from transducer.documents.lines import Lines

PREFIX = "greffe-"
DIRECTIVE = re.compile(PREFIX + r"(disable-next-line|disable-line|disable|enable)(?![\w-])(.*)", re.DOTALL)
_EVERY_RULE = "*"


class Silences:
    def __init__(self, text: str, comments: Iterable[Comment]) -> None:
        # By rule or category: where regions switch it, and the lines (start, end) where it is off.
        self._switches: dict[str, list[tuple[int, bool]]] = {}
        self._lines: dict[str, list[tuple[int, int]]] = {}
        directives = [(comment, found) for comment in comments if (found := DIRECTIVE.match(comment.text.strip()))]
        if not directives:
            return
        lines = Lines(text)
        next_lines = _next_lines(text, lines, [comment for comment, _ in directives])
        for comment, found in directives:
            verb, names = found[1], found[2].partition(" -- ")[0].replace(",", " ").split()
            for name in names or [_EVERY_RULE]:
                if verb in ("disable", "enable"):
                    self._switches.setdefault(name, []).append((comment.start, verb == "disable"))
                else:
                    line = lines.around(comment.start) if verb == "disable-line" else next_lines[comment]
                    self._lines.setdefault(name, []).append(comment.subject or line)
        for spans in self._lines.values():
            spans.sort()

    def cover(self, issue: Issue) -> bool:
        latest = (-1, False)
        for name in (issue.rule, issue.category, _EVERY_RULE):
            spans, switches = self._lines.get(name, []), self._switches.get(name, [])
            index = bisect_right(spans, issue.start, key=lambda span: span[0])
            if index and issue.start <= spans[index - 1][1]:
                return True
            if index := bisect_right(switches, (issue.start, True)):
                latest = max(latest, switches[index - 1])
        return latest[1]


def with_subjects(text: str, events: list[Event]) -> Iterator[Event]:
    """The events of a text that is held in another, with the line that each directive is about in the inner one."""
    found = {it: verb[1] for it in events if isinstance(it, Comment) and (verb := DIRECTIVE.match(it.text.strip()))}
    lines = Lines(text)
    next_lines = _next_lines(text, lines, list(found))
    for event in events:
        if isinstance(event, Comment) and event in found:
            is_next = found[event] == "disable-next-line"
            event = event._replace(subject=next_lines[event] if is_next else lines.around(event.start))
        yield event


def _next_lines(text: str, lines: Lines, directives: list[Comment]) -> dict[Comment, tuple[int, int]]:
    """For each directive, the first line after it that is neither blank nor just another directive."""
    found: dict[Comment, tuple[int, int]] = {}
    alone_on: dict[int, Comment] = {}
    for comment in reversed(directives):
        line = lines.position(comment.end)[0] + 1
        while line < len(lines) and not text[slice(*lines.span(line))].strip():
            line += 1
        found[comment] = found[alone_on[line]] if line in alone_on else lines.span(line)
        start, end = lines.around(comment.start)
        if comment.start - start + end - comment.end < 80 and not (
            text[start : comment.start].strip() or text[comment.end : end].strip()
        ):
            alone_on[lines.position(start)[0]] = comment
    return found
