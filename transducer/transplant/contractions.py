"""Finds the target's contractions of a preposition and an article, which Universal Dependencies splits.

A contraction translates a preposition that an article follows, yet no article follows it. Its parts are the usual
translations of those two; it is spelt somewhat like them, and they are hardly ever written side by side.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise, product

from transducer.morphology.treebank import Row
from transducer.transplant.alignment import Alignment
from transducer.transplant.corpus import Rows
from transducer.transplant.spelling import romanised

PREPOSITION, ARTICLE = "ADP", "DET"
MIN_USES = 4
MIN_SHARE = 0.45
"""At least this share of a contraction's pairings must be with a preposition and its article."""
RARELY = 0.1
TRANSLATIONS = 3

Contractions = dict[str, tuple[str, str]]


def find_contractions(
    sources: Sequence[Rows], targets: Sequence[Sequence[str]], alignments: Sequence[Alignment]
) -> Contractions:
    """The preposition and the article of each contraction, by its form in lower case."""
    lowered = [[form.lower() for form in forms] for forms in targets]
    categories: defaultdict[str, Counter[str]] = defaultdict(Counter)
    translations: defaultdict[str, Counter[str]] = defaultdict(Counter)
    phrases: defaultdict[str, list[tuple[Row, Row]]] = defaultdict(list)
    for rows, forms, alignment in zip(sources, lowered, alignments, strict=True):
        for pairing in alignment:
            at, form = pairing.source[0], forms[pairing.target[0]]
            categories[form][rows[at].upos] += 1
            translations[rows[at].lemma][form] += 1
            around = pairwise(rows[max(at - 1, 0) : at + 2])
            phrases[form] += [it for it in around if (it[0].upos, it[1].upos) == (PREPOSITION, ARTICLE)]

    usual = {form: counts.most_common(1)[0][0] for form, counts in categories.items()}
    uses = Counter(form for forms in lowered for form in forms)
    neighbours = Counter(pair for forms in lowered for pair in pairwise(forms))
    before_article, after_preposition = Counter[str](), Counter[str]()
    for (first, second), count in neighbours.items():
        before_article[first] += count * (usual.get(second) == ARTICLE)
        after_preposition[second] += count * (usual.get(first) == PREPOSITION)
    suspects = {
        form
        for form, found in phrases.items()
        if len(found) >= max(MIN_USES, MIN_SHARE * categories[form].total())
        and max(before_article[form], after_preposition[form]) <= RARELY * uses[form]
    }

    def parts(rows: Sequence[Row], category: str) -> Counter[str]:
        votes: Counter[str] = Counter()
        for row in rows:
            votes.update(translations[row.lemma])
        return Counter({it: n for it, n in votes.items() if usual[it] == category and it not in suspects})

    contractions = {}
    for form in sorted(suspects):
        prepositions = parts([first for first, _ in phrases[form]], PREPOSITION)
        articles = parts([second for _, second in phrases[form]], ARTICLE)
        candidates = [
            (_blending(form, first, second), prepositions[first] * articles[second], (first, second))
            for (first, _), (second, _) in product(
                prepositions.most_common(TRANSLATIONS), articles.most_common(2 * TRANSLATIONS)
            )
            if neighbours[first, second] <= RARELY * uses[form] and before_article[first] > RARELY * uses[first]
        ]
        if candidates and max(candidates)[0] > 0:
            contractions[form] = max(candidates)[2]
    return contractions


def _blending(form: str, preposition: str, article: str) -> int:
    """How many letters a form owes to the two words; 0 unless it ends like the article and has some of both."""
    form, preposition, article = map(romanised, (form, preposition, article))
    start, end = _shared(form, preposition), _shared(form[::-1], article[::-1])
    return start + end if end and (start or form[0] == preposition[-1]) else 0


def _shared(first: str, second: str) -> int:
    return next(
        (at for at, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), min(len(first), len(second))
    )
