"""The words of the new pack: its word list, its categories, its guesses at unknown words, and its supertags."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import log, sqrt

from transducer.morphology.normal import normalise
from transducer.morphology.treebank import Row
from transducer.transplant.contractions import ARTICLE, PREPOSITION, Contractions
from transducer.transplant.corpus import Rows
from transducer.transplant.notation import CATEGORIES, quoted, wrapped
from transducer.transplant.treebank import Treebank

MIN_SHARE = 0.1
"""A reading with less than this share of the commonest one's uses is taken for an error of the alignment."""
NAME = "PROPN"
OPEN_CLASSES = frozenset({"ADJ", "ADV", "NOUN", "VERB", NAME})
LONGEST_ENDING = 5
RIVAL_SHARE = 0.35
"""An ending keeps each category with at least this share of the commonest one's uses; the rules then choose."""
MIN_ENDING_GAIN = 2
"""How many more rare words an ending must get right than the shorter endings do."""

MORPHOLOGY = """\
# An unknown word is not taken for a misspelling. Remove this line once the lexicon is nearly complete.
coverage = "partial"

# The readings of tokens that no list holds.
[kinds]
number = "num"
punct = "punct"
symbol = "sym"
"""


def word_list(trees: Sequence[Rows]) -> Iterator[str]:
    yield "# Form, lemma, category and cost. The lemma is only the form: the corpus does not tell lemmas or features."
    for form, counts in sorted(_readings(trees).items()):
        most = max(counts.values())
        for category, count in counts.most_common():
            if count >= MIN_SHARE * most:
                yield f"{form}\t{form}\t{CATEGORIES[category]}\t{log(most / count):.1f}"


def supertag_list(treebank: Treebank) -> Iterator[str]:
    counts = Counter((_listed(row), row.misc["Supertag"]) for it in treebank.sentences for row in it.rows)
    yield "form\tsupertag\tcount"
    for (form, supertag), count in sorted(counts.items(), key=lambda item: (item[0][0], -item[1], item[0][1])):
        yield f"{form}\t{supertag}\t{count}"


def universal_settings(contractions: Contractions) -> Iterator[str]:
    yield "# The pack's categories in Universal Dependencies.\n[categories]"
    yield from (f'{name} = {{ upos = "{upos}" }}' for upos, name in CATEGORIES.items())
    yield '\n# Each word is "form lemma UPOS features".\n[contractions]'
    for form, (first, second) in contractions.items():
        key, words = (
            json.dumps(it, ensure_ascii=False)
            for it in (form, f"{first} {first} {PREPOSITION} _ + {second} {second} {ARTICLE} _")
        )
        yield f'{key} = {{ categories = "{CATEGORIES[PREPOSITION]}", words = {words} }}'


def category_rules(trees: Sequence[Rows]) -> Iterator[str]:
    yield "-- The parts of speech and the links of Universal Dependencies.\n\nfeature cat : CATEGORY"
    yield wrapped("is-a({" + ", ".join(CATEGORIES.values()) + "}, CATEGORY)")
    if labels := sorted({row.deprel for rows in trees for row in rows} - {"root", "dep"}):
        yield wrapped("links {" + ", ".join(labels) + "}")


def guessing_rules(trees: Sequence[Rows]) -> Iterator[str]:
    """An unknown word is taken to be like the rare words that end as it does."""
    rare = {
        form: counts.most_common(1)[0][0]
        for form, counts in _readings(trees).items()
        if counts.total() <= 2 and form.isalpha() and form == form.lower() and counts.keys() <= OPEN_CLASSES
    }
    yield "-- The category of a word that the lexicon lacks. A later line overrules an earlier one.\n"
    if not rare:
        return
    guesses = dict.fromkeys(rare, _likely(rare.values()))
    yield _guess("", _likely(rare.values()))
    for length in range(1, LONGEST_ENDING + 1):
        by_ending: defaultdict[str, list[str]] = defaultdict(list)
        endings: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for form in rare:
            if len(form) > length:
                by_ending[form[-length:]].append(form)
        for ending, forms in sorted(by_ending.items()):
            likely = _likely(rare[it] for it in forms)
            if sum(_merit(likely, rare[it]) - _merit(guesses[it], rare[it]) for it in forms) >= MIN_ENDING_GAIN:
                endings[likely].append(ending)
                guesses |= dict.fromkeys(forms, likely)
        yield from (_guess(f".+({'|'.join(found)})", likely) for likely, found in sorted(endings.items()))
    yield f'entry {{@unknown !@first ~"\\p{{Lu}}.*"}} [UL(cat => {CATEGORIES[NAME]})]'


def _likely(categories: Iterable[str]) -> tuple[str, ...]:
    counts = Counter(categories)
    return tuple(sorted(it for it in counts if counts[it] >= RIVAL_SHARE * max(counts.values())))


def _merit(guess: tuple[str, ...], category: str) -> float:
    return (category in guess) / sqrt(len(guess))


def _guess(pattern: str, categories: tuple[str, ...]) -> str:
    choice = "; ".join(CATEGORIES[it] for it in categories)
    choice = f"{{{choice}}}" if categories[1:] else choice
    return f"entry {{@unknown{pattern and f' ~{quoted(pattern)}'}}} [UL(cat => {choice})]"


def _readings(trees: Sequence[Rows]) -> dict[str, Counter[str]]:
    readings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for rows in trees:
        for row in rows:
            if not row.form[0].isdigit() or any(map(str.isalpha, row.form)):
                readings[_listed(row)][row.upos] += 1
    return readings


def _listed(row: Row) -> str:
    """A capital is kept only where the lexicon would not find the word without it."""
    form = normalise(row.form)
    plain = row.upos != NAME and form[1:] == form[1:].lower() and len(form.lower()) == len(form)
    return form.lower() if plain else form
