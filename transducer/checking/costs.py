"""The numbers that checking takes from the pack's tuning.toml, where each is explained. All are in nats."""

from functools import lru_cache
from typing import NamedTuple

from transducer.pack import Pack
from transducer.tuning import tuned


class ProposalCosts(NamedTuple):
    caution: float = 2.0
    hypothesis_floor: float = -2.0
    score_floor: float = -3.0
    slip_floor: float = -1.0
    doubt_limit: float = 6.0
    strain_margin: float = 1.0


class SpellingCosts(NamedTuple):
    sure_cost: float = 17.5
    max_sureness: float = 3.0
    agreement_fit: float = 2.0
    draft_cost: float = 19.0
    reconsider: float = 0.5
    respelt_boldness: float = 3.0


class AgreementCosts(NamedTuple):
    target: float = 1.5
    controller: float = 1.7
    per_letter: float = 0.05
    guess: float = 2.0
    heard_guess: float = 0.0
    misspelt_weight: float = 4.0
    alternative_margin: float = 4.0
    leniency: float = 2.0
    heard_boldness: float = -0.5
    further_silent: float = 0.5


class DensityCosts(NamedTuple):
    usual_rate: float = 0.01
    prior_words: float = 50.0
    least: float = 0.0
    most: float = 0.0


class PairCosts(NamedTuple):
    boldness: float = 0.5
    floor: float = -9.0
    misfit: float = 0.0


class Costs(NamedTuple):
    proposals: ProposalCosts
    spelling: SpellingCosts
    agreement: AgreementCosts
    density: DensityCosts
    pairs: PairCosts


@lru_cache(8)
def costs_of(pack: Pack) -> Costs:
    return Costs(
        tuned(pack, "proposals", ProposalCosts()),
        tuned(pack, "respelling", SpellingCosts()),
        tuned(pack, "agreement", AgreementCosts()),
        tuned(pack, "density", DensityCosts()),
        tuned(pack, "pairs", PairCosts()),
    )
