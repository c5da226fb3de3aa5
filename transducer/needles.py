"""Finds pieces of text without which a regular expression cannot match. Most texts then need no search at all.

A search costs far more than looking for a string, and an expression that is never searched for is never compiled.
"""

import re
from typing import Final

Choice = tuple[str, ...]
"""Some strings, of which a text must hold one."""

MAX_STRINGS: Final = 16
MAX_CHOICES: Final = 3
_LETTER: Final = r"\\x[0-9a-fA-F]{2}|\\u[0-9a-fA-F]{4}|\\[^\w\s]"
_PART: Final = re.compile(
    rf"""(?P<open> \( (?: \? (?: <?[=!] | i?: | > ) | (?![?*]) ) ) | (?P<close> \) ) | (?P<bar> \| )
    | (?P<repeat> (?: [?*+] | \{{ (?=,?\d) \d* (?:,\d*)? \}} ) [?+]? )
    | (?P<set> \[ (?: {_LETTER} | [^\\\[\]^-] )+ -? \] )
    | (?P<other> \[ \^?+ (?: \\. | [^\\\[\]] )+ \] | \\[pP] \{{ [^{{}}]* \}}
      | \\ (?: [AbBdDnsStwWZ] | [1-9] (?!\d) ) | [.^$] )
    | (?P<letter> {_LETTER} | [^\\\[({{] )""",
    re.VERBOSE,
)
_MEMBER: Final = re.compile(rf"{_LETTER}|.", re.DOTALL)
_AT_LEAST_ONCE: Final = re.compile(r"\+|\{0*[1-9]")


class Needles:
    def __init__(self, source: str) -> None:
        self._ignores_case = "(?i" in source
        whole = _read(source.removeprefix("(?i)"))
        endings = [ending for branch in whole.branches for ending in branch.run]
        self.endings = self._as_sought(tuple(endings)) if all(endings) else ()
        """Every match ends with one of these, if there are any."""
        choices = dict.fromkeys([self._as_sought(choice) for choice in whole.choices()])
        self.choices = tuple(sorted(choices, key=_commonness)[:MAX_CHOICES])

    def are_in(self, text: str) -> bool:
        """False if the expression is sure to match nowhere in a text."""
        if self._ignores_case and self.choices:
            text = folded(text)
        return all(holds(text, choice) for choice in self.choices)

    def fit(self, text: str) -> bool:
        """False if the expression is sure not to match the whole of a text."""
        if self.endings:
            return (folded(text) if self._ignores_case else text).endswith(self.endings)
        return self.are_in(text)

    def _as_sought(self, choice: Choice) -> Choice:
        return tuple(dict.fromkeys([folded(it) if self._ignores_case else it for it in choice]))


class _Branch:
    """What is known so far of one side of a `|`."""

    def __init__(self) -> None:
        self.choices: list[Choice] = []
        self.run = [""]
        """The strings that its latest parts can spell together."""
        self.is_exact = True
        """Whether the run is the whole branch."""

    def add(self, strings: list[str], repeat: str) -> None:
        """Go on with a part that spells one of some strings."""
        if len(self.run) * len(strings) > MAX_STRINGS:
            self.cut()
        if not repeat or _AT_LEAST_ONCE.match(repeat):
            self.run = [start + end for start in self.run for end in strings]
        if repeat or len(self.run) > MAX_STRINGS:
            self.cut()

    def cut(self) -> None:
        """Go on with a part that may spell anything."""
        if all(self.run) and len(self.run) <= MAX_STRINGS:
            self.choices.append(tuple(self.run))
        self.run, self.is_exact = [""], False


class _Group:
    def __init__(self, opening: str) -> None:
        self._opening = opening
        self.branches = [_Branch()]

    def close(self, outer: _Branch, repeat: str) -> None:
        if all(branch.is_exact for branch in self.branches) and not self._opening.endswith(("=", "!")):
            outer.add([string for branch in self.branches for string in branch.run], repeat)
            return
        outer.cut()
        if not self._opening.endswith("!") and (not repeat or _AT_LEAST_ONCE.match(repeat)):
            outer.choices += self.choices()

    def choices(self) -> list[Choice]:
        for branch in self.branches:
            branch.cut()
        if len(self.branches) == 1:
            return self.branches[0].choices
        if not all(branch.choices for branch in self.branches):
            return []
        choice = tuple([it for branch in self.branches for it in min(branch.choices, key=_commonness)])
        return [choice] if len(choice) <= MAX_STRINGS else []


def _read(source: str) -> _Group:
    """Nothing is learnt from an expression with a flag, a nested set or anything else unusual."""
    parts, groups = list(_PART.finditer(source)), [_Group("")]
    for at, part in enumerate(parts if sum([len(it[0]) for it in parts]) == len(source) else []):
        branch, kind, text = groups[-1].branches[-1], part.lastgroup, part[0]
        repeat = (parts[at + 1]["repeat"] or "") if at + 1 < len(parts) else ""
        if kind == "letter":
            branch.add([_letter(text)], repeat)
        elif kind == "set":
            branch.add([_letter(it) for it in _MEMBER.findall(text[1:-1])], repeat)
        elif kind == "open":
            groups.append(_Group(text))
        elif kind == "bar":
            groups[-1].branches.append(_Branch())
        elif kind == "close" and len(groups) > 1:
            inner = groups.pop()
            inner.close(groups[-1].branches[-1], repeat)
        else:
            branch.cut()
    return groups[0]


def _letter(written: str) -> str:
    return chr(int(written[2:], 16)) if len(written) > 2 else written[-1]


def holds(text: str, choice: Choice) -> bool:
    return any(needle in text for needle in choice)


def folded(text: str) -> str:
    """A text without its case. To a regular expression, a dotted capital and a dotless small letter are both an i."""
    return text.lower() if text.isascii() else text.replace("İ", "i").replace("ı", "i").casefold()


def _commonness(choice: Choice) -> float:
    """Any text has most letters and spaces, but few have a given mark or a longer string."""
    return sum([0.1 ** len(it) * (10 if it.isalpha() or it in " ." else 1) for it in choice], 0.0)
