"""Orders the hypotheses of a misspelt word by the sentence: error cost, the ranker's fit, then tree and agreement."""

from transducer.checking.context import Context
from transducer.checking.issue import Edit
from transducer.morphology.casing import match_case
from transducer.parsing.sentence import Node

FIT_SHARE = 0.7
"""How much the ranker's view of the context counts beside the error cost."""


def hypothesis_costs(node: Node, context: Context) -> dict[str, float]:
    """The words that a misspelt one may stand for, with their costs in this sentence, cheapest first."""
    fit = context.odds(node.index)
    worst = min(fit.values(), default=0.0)
    hypotheses = context.words.hypotheses.get(node.index, {})
    costs = {word: cost - FIT_SHARE * fit.get(word.lower(), worst) for word, cost in hypotheses.items()}
    return dict(sorted(costs.items(), key=lambda item: item[1]))


def respellings(node: Node, context: Context) -> list[Edit]:
    words = list(hypothesis_costs(node, context))
    if "guessed" in node.reading.classes:
        words.insert(0, context.settled.get(node.index, node.entry).form)
    token = node.token
    apostrophe = "’" if "’" in context.text[max(0, token.start - 2000) : token.end + 2000] else "'"
    return [Edit(token.start, token.end, match_case(token.form, word).replace("'", apostrophe)) for word in words]
