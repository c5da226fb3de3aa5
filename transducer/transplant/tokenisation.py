"""Learns how to cut the target language, as the `tokens.toml` of its pack.

Words are parted by spaces and punctuation. At an apostrophe, a short piece that stands beside many different words is a
word of its own: an elision if it comes first, an enclitic if it comes last.
"""

import json
from collections import Counter
from collections.abc import Iterable

import regex

from transducer.morphology.normal import normalise

MIN_HOSTS = 3
LONGEST_CLITIC = 6

_TEMPLATE = r"""# How text is cut. Patterns see straight apostrophes and plain hyphens, and ignore spaces.

# Never analysed: addresses.
opaque = '''(?: [a-z]{{2,12}}:// | www\. ) [^\s<>"]* [\w/]
  | [\w.+-]{{1,64}}+ @ [\w-]{{1,63}}+ (?:\.[\w-]{{1,63}}+){{1,8}}'''

# Taken as one token: initials, and the two sides of any enclitic.
whole = '''\p{{Lu}}{{1,2}}\. (?: \p{{Lu}}{{1,2}}\. ){{1,8}}{enclitics}'''

number = '''\d{{1,3}} (?: [\x20\xa0\u202f] \d{{3}} (?!\d) ){{1,6}}
  | \d++ (?: [.,:] \d++ ){{0,8}}+ (?! \p{{L}} | -\p{{L}} )'''

symbol = '''[%‰&§\#@*]'''

elisions = {elisions}
"""


def token_settings(lines: Iterable[str]) -> str:
    pieces = {
        (found[1], found[2])
        for line in lines
        for found in regex.finditer(r"\b([\p{L}\p{M}]++)'([\p{L}\p{M}]++)", normalise(line).lower())
    }
    firsts, lasts = Counter(first for first, _ in pieces), Counter(last for _, last in pieces)
    elisions = _clitics(first for first, last in pieces if firsts[first] > lasts[last])
    enclitics = "|".join(_clitics(last for first, last in pieces if lasts[last] > firsts[first]))
    ending = rf"'(?i:{enclitics})\b"
    return _TEMPLATE.format(
        enclitics=rf" | \p{{L}}[\p{{L}}\p{{M}}]*+ (?={ending}) | (?<=\p{{L}}){ending} " if enclitics else "",
        elisions=json.dumps(" ".join(f"{it}'" for it in elisions), ensure_ascii=False),
    )


def _clitics(uses: Iterable[str]) -> list[str]:
    return sorted(it for it, hosts in Counter(uses).items() if hosts >= MIN_HOSTS and len(it) <= LONGEST_CLITIC)
