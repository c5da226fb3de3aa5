"""Reads the matches of Agree as bonds between words, and gathers into chains those that do not unify."""

from collections.abc import Sequence

from transducer.checking.agreement.chains import Bond
from transducer.checking.context import Context
from transducer.checking.proposals.matching import Match
from transducer.language.compiling.fixes import Agreement
from transducer.terms.hierarchy import TOP


class Stated:
    """A bond and the match that states it."""

    def __init__(self, bond: Bond, match: Match) -> None:
        self.bond = bond
        self.match = match


def broken_chains(matches: Sequence[Match], context: Context) -> list[list[Stated]]:
    """Exceptions are dear, so they are only tried in the chains that are broken without them."""
    suspects = _broken([Stated(bond, match) for match in matches for bond in _bonds(match)], context)
    kept = [[it for it in suspect if not it.match.is_excepted()] for suspect in suspects]
    return [chain for stated in kept for chain in _broken([it for it in stated if _prevails(it, stated)], context)]


def _prevails(one: Stated, others: Sequence[Stated]) -> bool:
    """False if a case of higher priority says otherwise what the same word agrees with."""
    return not any(
        other.match.case.priority > one.match.case.priority
        and other.bond.target == one.bond.target
        and other.bond.controller != one.bond.controller
        and set(one.bond.features) <= set(other.bond.features)
        for other in others
    )


def _bonds(match: Match) -> list[Bond]:
    bonds = []
    for fix in match.case.fixes:
        if isinstance(fix, Agreement):
            target = match.word(fix.target).index
            controller = None if fix.controller is None else match.word(fix.controller).index
            if target != controller:
                bonds.append(Bond(target, controller, fix.features, fix.values, match.case.weight))
    return bonds


def _broken(stated: Sequence[Stated], context: Context) -> list[list[Stated]]:
    """The groups of bonded words that do not unify, or that hold a hypothesis, whose inflection is still open."""
    nodes = context.nodes
    shared: dict[tuple[int, str], list[int]] = {}  # a word's feature -> the values left to it, then its sharers
    suspects: set[int] = set()
    for it in stated:
        target, controller = it.bond.target, it.bond.controller
        for feature in it.bond.features:
            own = shared.setdefault((target, feature), [nodes[target].term.types.get(feature, TOP), target])
            if controller is None:
                own[0] &= it.bond.values[feature]
            else:
                theirs = shared.setdefault(
                    (controller, feature), [nodes[controller].term.types.get(feature, TOP), controller]
                )
                if theirs is not own:
                    own[0] &= theirs[0]
                    own += theirs[1:]
                    for word in theirs[1:]:
                        shared[word, feature] = own
            if not own[0]:
                suspects.add(target)
    suspects.update(word for word, _ in shared if "guessed" in nodes[word].reading.classes)
    chains = []
    while suspects:
        words = [suspects.pop()]
        chain: list[Stated] = []
        for word in words:  # grows as the walk goes
            for it in stated:
                if word in (it.bond.target, it.bond.controller) and not any(it is other for other in chain):
                    chain.append(it)
                    words += [w for w in (it.bond.target, it.bond.controller) if w is not None and w not in words]
        suspects.difference_update(words)
        chains.append(chain)
    return chains
