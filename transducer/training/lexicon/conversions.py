"""Adjectives that are also nouns, and the reverse, where Dicollecte gives one category and Lexique attests both."""

from collections import defaultdict

from transducer.morphology.entry import Entry
from transducer.morphology.settings import PackSettings
from transducer.training.lexicon.costs import Costs

_ATTESTED = 0.05  # uses in a million words


def add_conversions(words: dict[str, list[Entry]], settings: PackSettings, costs: Costs) -> None:
    genders = frozenset(settings.words("genders"))
    noun, adjective = settings.text("noun"), settings.text("adjective")
    nominal = frozenset(settings.words("noun_tags"))
    # A lemma's forms of one gender convert together, so that no singular lacks its plural.
    groups: defaultdict[tuple[str, str], defaultdict[frozenset[str], list[Entry]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for entries in words.values():
        for entry in entries:
            if entry.category in (noun, adjective):
                groups[entry.lemma, entry.category][entry.tags & genders].append(entry)
    for (_, category), by_gender in groups.items():
        if category == noun and len(by_gender) == 1 and all(by_gender):
            continue  # a noun of one gender stays a noun, even when it qualifies another
        target = adjective if category == noun else noun
        for forms in by_gender.values():
            converted = [entry._replace(category=target, tags=entry.tags ^ nominal) for entry in forms]
            listed = any(other.category == target for entry in forms for other in words[entry.form])
            if not listed and sum(map(costs.frequency_as, converted)) >= _ATTESTED:
                for entry in converted:
                    words[entry.form].append(entry)
