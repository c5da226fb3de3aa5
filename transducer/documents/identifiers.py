"""Words that look like code although no markup says so. This step follows the reader of every format."""

import re
from collections.abc import Iterable, Iterator

from transducer.documents.events import OBJECT, Event, Piece, Role

_SIGN = re.compile(r"[=$%&:\\<>{@#.,;\[(/|`][\w){/\"']|[a-z][A-Z]")
_NAME = r"[A-Za-z_][A-Za-z0-9_-]*+"
_IDENTIFIER = re.compile(
    rf"""
    (?<!\w) (?: [a-z]{{2,12}}:// | [A-Z]:\\ ) \S++                       # an address, which the tokenizer knows
    | (?P<code>
        `[^`\n]{{1,200}}+` | \{{\{{[^{{}}]*+\}}\}} | [$%\#]?\{{[\w.:!-]++\}}
      | </?{_NAME} (?: \s[\w:-]++=[^<>]*+ )? /?>
      | (?<![\w$%]) [$%] (?: {_NAME} %? | \({_NAME}\) [a-z]? )          # a variable
      | (?<!\w) \w*+ (?: (?: &\#?\w{{2,8}}; | \\[xu][0-9a-f] ) \w*+ )++        # a word with an escaped letter
      | \\[A-Za-z]++ (?: \{{[^{{}}]*+\}} )*+                            # a macro
      | (?<!\w) [@\#] \w++ (?: [-:./]\w++ )++                           # a reference
      | (?<![\w.-]) [\w.-]++ (?: (?: :: | -> | == | = ) (?: [\w/-]++ (?:\.\w++)*+ | "[^"]*+" ) )++
      | (?<![\w.]) \w[\w.]*+ \(\) )
    | (?<![\w-]) (?P<doubtful>
        {_NAME} (?: \.(?=[a-z]){_NAME} | [:/|]{_NAME} | [(\[][A-Za-z_]\w{{3}}[\w.,]*+[)\]]? )++
      | (?<![^\s(]) [.:]{_NAME}
      | [a-z]++[A-Z][A-Za-z0-9]*+
      | (?<=\S[,;]) {_NAME} (?=[,;]\S|$) | ^{_NAME} (?=[,;]{_NAME}[,;]\S)  # a field of a record
      ) (?!\w)
    """,
    re.VERBOSE,
)


def without_identifiers(events: Iterable[Event]) -> Iterator[Event]:
    """What can only be code becomes an object. What may also be a slip of the writer becomes doubtful prose."""
    for event in events:
        if isinstance(event, Piece) and _SIGN.search(event.text) and event.literal:
            yield from _split(event)
        else:
            yield event


def _split(piece: Piece) -> Iterator[Piece]:
    done = 0
    for found in _IDENTIFIER.finditer(piece.text):
        if not found.lastgroup:
            continue
        if done < found.start():
            yield piece.part(done, found.start())
        name = piece.part(*found.span())
        yield name._replace(text=OBJECT) if found["code"] else name._replace(role=max(piece.role, Role.DOUBTFUL))
        done = found.end()
    if done < len(piece.text):
        yield piece.part(done, len(piece.text))
