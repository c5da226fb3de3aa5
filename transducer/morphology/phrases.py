"""Which words of a set phrase inflect: « courrier électronique » on both, « prendre en charge » on the first."""

import re
from collections.abc import Sequence

from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon

NOUN, ADJECTIVE, INFINITIVE, ARTICLE = "noun", "adj", "inf", "article"
QUALIFIERS = (ADJECTIVE, "pastp")
RARE = 4.0
"""In a phrase, a reading that costs more than this is passed over, such as that of a preposition as a noun."""


def inflecting(lexicon: Lexicon, words: Sequence[str], category: str) -> dict[int, Entry]:
    """The words that inflect if the phrase is of this category, by their position, the head first; else nothing."""
    readings = [[it for it in lexicon.lookup(word) if len(words) == 1 or it.cost <= RARE] for word in words]

    def reading(at: int, *categories: str) -> Entry | None:
        return next((it for it in readings[at] if it.category in categories), None) if at < len(words) else None

    opens_with_adjective = bool(readings and readings[0]) and readings[0][0].category == ADJECTIVE
    head = 1 if category == NOUN and opens_with_adjective and reading(1, NOUN) else 0
    if (entry := reading(head, category)) is None:
        return {}
    found = {head: entry}
    for at in range(len(words)) if category == NOUN else ():
        if at != head:
            if (qualifier := reading(at, *QUALIFIERS)) is None:
                break
            found[at] = qualifier
    return found


def without_article(lexicon: Lexicon, phrase: str) -> tuple[Entry | None, str]:
    """The article that opens a noun phrase, if one does, and the rest. A noun that the lexicon lacks counts as one."""
    first, rest = [*re.split(" |(?<=')", phrase, maxsplit=1), ""][:2]
    readings, words = lexicon.lookup(first), rest.split(" ")
    if rest and readings and readings[0].category == ARTICLE:
        is_unknown = not lexicon.lookup(words[0])
        if is_unknown or inflecting(lexicon, words, NOUN):
            return readings[0], rest
    return None, phrase


def is_dictionary_form(lexicon: Lexicon, entry: Entry) -> bool:
    """The lemma is one, and so is a feminine noun in the singular, which the lexicon files under its masculine."""
    lemmas = [it for it in lexicon.paradigm(entry) if it.form == it.lemma] if entry.category == NOUN else []
    return entry.form == entry.lemma or any(it.tags & lexicon.numbers == entry.tags & lexicon.numbers for it in lemmas)
