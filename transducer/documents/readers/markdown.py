"""Markdown: CommonMark with tables, and what MkDocs, Obsidian, Hugo, Jekyll, Pandoc and Quarto add to it.

markdown-it tells the lines of a block, but not its columns. So the content of each block is found again in its lines,
and `markdown_inline` reads it. The dialects' blocks are in `markdown_blocks`.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from transducer.documents.events import Event, Excerpt, Mark, Piece, Role, Unread, amended
from transducer.documents.lines import Lines
from transducer.documents.readers import front_matter, html, markdown_blocks, markdown_inline
from transducer.documents.readers.anchors import Anchors
from transducer.documents.readers.markdown_tokens import Tokens
from transducer.errors import GreffeError

MAX_CHARACTERS = 8_000_000
MAX_LINES = 1_000_000
MAX_ADMONITION_DEPTH = 5

_FRAGMENT = re.compile(r"\n|\||[^\n|]+")
_SPECIAL = re.compile(r"[\\`*_\[\]<|]")
# MyST writes an admonition as a fence with a name, whose first lines may be options.
_ADMONITION = re.compile(
    r"\{(?:admonition|attention|caution|danger|dropdown|exercise|hint|important|note|seealso|solution|tip|warning)\}"
)
_OPTIONS = re.compile(r"\A(?::[\w-]++:.*+\n?)++")
_LINK_TO_HEADING = re.compile(r"(?:\]\(|\]: *+|href=\")#([^\s)\"]++)|\[\[#([^\[\]|]++)")


def escape(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)


def read(text: str, has_jsx: bool = False, depth: int = 0) -> Iterator[Event]:
    if len(text) > MAX_CHARACTERS:
        raise GreffeError(f"the Markdown is longer than the limit of {MAX_CHARACTERS:,} characters; split it")
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise GreffeError(f"the Markdown is longer than the limit of {MAX_LINES:,} lines; split it")
    text = text.replace("\0", "\ufffd")  # as markdown-it does
    parser, lines, scanner, cursor = _parser(has_jsx), Lines(text), html.Scanner(), 0
    events, start = front_matter.read(text)
    yield from events
    body = "\n" * (lines.position(start)[0] - 1) + text[start:].replace("\r\n", "\n").replace("\r", "\n")
    references: dict[str, Any] = {}
    tokens = Tokens([Token("start", "", 0)])
    parser.block.parse(body, parser, references, tokens)
    anchors = Anchors(found[1] or found[2] for found in _LINK_TO_HEADING.finditer(text))
    hidden_at = 0
    for before, token in pairwise(tokens):
        if token.map is None or not token.content:
            continue
        line, is_fence = token.map[0] + 1, token.type == "fence"
        first = lines.span(line)[0]
        if is_fence and token.level == 0 and len(token.content.splitlines()) == token.map[1] - line:
            yield Unread("this block is never closed", first, first, is_fault=False)
        is_admonition = is_fence and depth < MAX_ADMONITION_DEPTH and _ADMONITION.match(token.info)
        if token.type not in ("inline", "html_block", "jsx") and not is_admonition:
            continue
        cursor = max(cursor, first + token.meta.get("column", 0))
        if pieces := list(_find_again(token.content, text, lines, line + is_fence, cursor)):
            excerpt, cursor, hidden_at = Excerpt(pieces), pieces[-1].end, hidden_at if scanner.is_hiding else first
            if is_admonition:
                events = read(_OPTIONS.sub(lambda found: "\n" * len(found[0]), excerpt.text), depth=depth + 1)
            else:
                events = _content(token, excerpt.text, scanner, partial(markdown_inline.read, parser, references))
            is_named = before.type == "heading_open" and anchors.role(token.content) is Role.DOUBTFUL
            if is_named or "is_doubtful" in token.meta:
                events = amended(events, role=Role.DOUBTFUL)
            yield from excerpt.relocate(events)
            yield Mark.BREAK
    yield from (unread._replace(start=hidden_at, end=hidden_at) for unread in scanner.close())


def _content(token: Token, text: str, scanner: html.Scanner, inline: Callable[..., Iterator[Event]]) -> Iterator[Event]:
    if token.type == "jsx":
        return inline(text, scanner)
    if token.type == "html_block" or scanner.is_hiding:  # The tag that ends the hiding may stand in a paragraph.
        return amended(scanner.read(text, 0, len(text)), escape=html.escape_xml)
    return scanner.filter(inline(text))


def _find_again(content: str, text: str, lines: Lines, line: int, cursor: int) -> Iterator[Piece]:
    """A block's content in the source. A line end takes in the indentation and the `>` that follow it."""
    cursor, line_ended = max(cursor, lines.span(line)[0]), None
    for fragment in _FRAGMENT.findall(content):
        if fragment == "\n":
            line += 1
            line_ended = cursor if line_ended is None else line_ended
            cursor = max(cursor, lines.span(line)[0])
            continue
        if not text.startswith(fragment, cursor) or line_ended is not None:
            fragment = fragment.lstrip(" \t")  # markdown-it may have turned a tab into spaces
        start = text.find(fragment, cursor, lines.span(line)[1])
        if fragment and start >= 0:
            if line_ended is not None:
                yield Piece("\n", line_ended, start)
            cursor, line_ended = start + len(fragment), None
            yield Piece(fragment, start, cursor)


@cache
def _parser(has_jsx: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": markdown_blocks.MAX_NESTING}).enable(["table", "strikethrough"])
    markdown_blocks.add_rules(parser, has_jsx)
    markdown_inline.add_rules(parser, has_jsx)
    parser.parse("*a*")  # The rule chains are compiled on first use, which two threads must not do at once.
    return parser
