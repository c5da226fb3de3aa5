"""The tokens of LaTeX, and where its arguments and environments end."""

import re
from bisect import bisect_left
from collections import defaultdict

_LINE_END = r"(?:\r\n?+|\n)"
_BLANK = rf"[ \t]*+{_LINE_END}[ \t]*+{_LINE_END}"
_VERBATIM = (
    r"\\(?:[vV]erb\*?|lstinline|mint(?:inline)?|url|path)(?![a-zA-Z])(?:\[[^\[\]]*+\])?"
    r"(?:(?:\{\w++\})?(?P<fence>[|!+=/@#\"'])[^\r\n]{0,1000}?(?P=fence)|(?:\{(?:[^{}]|\{[^{}]*+\})*+\})++"
    r"|(?P<other>[^\w\s{\[])[^\r\n]{0,1000}?(?P=other))"
)
TOKEN = re.compile(
    rf"%(?P<comment>[^\r\n]*+)(?:(?!{_BLANK}){_LINE_END}[ \t]*+)?"
    rf"|(?P<separator>{_BLANK}\s*+|&|\\\\\*?(?:\[[^\[\]]*+\])?|\\(?:input|include)[ \t]++[^\s{{}}\\%]++)"
    r"|(?P<chunk>(?<![^\r\n])<<[^<>\r\n]*+>>=(?:[^@<]|(?<![\r\n])[@<])*+@)"  # the code of knitr and Sweave
    r"|(?P<space>[ \t\r\n]++)"
    r"|(?P<object>\$\$(?:\\.|[^$\\])*+\$\$|\$(?:\\.|(?!\n\s*\n)[^$\\])*+\$"
    rf"|\\\((?:\\[^()]|[^\\])*+\\\)|\\\[(?:\\[^\[\]]|[^\\])*+\\\]|{_VERBATIM})"
    r"|\\(?P<accent>[`'^~=.\"]|[urHvck](?![a-zA-Z]))[ ]*"
    r"(?P<base>\{(?:\\[ij] ?|[a-zA-Z])\}|\\[ij]\b(?: |\{\})?|[a-zA-Z])"
    r"|\\(?P<edge>begin|end)\s*\{(?P<environment>[^{}]*+)\}"
    r"|\\[egx]?def\s*\\(?P<defined>[a-zA-Z@]*+)(?P<parameters>[^{}\r\n]*+)"
    r"|\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand)\*?\s*+\{?\s*+\\(?P<declared>[a-zA-Z@]++|.)\s*+\}?"
    r"|\\(?P<command>[a-zA-Z]++|.)(?:(?<=[a-zA-Z])\*)?"
    r"|(?P<ligature>~|---?|``|''|<<|>>)"
    r"|[^\\%&$~{} \t\r\n`'<>-]++|.",
    re.DOTALL,
)
_BRACES = re.compile(rf"{_VERBATIM}|\\href(?P<address>\{{[^{{}}]*+\}})|\\.|%[^\r\n]*|[{{}}]", re.DOTALL)
_END = re.compile(r"\\end\s*\{([^{}]*+)\}")
_OPTION = re.compile(r"\[(?:[^\[\]{}]|\{(?:[^{}]|\{[^{}]*+\})*+\}|\[[^\[\]]*+\])*+\]|<[\d+,-]++>")
_GAP = re.compile(rf"(?:(?!{_BLANK})(?:[ \t\xa0]++|%[^\r\n]*+|{_LINE_END}))*+")
_COMMAND = re.compile(r"\\[a-zA-Z@]++")
_AFTER_WORD = re.compile(rf"\{{\}}|(?!{_BLANK})[ \t\r\n]*+")


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.partners: dict[int, int] = {}
        """For each opening brace that is closed, where."""
        opened = []
        for found in _BRACES.finditer(text):
            if found[0] == "{":
                opened.append(found.start())
            elif found["address"]:  # A % in there starts no comment.
                self.partners[found.start("address")] = found.end() - 1
            elif found[0] == "}" and opened:
                self.partners[opened.pop()] = found.start()
        self._ends: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for found in _END.finditer(text):
            self._ends[found[1]].append(found.span())

    def end_of(self, environment: str, position: int) -> tuple[int, int] | None:
        """The span of the next `\\end` of an environment."""
        ends = self._ends.get(environment, [])
        index = bisect_left(ends, (position, 0))
        return ends[index] if index < len(ends) else None

    def after_options(self, position: int) -> int:
        while option := _OPTION.match(self.text, position):
            position = option.end()
        return position

    def argument(self, position: int) -> tuple[int, int] | None:
        """The span of the next mandatory argument: a group with its braces, or a command."""
        position = _after(_GAP, self.text, self.after_options(_after(_GAP, self.text, position)))
        if position in self.partners:
            return position, self.partners[position] + 1
        command = _COMMAND.match(self.text, position)
        return command.span() if command else None

    def after_eaten_space(self, position: int) -> int:
        """TeX eats the space after a command: that is how a letter is written in the middle of a word."""
        return _after(_AFTER_WORD, self.text, position)


def _after(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position
