"""What the models and the rules think of each way to order a phrase, as the costs that the search adds up."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import exp, inf, log

from transducer.morphology.universal import Universal
from transducer.parsing.parser import Parser
from transducer.realization import supertags
from transducer.realization.derivation import Deriver, Sign
from transducer.realization.models import Models
from transducer.realization.ngrams import EDGE, model_words
from transducer.realization.ordering import HEAD, OrderCosts
from transducer.realization.supertags import SUPERTAGS, SWAPPED, TOUCHING, Edges, Profile

# The weights are against a supertag's cost. They were tuned on a part of the training treebanks that was set aside.
TOUCHING_WEIGHT = 0.3
WORDS_WEIGHT = 0.45
TAGS_WEIGHT = 0.3
PRIOR_WEIGHT = 0.2
"""The weight of the rules' priors, which are used only when there is no hypertagger."""
FRAGMENT_COST = 2.0
"""The cost of a link that no rule builds."""


class Scorer:
    def __init__(self, parser: Parser, deriver: Deriver, models: Models | None, hypertagger: bool) -> None:
        self._deriver = deriver
        self._models = models
        self._guide = models if hypertagger else None
        self._lexicon = lexicon = parser.reader.lexicon
        universal = Universal(parser.pack)
        self._model_words = lru_cache(20_000)(lambda form: model_words(form, lexicon, universal))

    def costs(self, parts: Sequence[Sequence[Sign]]) -> OrderCosts:
        """`parts` are the choices for the governor, and for each of its dependents."""
        signs = [choices[0] for choices in parts]
        vertices = [sign.head.vertex for sign in signs]
        profiles = [supertags.profile(it, self._lexicon) for it in vertices]
        head, size = supertags.head_tag(profiles[HEAD]), len(parts)
        tags = [head, *(it.tag for it in profiles[1:])]
        opening, closing = [*tags, EDGE + head], [*tags, EDGE]

        def trigram(first: int, second: int, third: int) -> float:
            if self._models is None:
                return 0.0
            gram = (opening[first], opening[second], closing[third])
            return TAGS_WEIGHT * self._models.tags.cost(gram[second == size :])

        costs = OrderCosts(
            [[0.0] * size for _ in parts],
            self._junctions(signs),
            [[0.0] * SUPERTAGS, *self._supertags(profiles)],
            trigram,
            [part > 1 and it.digest == vertices[part - 1].digest for part, it in enumerate(vertices)],
        )
        for part in range(1, size):
            costs.before[part][HEAD], costs.before[HEAD][part] = self._sides(signs[HEAD], parts[part])
        self._add_precedences(costs, signs, profiles)
        return costs

    def _supertags(self, profiles: list[Profile]) -> list[list[float]]:
        head, *dependents = profiles
        if self._guide is None:
            return [[0.0] * SUPERTAGS for _ in dependents]
        return self._guide.hypertagger.costs(
            [
                supertags.supertag_features(it, head, dependents[:place] + dependents[place + 1 :])
                for place, it in enumerate(dependents)
            ]
        )

    def _sides(self, head: Sign, dependent: Sequence[Sign]) -> list[float]:
        sides = [self._deriver.side_cost(head, dependent, right=right) for right in (False, True)]
        share = 0.0 if self._guide else PRIOR_WEIGHT
        return [FRAGMENT_COST if cost == inf else min(share * (cost - min(sides)), FRAGMENT_COST) for cost in sides]

    def _junctions(self, signs: list[Sign]) -> list[list[float]]:
        """The word model's opinion of each part after each other; only the root's edges are those of the sentence."""
        if self._models is None:
            return [[0.0] * (len(signs) + 1) for _ in range(len(signs) + 1)]
        edge = None if signs[HEAD].head.vertex.governor else EDGE
        firsts = [*(self._model_words(it.words[0].word.entry.form)[0] for it in signs), edge]
        lasts = [*(self._model_words(it.words[-1].word.entry.form)[-1] for it in signs), edge]
        attraction = self._models.words.attraction
        return [
            [-WORDS_WEIGHT * attraction(last, first) if last and first else 0.0 for first in firsts] for last in lasts
        ]

    def _add_precedences(self, costs: OrderCosts, signs: list[Sign], profiles: list[Profile]) -> None:
        if self._guide is None:
            return
        edges = [Edges.of(it.words[0].vertex, it.words[-1].vertex) for it in signs]
        pairs = list(combinations(range(1, len(signs)), 2))
        examples = [
            supertags.precedence_features(profiles[a], profiles[b], profiles[HEAD], edges[a], edges[b])
            for a, b in pairs
        ]
        for (a, b), outcomes in zip(pairs, self._guide.precedence.costs(examples), strict=True):
            for first, second, outcome in ((a, b, 0), (b, a, SWAPPED)):
                apart, touching = outcomes[outcome], outcomes[outcome + TOUCHING]
                either = min(apart, touching) - log(1 + exp(-abs(apart - touching)))
                costs.before[first][second] += either + TOUCHING_WEIGHT * (apart - either)
                costs.touching[first][second] += TOUCHING_WEIGHT * (touching - apart)
