"""Sets the caution by a passage's own errors: a writer who has made many has probably made the doubtful ones too.

The errors are counted before parsing, from the speller and the ranker alone. A word never counts for itself or for its
neighbours, since one error often casts doubt on the words beside it.
"""

from collections.abc import Sequence
from math import exp, log

from transducer.checking.costs import Costs
from transducer.parsing.words import Words

MAX_ODDS = 30.0


def boldness(passage: Sequence[Words], costs: Costs) -> list[list[float]]:
    """For each word of each sentence, the logarithm of how much likelier than usual a slip is."""
    usual_rate, prior_words, least, most = costs.density
    if least == most:
        return [[least] * len(words.tokens) for words in passage]
    errors = [_visible_errors(words, costs) for words in passage]
    total = usual_rate * prior_words + sum([sum(own, 0.0) for own in errors], 0.0)
    expected = usual_rate * (prior_words + sum([token.kind == "word" for it in passage for token in it.tokens]))
    found = []
    for own in errors:
        padded = [0.0, *own, 0.0]
        elsewhere = [total - padded[at] - padded[at + 1] - padded[at + 2] for at in range(len(own))]
        found.append([min(max(log(max(count, 1e-9) / expected), least), most) for count in elsewhere])
    return found


def embolden(words: Words, amounts: list[float], costs: Costs) -> None:
    """Raise the ranker's odds in a sentence. Where errors are dense, also look for those that hide each other."""
    if words.ranking is None:
        return
    words.ranking.embolden(amounts)
    if min(amounts) >= costs.pairs.boldness:
        from transducer.ranking.neighbours import search_pairs  # a pack without a ranker never loads numpy

        search_pairs(words.ranking, costs.pairs.floor, costs.pairs.misfit)


def _visible_errors(words: Words, costs: Costs) -> list[float]:
    """The chance that each word is wrong. An unknown word that resembles no other is more likely a term."""
    ranking, chances = words.ranking, []
    for index in range(len(words.tokens)):
        if index in words.hypotheses:
            odds = costs.spelling.draft_cost - min(words.hypotheses[index].values(), default=2 * MAX_ODDS)
        else:
            odds = ranking.best_odds(index) - costs.proposals.caution if ranking else -MAX_ODDS
        chances.append(1 / (1 + exp(-odds)) if odds > -MAX_ODDS else 0.0)
    return chances
