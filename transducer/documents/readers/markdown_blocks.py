"""The blocks that Markdown's dialects add to CommonMark, as rules for markdown-it."""

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from transducer.documents.readers.html import BRACES, RAW_TAGS, TAG

MAX_NESTING = 50

# These open a block that is not prose, and the function gives what closes it.
_RAW = re.compile(
    rf"\{{%-?\s*+(?P<liquid>{RAW_TAGS})\b|\{{\{{[<%]\s*+(?P<hugo>{RAW_TAGS})\b"
    r"|\\begin\{(?P<latex>[^{}\n]++)\}|(?P<fence>\$\$|%%)(?![^\n]*?(?P=fence))|(?P<maths>\\\[)[ \t]*+$",
    re.MULTILINE,
)
_CLOSERS = {
    "liquid": r"\{{%-?\s*+end{}\b",
    "hugo": r"\{{\{{[<%]\s*+/\s*+{}\b",
    "latex": r"\\end\{{{}\}}",
    "fence": "{}",
    "maths": r"\\\]",
}
_TITLE = r'[^"\n]*+(?:"(?P<title>[^\n]*)"[ \t]*+$)?'
# A line that is markup but for its title, and that needs no blank line before it or after it.
_FENCE = re.compile(
    rf'(?P<indents>!!!\+?|\?\?\?\+?|===[!+]*+(?= +"))[ ]{_TITLE}'  # MkDocs
    r'|:::++[ ]*+\{[^{}\n]*?\btitle="(?P<quoted>[^"\n]*+)"'  # Quarto
    r"|:::++[ ]?\w++(?:\[(?P<bracketed>[^\]\n]*+)\]|[ ]++(?P<bare>[^\s{:][^\n]*+))|:::|///[ \n]"  # Docusaurus, Pandoc
    r"|\[![\w-]++(?:\|[^\]\n]*+)?\](?!\()[-+]?[ \t]*+(?P<callout>[^\n]*+)"  # Obsidian, GitHub
    # A shortcode of Hugo or a tag of Jekyll, alone on its line
    r"|(?:\{\{[<%](?:[^{}]|\{[^{}]*+\})*+\}\}|\{%[^{}]*+\}|\{:[^{}\n]*+\}|\[\[?_?(?:TOC|toc)_?\]\]?)[ \t]*+$"
    r"|import [\w{}*, ]++['\"][^\n]*+"  # Docusaurus reads a .md file as MDX.
    r"|-++8<-++|\*\[[^\]\n]++\]:|\([\w:-]++\)=$",  # snippets, abbreviations, labels
    re.MULTILINE,
)
_DEFINITION = re.compile(r"\[\^[^\s\[\]]++\]:|[:~][ \t]")
# A statement goes on after a blank line if what follows is indented or closes a bracket.
_MODULE = re.compile(r"(?:import|export)\s(?=[^\n]*?[{=*'\"(]|default)(?:[^\n]++(?:\n++(?=[ \t})\]])|\n)?)++")
_COLUMNS = r"[ ]*+--++(?:[ ]++--++)++[ ]*+\n"
_ALIGNED_TABLE = re.compile(
    r"\+[-=:]{2}[-=:+]++[ ]*+(?:\n[ \t]*+[|+][^\n]*+)++"
    rf"|(?:---++[ ]*+\n(?:[^\n]++\n){{1,5}}?)?{_COLUMNS}(?!\n)(?:[^\n]*+\n){{1,200}}?[ ]*+--[- ]++$"
    rf"|[^\n]++\n{_COLUMNS}(?:[^\n]++\n?)++",
    re.MULTILINE,
)
_CELL = re.compile(r"[^\s|](?:[^\s|]| (?=[^\s|]))*+")
# Python's `re` may crash on a group that captures inside a possessive repeat, so this tag has none.
_BARE_TAG = re.sub(r"\(\?P<\w+>", "(?:", TAG)
_JSX_LINES = re.compile(rf"(?:(?:{_BARE_TAG}|</?>|{BRACES})[ \t]*+)++$|<!--(?s:.*?)(?:-->|\Z)", re.MULTILINE)
_INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]


def add_rules(parser: MarkdownIt, has_jsx: bool) -> None:
    ruler = parser.block.ruler
    ruler.before("table", "too_deep", _too_deep)
    ruler.before("table", "aligned_table", _aligned_table)
    ruler.after("fence", "raw", _raw, {"alt": _INTERRUPTS})
    ruler.after("raw", "dialect_fence", _fence, {"alt": _INTERRUPTS})
    ruler.after("dialect_fence", "definition", _definition, {"alt": ["paragraph", "reference"]})
    if has_jsx:
        ruler.disable(["code", "html_block"])
        ruler.after("dialect_fence", "jsx", _jsx, {"alt": _INTERRUPTS})


def _too_deep(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """markdown-it drops the rest of a text that is nested too deep. Here the deepest part is one flat paragraph."""
    if state.level < MAX_NESTING - 4:
        return False
    rules_block.paragraph(state, line, end, silent)
    state.tokens[-2].meta["is_doubtful"] = True
    return True


def _aligned_table(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Pandoc's tables that are aligned by hand, where a longer word would break a column."""
    found = _match(_ALIGNED_TABLE, state, line)
    if found is None or found.end() - 1 > state.eMarks[end - 1]:
        return False
    _pass(state, line, found.end() - 1)
    for row in range(line, state.line):
        row_start = state.src.rfind("\n", 0, state.bMarks[row]) + 1
        for cell in _CELL.finditer(state.src, state.bMarks[row], state.eMarks[row]):
            if cell[0].strip("+-=:"):
                token = state.push("inline", "", 0)
                token.content, token.map = cell[0], [row, row + 1]
                token.meta = {"column": cell.start() - row_start, "is_doubtful": True}
    return True


def _raw(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    found = _match(_RAW, state, line)
    if found is None or found.lastgroup is None:
        return False
    closer = _CLOSERS[found.lastgroup].format(re.escape(found[found.lastgroup]))
    # The search is remembered, or a text with many openers and no closer would be read again for each.
    known = state.env.setdefault("closers", {})
    if closer not in known or (known[closer] and known[closer].start() < found.end()):
        known[closer] = re.compile(closer).search(state.src, found.end())
    if known[closer] is None or known[closer].start() > state.eMarks[end - 1]:
        return False
    if not silent:
        _pass(state, line, known[closer].end())
    return True


def _fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    found = _match(_FENCE, state, line)
    if found and not silent:
        _pass(state, line, found.end() - 1)
        if title := found["title"] or found["quoted"] or found["bracketed"] or found["bare"] or found["callout"]:
            token = state.push("inline", "", 0)
            token.content, token.map = title, [line, line + 1]
            token.meta["column"] = found.start(found.lastgroup or 0) - state.src.rfind("\n", 0, found.start()) - 1
        if found["indents"]:
            _read_indented(state, state.sCount[line] + 4, end)
    return bool(found)


def _definition(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A footnote or the definition of a term. Its further paragraphs are indented, and are not code."""
    found = _match(_DEFINITION, state, line)
    if found and not silent:
        rules_block.paragraph(state, line, end, silent)
        _read_indented(state, state.sCount[line] + 4, end)
    return bool(found)


def _jsx(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    found = _match(_JSX_LINES, state, line) or (None if silent else _match(_MODULE, state, line))
    if found and not silent:
        _pass(state, line, found.end() - 1)
        if found.re is _JSX_LINES:
            token = state.push("jsx", "", 0)
            token.content, token.map = state.getLines(line, state.line, state.blkIndent, False), [line, state.line]
    return bool(found)


def _match(pattern: re.Pattern[str], state: StateBlock, line: int) -> re.Match[str] | None:
    return None if state.is_code_block(line) else pattern.match(state.src, state.bMarks[line] + state.tShift[line])


def _pass(state: StateBlock, line: int, offset: int) -> None:
    """Go on after the line that holds `offset`."""
    while state.eMarks[line] < offset:
        line += 1
    state.line = line + 1


def _read_indented(state: StateBlock, indent: int, end: int) -> None:
    first = state.skipEmptyLines(state.line)
    if first < end and state.sCount[first] >= indent:
        outer, state.blkIndent = state.blkIndent, indent
        state.push("body_open", "", 1)
        state.md.block.tokenize(state, first, end)
        state.push("body_close", "", -1)
        state.blkIndent = outer
