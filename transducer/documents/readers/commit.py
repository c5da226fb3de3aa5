"""A commit message as git hands it to an editor or a hook: plain text, without comments, trailers and the diff."""

import re
from collections.abc import Iterator

from transducer.documents.events import Comment, Event, Mark
from transducer.documents.readers import plain
from transducer.documents.readers.outline import with_plain_line_ends

_NOT_PROSE = re.compile(
    r"^(?:\S -++ >8 -++|diff --git )(?s:.*)"
    r"|^[#;](?P<comment>.*+)"
    r"|\A(?:(?:fixup|squash|amend)! .*+|(?:Merge|Revert) .*+"
    r"|[a-z]++(?:\([^()\n]*+\))?!?:[ \xa0]|[\w./-]++:[ \xa0]|\[[^\[\]\n]*+\] )"
    r"|^(?:[A-Z]\w*+(?:-\w++)++|Fixes|Closes|Refs|Resolves|Cc|Link|See): .*+|^BREAKING CHANGE: "
    r"|^(?:(?<=\n\n)|(?<=\n \n))(?:(?: {4}|\t).*+\n?)++|^```(?s:.*?)(?:^```|\Z)",
    re.MULTILINE,
)


def read(text: str) -> Iterator[Event]:
    done = 0
    for found in _NOT_PROSE.finditer(with_plain_line_ends(text)):
        yield from plain.read(text, done, found.start())
        yield Mark.BREAK
        if found["comment"]:
            yield Comment(found["comment"], *found.span())
        done = found.end()
    yield from plain.read(text, done)
