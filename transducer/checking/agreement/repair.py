"""Joins the matches of Agree into chains, and reports the words that the cheapest repair of a broken chain changes."""

from collections.abc import Iterator, Sequence

from transducer.checking.agreement.chains import Bond, Chain, Choice, Solution
from transducer.checking.agreement.choices import choices
from transducer.checking.context import CAUTION, Context
from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import on_one_span, rewrite, surface
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.rules import Finding, confidence, quoted, spans_outside
from transducer.language.compiling.fixes import Agreement
from transducer.terms.hierarchy import TOP

MAX_WEIGHT_ON_MISSPELT = 4.0
ALTERNATIVE_MARGIN = 4.0
"""How much dearer than the best a repair may be and still be offered."""


class Stated:
    """A bond and the match that states it."""

    def __init__(self, bond: Bond, match: Match) -> None:
        self.bond = bond
        self.match = match


def agreements(matches: Sequence[Match], context: Context, leniency: float = 0.0) -> Iterator[Finding]:
    """`leniency` is added to every weight while solving, to bring out repairs that are less likely than not."""
    stated = [Stated(bond, match) for match in matches for bond in _bonds(match)]
    for suspect in _broken_chains(stated, context):
        for chain in _broken_chains([it for it in suspect if not it.match.is_excepted()], context):
            yield from _Repair(chain, context, leniency).findings()


def _bonds(match: Match) -> list[Bond]:
    bonds = []
    for fix in match.case.fixes:
        if isinstance(fix, Agreement):
            target = match.word(fix.target).index
            controller = None if fix.controller is None else match.word(fix.controller).index
            if target != controller:
                bonds.append(Bond(target, controller, fix.features, fix.values, match.case.weight))
    return bonds


def _broken_chains(stated: Sequence[Stated], context: Context) -> list[list[Stated]]:
    """The groups of bonded words that do not unify, or that hold a hypothesis, whose inflection is still open."""
    nodes = context.nodes
    shared: dict[tuple[int, str], list[int]] = {}  # a word's feature -> the values left to it, then its sharers
    suspects: set[int] = set()
    for it in stated:
        target, controller, features, values, _ = it.bond
        for feature in features:
            own = shared.setdefault((target, feature), [nodes[target].term.types.get(feature, TOP), target])
            if controller is None:
                own[0] &= values[feature]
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


class _Repair:
    def __init__(self, stated: list[Stated], context: Context, leniency: float) -> None:
        self._context = context
        self._leniency = leniency
        self._stated = [Stated(it.bond._replace(weight=self._weight(it)), it.match) for it in stated]
        bonds = [it.bond for it in self._stated]
        # A misspelt word gives way to its neighbours, and never makes them change.
        firm = [it for it in stated if context.words.hypotheses.keys().isdisjoint(it.bond[:2])]
        targets = {it.bond.target for it in firm}
        free = targets | {it.bond.controller for it in firm if it.match.case.converse}
        features: dict[int, dict[str, None]] = {}
        for bond in bonds:
            for word in (bond.target, bond.controller):
                if word is not None:
                    features.setdefault(word, {}).update(dict.fromkeys(bond.features))
        self._choices = {
            word: choices(context.nodes[word], list(own), context, target=word in targets, free=word in free)
            for word, own in features.items()
        }
        self._chain = Chain(self._choices, bonds)

    def findings(self) -> Iterator[Finding]:
        best = self._chain.solutions(next(iter(self._choices)))[0].choices
        for word, choice in best.items():
            if "guessed" in self._context.nodes[word].reading.classes:
                self._context.settled[word] = choice.entry
            elif choice.changed and (cause := self._cause(word, best)):
                yield self._finding(word, best, cause)

    def _weight(self, stated: Stated) -> float:
        bond, context = stated.bond, self._context
        weight = bond.weight + self._leniency - stated.match.doubt() - (CAUTION if context.words.ranking else 0.0)
        misspelt = bond.target in context.words.hypotheses or bond.controller in context.words.hypotheses
        return min(weight, MAX_WEIGHT_ON_MISSPELT) if misspelt else weight

    def _cause(self, word: int, best: dict[int, Choice]) -> Stated | None:
        """The bond that best explains a change: one that the word as written breaks, with a word that stays."""
        written = [choice.values for choice in self._choices[word] if not choice.changed]
        causes = []
        for it in self._stated:
            bond = it.bond
            if word != bond.target and not (word == bond.controller and it.match.case.converse):
                continue
            other = bond.controller if word == bond.target else bond.target
            values = bond.values if other is None else best[other].values
            mended = bond.holds(best[word].values, values) and not any(bond.holds(own, values) for own in written)
            if other is not None and word == bond.controller and self._hold_as_written(bond, word, other):
                continue  # a word of either gender is no reason to change the one that it follows
            if mended and bond.weight > 0 and other not in self._context.words.hypotheses:
                stays = other is None or not best[other].changed
                causes.append(((stays, word == bond.target, bond.weight), it))
        return max(causes, key=lambda cause: cause[0])[1] if causes else None

    def _hold_as_written(self, bond: Bond, word: int, other: int) -> bool:
        ours, theirs = ([it.values for it in self._choices[each] if not it.changed] for each in (word, other))
        return any(bond.holds(own, values) for own in ours for values in theirs)

    def _finding(self, word: int, best: dict[int, Choice], cause: Stated) -> Finding:
        context, bond, match = self._context, cause.bond, cause.match
        solutions = self._chain.solutions(word)
        cost, chosen = solutions[0].cost, self._edit(word, best[word])
        rivals = [it for it in solutions if self._edit(word, it.choices[word]) != chosen]
        # Without a ranker, costs only order the repairs; how sure the error is rests on the rule.
        margin = rivals[0].cost - cost if context.words.ranking else bond.weight / 2
        offered = [
            it for it in rivals if it.cost <= cost + ALTERNATIVE_MARGIN and _changes(it.choices) == _changes(best)
        ]
        edits = [chosen, *(self._edit(word, it.choices[word]) for it in offered if _mends(it, bond))]
        start, end, replacements = on_one_span(context.text, edits)
        template = match.case.message if word == bond.target else match.case.converse or ()
        outcomes = {"fix": replacements[0].strip(), "wanted": self._wanted(word, best[word], bond)}
        other = bond.controller if word == bond.target else bond.target
        involved = [*([] if other is None else [context.nodes[other]]), *quoted(template, match)]
        score = margin - self._leniency
        issue = Issue(
            start,
            end,
            replacements,
            match.case.category,
            match.case.rule,
            context.renderer.message(template, match.bindings, outcomes),
            spans_outside(involved, start, end),
            confidence(score),
            self._other_side(word, other, best),
        )
        return Finding(score, issue)

    def _other_side(self, word: int, other: int | None, best: dict[int, Choice]) -> tuple[Edit, ...]:
        """The repair that leaves this word alone and changes only the one it clashes with, if that is plausible."""
        if other is None or _changes(best) != [word]:
            return ()
        solutions = self._chain.solutions(other)
        for it in solutions:
            if (
                it.cost <= solutions[0].cost + 2 * ALTERNATIVE_MARGIN
                and _changes(it.choices) == [other]
                and self._mends_all(it)
            ):
                return (self._edit(other, it.choices[other]),)
        return ()

    def _mends_all(self, solution: Solution) -> bool:
        return all(_mends(solution, it.bond) for it in self._stated if it.bond.weight > 0)

    def _wanted(self, word: int, choice: Choice, bond: Bond) -> str:
        """The values that the word lacks as it is written, in the pack's words."""
        types = self._context.nodes[word].term.types
        lacking = [feature for feature in bond.features if not types.get(feature, TOP) & choice.values[feature]]
        return " ".join(self._context.signature.wording(choice.values[it]) for it in lacking or bond.features)

    def _edit(self, word: int, choice: Choice) -> Edit:
        context, node = self._context, self._context.nodes[word]
        if not choice.changed:
            return Edit(node.token.start, node.token.end, node.token.text)
        return rewrite(context, node, node, surface(context, node, choice.entry))


def _mends(solution: Solution, bond: Bond) -> bool:
    values = bond.values if bond.controller is None else solution.choices[bond.controller].values
    return bond.holds(solution.choices[bond.target].values, values)


def _changes(choices: dict[int, Choice]) -> list[int]:
    return sorted(word for word, choice in choices.items() if choice.changed)
