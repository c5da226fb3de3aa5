"""The markup inside a Markdown paragraph.

markdown-it does not tell where anything stands in a paragraph, so its rules are wrapped to note the span of each token
they make. What lies between those spans is prose. One more rule reads what the dialects add.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import regex
from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline

from transducer.documents.events import OBJECT, Event, Excerpt, Piece, Role, Space, amended, aside, words
from transducer.documents.readers.html import BRACES, TAG, TEMPLATE, Scanner
from transducer.documents.readers.inline import MAX_DEPTH, Inline, events_of
from transducer.documents.readers.markdown_tokens import Tokens

_BRACKETED = r"(?:[^\[\]]|\[[^\[\]]*+\])++"
_DIALECTS = rf"""
  (?P<cut> \A\[\^[^\s\[\]]++\]: | \A\[[ xX]\](?=[ ]) | \A[:~](?=\s) )
| (?P<cut> ^\{{\{{[<%][^{{}}]*+\}}\}} (?=[ ]?\p{{Lu}}) ) | \{{\{{[<%]\s*+/[^{{}}]*+\}}\}}   # shortcodes
| \^\[ (?P<note>{_BRACKETED}) \] | \[\^[^\s\[\]]++\]                                     # notes
| %% (?P<comment>[^%]*+) %% | \{{/\* (?P<comment>[^*]*+) \*/\}} | \{{\# (?P<comment>[^\#{{}}]*+) \#\}}
| \[\[ [^\[\]|]++ \| (?P<label>[^\[\]|]++) \]\]                                          # wiki links
| \[\[ (?P<context>\p{{Ll}}[\p{{L}}'’]*+ (?:[ ][\p{{L}}'’]++){{0,2}}) \]\]
| (?P<object> \[ [^\[\]]*+ \] \{{ [^{{}}]*? \blang= [^{{}}]*+ \}} )                      # Pandoc's spans
| \[ (?!@) (?P<label>[^\[\]]++) \] \{{ [^{{}}]*+ \}}
| == (?!\s) (?P<label>[^=\n]++) (?<!\s) ==
| (?P<object>
      \$\$[^$]++\$\$ | \$(?!\s)[^$]{{1,500}}+(?<!\s)\$(?!\d)
    | \\\( (?=\s|\w{{1,2}}\\\)|[^()]{{0,200}}?(?:[=+^_<>]|\\[a-zA-Z])) (?:[^\\]|\\[^()]){{1,500}}+ \\\)
    | \\\[ (?=\s|[^\[\]]{{0,200}}?(?:[=+^<>]|\\[a-zA-Z])) (?:[^\\]|\\[^\[\]]){{1,2000}}+ \\\]
    | \\@ref\([^()]*+\) | \\[a-zA-Z]++ (?:\[[^\[\]]*+\])? (?:\{{[^{{}}]*+\}})++
    | (?<![\w.])@[\w{{] (?:[\w}}]|[-:./](?=\w))*+ | \[ (?:[^\[\]@]{{0,80}}[\s;])? -?@[^\[\]]++ \] (?![(\[])  # citations
    | {TEMPLATE} | \{{[\w:-]++\}}`[^`]++` | !?\[\[[^\[\]]++\]\] | (?<=\])\[[\w-]++\]
    | (?<!\w):[a-z][a-z0-9_+-]++:(?!\w) | \+\+[\w+-]+?\+\+ )
| \{{ :?[ ]? (?:[\#.]|[\w-]*+=|-\}}) [^{{}}]*+ \}}? (?<=\}}) | (?<=\s)\^[\w-]++$         # attributes, ids of blocks
"""
_MARKDOWN = Inline(_DIALECTS).pattern
_MDX = Inline(rf"{_DIALECTS} | (?P<object>{BRACES}) | </?>").pattern
_JSX_TAG = regex.compile(TAG)

InlineRule = Callable[[StateInline, bool], bool]


def read(
    parser: MarkdownIt, references: dict[str, Any], content: str, outer: Scanner | None = None, nesting: int = 0
) -> Iterator[Event]:
    """An element that `content` opens ends with it, unless the `outer` scanner of the whole document is given."""
    html, done, depth = outer or Scanner(), 0, 0
    roles = [Role.PROSE]

    def prose(events: Iterable[Event]) -> Iterable[Event]:
        if depth:
            events = (it._replace(depth=it.depth + depth) if isinstance(it, Piece | Space) else it for it in events)
        return html.filter(events if roles[-1] is Role.PROSE else amended(events, role=roles[-1]))

    def inside(start: int, end: int) -> Iterator[Event]:
        if start < end and nesting < MAX_DEPTH:
            excerpt = Excerpt([Piece(content[start:end], start, end)])
            yield from excerpt.relocate(read(parser, references, excerpt.text, nesting=nesting + 1))

    for token in parser.inline.parse(content, parser, references, Tokens()):
        start, end = token.meta.get("span", (-1, -1))
        if start < done or (token.type == "text" and token.content):
            continue
        yield from prose(words(content, done, start))
        done = end
        if token.type in ("code_inline", "image") or token.markup == "autolink":
            yield from prose([Piece(OBJECT, start, end)])
            if token.type == "image" and content.startswith(token.content, start + 2):
                caption = amended(inside(start + 2, start + 2 + len(token.content)), role=_role(content, end))
                yield from aside(caption)
        elif token.type == "dialect":
            yield from prose(events_of(token.meta["match"], inside))
        elif token.type == "text_special":
            yield from prose([Piece(token.content, start, end)])
        elif token.type == "hardbreak":
            yield Space(end, end, "\n", depth)
        elif token.type == "html_inline":
            yield from html.read(content, start, end)
        elif token.tag in ("em", "strong", "s", "a"):
            depth += token.nesting
            if token.type == "link_open":
                roles.append(token.meta["role"])
            elif token.type == "link_close" and len(roles) > 1:
                roles.pop()
    yield from prose(words(content, done, len(content)))
    if outer is None:
        yield from html.close()


def add_rules(parser: MarkdownIt, has_jsx: bool) -> None:
    rules: dict[str, InlineRule] = {
        "backticks": rules_inline.backtick,
        "strikethrough": rules_inline.strikethrough.tokenize,
        "emphasis": rules_inline.emphasis.tokenize,
    }
    for name in ("newline", "escape", "link", "image", "autolink", "html_inline", "entity"):
        rules[name] = getattr(rules_inline, name)
    for name, rule in rules.items():
        parser.inline.ruler.at(name, _noting_spans(name, rule))
    dialects = partial(_matching, "dialect", _MDX if has_jsx else _MARKDOWN)
    parser.inline.ruler.after("text", "dialect", _noting_spans("dialect", dialects))
    # CommonMark misreads a tag when a template or JSX stands among its attributes.
    parser.inline.ruler.before("html_inline", "tag", _noting_spans("tag", partial(_matching, "html_inline", _JSX_TAG)))
    parser.inline.ruler2.disable("fragments_join")


def _role(content: str, end: int) -> Role:
    """The text of a link that ends at `end` is doubtful when it is also the name of the link's definition."""
    is_shortcut = content.endswith("]", 0, end) and content[content.rfind("[", 0, end) - 1 : end][:1] != "]"
    return Role.DOUBTFUL if is_shortcut or content.endswith("[]", 0, end) else Role.PROSE


def _matching(kind: str, pattern: regex.Pattern[str], state: StateInline, silent: bool) -> bool:
    found = pattern.match(state.src, state.pos, state.posMax)
    if found is None or (
        pattern is _JSX_TAG and "{" not in found[0] and '="' not in found[0] and "." not in found["name"]
    ):
        return False
    if not silent:
        state.push(kind, "", 0).meta["match"] = found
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
        if name in ("emphasis", "strikethrough"):  # Each delimiter is a token, which stays text if it finds no partner.
            while end > start:
                token = made.pop()
                token.meta["span"] = end - len(token.content), end
                end -= len(token.content)
        elif name == "link":
            opening = next(token for token in made if token.type == "link_open")
            opening.meta |= {"span": (start, start + 1), "role": _role(state.src, end)}
            made[-1].meta["span"] = state.md.helpers.parseLinkLabel(state, start, True), end
        elif made[-1].type not in ("text", "softbreak"):
            made[-1].meta["span"] = start, end
        return True

    return noting
