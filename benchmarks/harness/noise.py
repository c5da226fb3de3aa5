"""Noise that is put into a treebank's own words, so that the true tree stays the same."""

import random
from collections.abc import Callable, Sequence

from transducer.hypotheses.confusions.rates import Confusions
from transducer.morphology.casing import match_case
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.treebank import Row, TreebankSentence
from transducer.morphology.universal import Universal
from transducer.pack import Pack

CONTENT = ("NOUN", "VERB", "ADJ", "ADV")
AGREEING = ("NOUN", "VERB", "AUX", "ADJ", "DET")
AGREEMENT = {"mas", "fem", "sin", "plu", "p1", "p2", "p3"}
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
CHANGED = "NOISE"
"""The lemma of a word that was changed."""

Noise = Callable[[Sequence[Row]], dict[int, str]]
"""New forms for some of a sentence's words, by id."""


def with_noise(sentence: TreebankSentence, noise: Noise) -> TreebankSentence:
    inside = {number for it in sentence.multiwords for number in range(it.first, it.last + 1)}
    forms = noise([row for row in sentence.rows if row.id not in inside and row.form.isalpha()])
    rows = [
        it._replace(form=match_case(it.form, forms[it.id]), lemma=CHANGED) if it.id in forms else it
        for it in sentence.rows
    ]
    return TreebankSentence(tuple(rows), sentence.multiwords, {})


def one_error(pack: Pack, lexicon: Lexicon, chance: random.Random) -> Noise:
    """A homophone in half of the sentences that have one, and else a form that no longer agrees."""
    universal, confusions = Universal(pack), Confusions(pack, lexicon)

    def disagreeing(row: Row) -> list[str]:
        categories = universal.categories(row.upos, row.feats, row.deprel) if row.upos in AGREEING else ()
        entries = [it for it in lexicon.lookup(row.form.lower()) if it.category in categories]
        return [
            other.form
            for entry in entries[:1]
            for other in lexicon.paradigm(entry)
            if other.category == entry.category and other.tags - AGREEMENT <= entry.tags and other.form != entry.form
        ]

    def noise(rows: Sequence[Row]) -> dict[int, str]:
        homophones = [(it.id, forms) for it in rows if (forms := confusions.homophones(it.form.lower()))]
        inflections = [(it.id, forms) for it in rows if (forms := disagreeing(it))]
        slips = homophones if homophones and (chance.random() < 0.5 or not inflections) else inflections
        return {number: chance.choice(forms) for number, forms in chance.sample(slips, min(1, len(slips)))}

    return noise


def gibberish(lexicon: Lexicon, chance: random.Random) -> Noise:
    """One content word in ten becomes three random syllables, which keep nothing of its ending."""

    def word() -> str:
        made = "".join(chance.choices(SYLLABLES, k=3))
        return word() if lexicon.knows(made) else made

    return lambda rows: {it.id: word() for it in rows if it.upos in CONTENT and chance.random() < 0.1}
