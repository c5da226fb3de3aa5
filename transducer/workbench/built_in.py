"""What an editor says of the names that the rule language itself gives. docs/rule-language.md says it in full."""

CONDITIONS = {
    "Clash(a, b, gnr, nbr)": "The words do not unify on one of these features.",
    "Compound(w, c)": "c is a listed compound that differs from w at most by the number of its parts.",
    "Construction(w, c)": "c is w in one of its constructions, whose types it has.",
    "Cued(w, p)": "p is a homonym of w that a set phrase calls for.",
    "Evoked(w, p)": "p is a homonym of w that the theme of the words around calls for.",
    "Homonym(w, p)": "p is any homonym of w, where no phrase or theme speaks for w.",
    "Idiomatic(w)": "w stands in one of its set phrases.",
    "Is(a.nbr, plu)": "The first value says all that the second says.",
    'NoSuchDate("{d} {m} {y}")': "The text reads as a day, a month and perhaps a year, and there is no such day.",
    'Weekday("{d} {m} {y}", x)': "The text is a date with its year, and x is the name of its day.",
    "Phrase(h, a, b)": "a and b are the first and last words of the phrase that h heads.",
    "Earlier(w, p, x)": "x is a word of an earlier sentence of the paragraph, for which the pattern p holds.",
    "Later(w, p, x)": "x is a word of a later sentence of the paragraph, for which the pattern p holds.",
    "Previous(w, p, x)": "x is a word of the previous sentence, for which the pattern p holds.",
    "Proposed(w, p)": "p is another word that w may stand for.",
    "Reading(w, r)": "r is any reading that the lexicon has for w, whichever the parser chose.",
    "Unif(a.nbr, b.nbr)": "The values unify.",
    'Word("{a}-{b}", x)': "The text is a word of the lexicon, and x is a reading of it.",
}
FIXES = {
    "Accept(w, missing)": "Vouches for the ranker's guess that w was missing, stray, mistaken or swapped.",
    "Agree(a, b, gnr, nbr)": "States that a takes these features from b.",
    "Delete(a..b)": "Takes words out.",
    "Inflect(a, pastp, s.gnr)": "Offers another form of a, with these values.",
    'InsertAfter(a, "x")': "Offers this text just after a.",
    'InsertBefore(a, "x")': "Offers this text just before a.",
    "MoveAfter(a..b, c)": "Moves words to just after c.",
    "MoveBefore(a..b, c)": "Moves words to just before c.",
    'Replace(a..b, "x", "y")': "Offers these texts in place of some words.",
    "Respell(a)": "Offers the hypotheses of a misspelt word.",
    'Substitute(a..b, "x")': "Offers another word, inflected like these, and makes its neighbours agree with it.",
}
CLASSES = {
    "@first": "opens its sentence, punctuation aside",
    "@glued": "has no space before it",
    "@guessed": "was parsed as another word",
    "@misspelt": "is unknown and deserves an alarm",
    "@opaque": "is a URL, an identifier, inline code or the like",
    "@unknown": "is not in the lexicon, or not with this category",
    "@vowel": "begins with a vowel sound",
}
