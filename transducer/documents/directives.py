"""Writing the comment that switches a rule off for one line."""

import re
from collections.abc import Iterator

from transducer.checking.issue import Edit, Issue
from transducer.documents.blocks import apply
from transducer.documents.disable_comments import PREFIX
from transducer.documents.formats import blocks, named
from transducer.documents.lines import Lines, line_end_of
from transducer.documents.macros import NO_MACROS, Macros

_REST_OF_WORD = re.compile(r"[^\s<*_\]|\\\"]*")
MAX_LINES_ABOVE = 12


def disabling_edit(text: str, format: str, offset: int, rule: str, macros: Macros = NO_MACROS) -> Edit | None:
    """An insertion that disables `rule` at `offset` and leaves the prose as it is; None where there is none."""
    prose = [block.text.split() for block in blocks(text, format, macros=macros)]
    for edit in _candidates(text, format, offset, rule):
        moved = offset + len(edit.replacement) if edit.start <= offset else offset
        after = list(blocks(apply(text, [edit]), format, macros=macros))
        probe = Issue(moved, moved, (), "", rule, "")
        if after and after[0].is_disabled(probe) and [block.text.split() for block in after] == prose:
            return edit
    return None


def _candidates(text: str, format: str, offset: int, rule: str) -> Iterator[Edit]:
    template, lines = named(format).comment, Lines(text)
    if template is None:
        return
    start, end = lines.around(offset)
    if template.endswith("\n"):
        if format == "po":
            from transducer.documents.readers.po import entry_start

            start = entry_start(text, offset)
        comment = template.format(f"{PREFIX}disable-next-line {rule}").replace("\n", line_end_of(text))
        # In some formats a comment can only stand above the whole paragraph, cue or value.
        for line in range(lines.position(start)[0], 0, -1)[:MAX_LINES_ABOVE]:
            start, end = lines.span(line)
            yield Edit(start, start, text[start : end - len(text[start:end].lstrip(" \t"))] + comment)
        return
    comment = template.format(f"{PREFIX}disable-line {rule}")
    end = start + len(text[start:end].rstrip())
    yield Edit(end, end, f" {comment}")
    # The line may end inside a tag, or after the last cell of a table.
    if word := _REST_OF_WORD.match(text, offset):
        yield Edit(word.end(), word.end(), comment)
