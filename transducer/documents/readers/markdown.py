"""Markdown: CommonMark with tables, front matter, maths, footnotes and template tags.

markdown-it tells the lines of a block but not where anything stands within them. So the content of each block is
found again in its lines, and the inline rules are wrapped to note the span of each token they make. What lies
between those spans is prose.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from transducer.documents.events import OBJECT, Event, Excerpt, Mark, Piece, Space, words
from transducer.documents.lines import Lines
from transducer.documents.readers.html import TEMPLATE, Scanner
from transducer.errors import GreffeError

MAX_CHARACTERS = 8_000_000

_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?=[\w#\[\"'-])(?:.*\n)*?(?:\1|\.\.\.)[ \t]*$", re.MULTILINE)
_EXTENSION = re.compile(
    rf"(?P<object>\$\$[^$]++\$\$|\$(?!\s)[^$]{{1,500}}+(?<!\s)\$(?!\d)|{TEMPLATE}|\{{[\w:-]+\}}`[^`]++`"
    r"|\[-?@[^\[\]]++\]|\[\[[^\[\]]++\]\]|(?<!\w):[a-z][a-z0-9_+-]++:(?!\w))"
    r"|(?P<separator>^\[\^[^\s\[\]]++\]:|^\[![A-Za-z]++\]|^\[[ xX]\](?= )|^(?::::++|!!!)[^\n]*|^:(?= ))"
    r"|(?P<ignored>\[\^[^\s\[\]]++\]|\{:? ?[#.][^{}\n]*+\})",
    re.MULTILINE,
)
_FRAGMENT = re.compile(r"\n|\||[^\n|]+")
_SPECIAL = re.compile(r"[\\`*_\[\]<|]")

InlineRule = Callable[[StateInline, bool], bool]


def escape(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text)


def read(text: str) -> Iterator[Event]:
    if len(text) > MAX_CHARACTERS:
        raise GreffeError(f"the Markdown is longer than the limit of {MAX_CHARACTERS:,} characters; split it")
    text = text.replace("\0", "\ufffd")  # as markdown-it does
    plain = text.replace("\r\n", "\n").replace("\r", "\n")
    if front := _FRONT_MATTER.match(plain):
        plain = "\n" * front[0].count("\n") + plain[front.end() :]
    references: dict[str, Any] = {}
    tokens: list[Token] = []
    parser, lines, html, cursor = _parser(), Lines(text), Scanner(), 0
    parser.block.parse(plain, parser, references, tokens)
    for token in tokens:
        if token.type in ("inline", "html_block") and token.map and token.content:
            pieces = list(_find_again(token.content, text, lines, token.map[0] + 1, cursor))
            excerpt, cursor = Excerpt(pieces), pieces[-1].end if pieces else cursor
            if token.type == "inline":
                yield from excerpt.relocate(_inline(excerpt.text, references))
            else:
                yield from excerpt.relocate(html.read(excerpt.text, 0, len(excerpt.text)))
            yield Mark.BREAK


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


def _inline(content: str, references: dict[str, Any]) -> Iterator[Event]:
    parser, html, done, depth = _parser(), Scanner(), 0, 0

    def prose(events: Iterator[Piece | Space]) -> Iterator[Event]:
        return html.filter(event._replace(depth=depth) for event in events)

    for token in parser.inline.parse(content, parser, references, []):
        start, end = token.meta.get("span", (-1, -1))
        if start < done or (token.type == "text" and token.content):
            continue
        yield from prose(words(content, done, start))
        done = end
        if token.type in ("code_inline", "object", "image") or token.markup == "autolink":
            yield from prose(iter([Piece(OBJECT, start, end)]))
            if token.type == "image" and content.startswith(token.content, start + 2):
                caption = Excerpt([Piece(token.content, start + 2, start + 2 + len(token.content))])
                if "![" not in caption.text:
                    yield from (Mark.OPEN_ASIDE, *caption.relocate(_inline(caption.text, references)), Mark.CLOSE_ASIDE)
        elif token.type == "text_special":
            yield from prose(iter([Piece(token.content, start, end)]))
        elif token.type == "hardbreak":
            yield Space(end, end, "\n", depth)
        elif token.type == "html_inline":
            yield from html.read(content, start, end)
        elif token.type == "separator":
            yield Mark.BREAK
        elif token.tag in ("em", "strong", "s", "a"):
            depth += token.nesting
    yield from prose(words(content, done, len(content)))


def _extension(state: StateInline, silent: bool) -> bool:
    found = _EXTENSION.match(state.src, state.pos, state.posMax)
    if found is None or (found["separator"] and state.src.startswith("(", found.end())):
        return False
    if not silent:
        state.push(found.lastgroup or "", "", 0)
    state.pos = found.end()
    return True


def _noting_spans(name: str, rule: InlineRule) -> InlineRule:
    def noting(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        if not rule(state, silent):
            return False
        made, end = state.tokens[count:], state.pos
        if not made:
            return True
        if name in ("emphasis", "strikethrough"):  # a token a delimiter, which stays text if it finds no partner
            while end > start:
                token = made.pop()
                token.meta["span"] = end - len(token.content), end
                end -= len(token.content)
        elif name == "link":
            next(token for token in made if token.type == "link_open").meta["span"] = start, start + 1
            made[-1].meta["span"] = state.md.helpers.parseLinkLabel(state, start, True), end
        elif made[-1].type not in ("text", "softbreak"):
            made[-1].meta["span"] = start, end
        return True

    return noting


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 50}).enable(["table", "strikethrough"])
    rules: dict[str, InlineRule] = {
        "backticks": rules_inline.backtick,
        "strikethrough": rules_inline.strikethrough.tokenize,
        "emphasis": rules_inline.emphasis.tokenize,
    }
    for name in ("newline", "escape", "link", "image", "autolink", "html_inline", "entity"):
        rules[name] = getattr(rules_inline, name)
    for name, rule in rules.items():
        parser.inline.ruler.at(name, _noting_spans(name, rule))
    parser.inline.ruler.after("text", "extension", _noting_spans("extension", _extension))
    parser.inline.ruler2.disable("fragments_join")
    parser.parse("*a*")  # the rule chains are compiled on first use, which two threads must not do at once
    return parser
