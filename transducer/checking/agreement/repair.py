"""Proposes the words that the cheapest repair of a broken chain changes."""

from collections.abc import Iterator, Sequence

from transducer.checking.agreement.bonds import Stated, broken_chains
from transducer.checking.agreement.chains import Bond, Chain, Choice, Solution
from transducer.checking.agreement.choices import choices
from transducer.checking.agreement.silent import priced_by_sound
from transducer.checking.context import Context
from transducer.checking.issue import Edit, Issue
from transducer.checking.proposals.edits import on_one_span, rewrite, surface
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.proposal import Proposal
from transducer.checking.proposals.rules import quoted, spans_outside
from transducer.terms.hierarchy import TOP


def agreements(matches: Sequence[Match], context: Context, leniency: float) -> Iterator[Proposal]:
    """`leniency` adds to the pack's own, which brings out the repairs that are a little less likely than not."""
    for chain in broken_chains(matches, context):
        yield from _Repair(chain, context).proposals(leniency + context.costs.agreement.leniency)


class _Repair:
    def __init__(self, stated: list[Stated], context: Context) -> None:
        self._context = context
        self._stated = [Stated(it.bond.weighing(self._weight(it)), it.match) for it in stated]
        self._bonds = [it.bond for it in self._stated]
        # A misspelt word gives way to its neighbours, and never makes them change.
        firm = [it for it in stated if not self._has_misspelt_word(it.bond)]
        targets = {it.bond.target for it in firm}
        free = targets | {it.bond.controller for it in firm if it.match.case.converse}
        features: dict[int, dict[str, None]] = {}
        for bond in self._bonds:
            for word in (bond.target, bond.controller):
                if word is not None:
                    features.setdefault(word, {}).update(dict.fromkeys(bond.features))
        self._choices = {
            word: choices(context.nodes[word], list(own), context, target=word in targets, free=word in free)
            for word, own in features.items()
        }
        self._chain = Chain(self._choices, self._bonds)

    def proposals(self, leniency: float) -> Iterator[Proposal]:
        best, context = self._chain.best().choices, self._context
        for word, choice in best.items():
            if "guessed" in context.nodes[word].reading.classes:
                context.settled[word] = choice.entry
        if context.words.ranking and not _changes(best):
            best = Chain(self._choices, [it.weighing(it.weight + leniency) for it in self._bonds]).best().choices
        else:
            leniency = 0.0
            if _changes(best) and (repriced := priced_by_sound(self._choices, self._bonds, context)):
                self._choices, self._chain = repriced, Chain(repriced, self._bonds)
                best = self._chain.best().choices
        causes = {word: cause for word in _changes(best) if (cause := self._cause(word, best, leniency))}
        repair, elsewhere = object(), self._other_repair(best) if causes else ()
        for word, cause in causes.items():
            yield self._proposal(word, best, cause, repair, elsewhere)

    def _weight(self, stated: Stated) -> float:
        bond, context = stated.bond, self._context
        weight = (
            bond.weight - stated.match.doubt() - (context.costs.proposals.caution if context.words.ranking else 0.0)
        )
        return min(weight, context.costs.agreement.misspelt_weight) if self._has_misspelt_word(bond) else weight

    def _has_misspelt_word(self, bond: Bond) -> bool:
        return bond.target in self._context.words.hypotheses or bond.controller in self._context.words.hypotheses

    def _cause(self, word: int, best: dict[int, Choice], leniency: float) -> Stated | None:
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
            if mended and bond.weight + leniency > 0 and other not in self._context.words.hypotheses:
                stays = other is None or not best[other].changed
                causes.append(((stays, word == bond.target, bond.weight), it))
        return max(causes, key=lambda cause: cause[0])[1] if causes else None

    def _hold_as_written(self, bond: Bond, word: int, other: int) -> bool:
        ours, theirs = ([it.values for it in self._choices[each] if not it.changed] for each in (word, other))
        return any(bond.holds(own, values) for own in ours for values in theirs)

    def _proposal(
        self, word: int, best: dict[int, Choice], cause: Stated, repair: object, elsewhere: tuple[Edit, ...]
    ) -> Proposal:
        context, bond, match = self._context, cause.bond, cause.match
        cost, worth = self._cost_and_worth(word, best)
        chosen, margin = self._edit(word, best[word]), context.costs.agreement.alternative_margin
        rivals = [it for it in self._chain.solutions(word) if self._edit(word, it.choices[word]) != chosen]
        offered = [it for it in rivals if it.cost <= cost + margin and _changes(it.choices) == _changes(best)]
        edits = [chosen, *(self._edit(word, it.choices[word]) for it in offered if _mends(it, bond))]
        start, end, replacements = on_one_span(context.text, edits)
        template = match.case.message if word == bond.target else match.case.converse or ()
        outcomes = {"fix": replacements[0].strip(), "wanted": self._wanted(word, best[word], bond)}
        message = context.renderer.message(template, match.bindings, outcomes | {"written": context.text[start:end]})
        other = bond.controller if word == bond.target else bond.target
        related = spans_outside(
            [*([] if other is None else [context.nodes[other]]), *quoted(template, match)], start, end
        )
        issue = Issue(start, end, replacements, match.case.category, match.case.rule, message, related, 1.0, elsewhere)
        weight, doubt = match.case.weight, match.doubt()
        # Without a ranker, costs only order the repairs, and how sure the error is rests on the rule.
        evidence = {"weight": weight, "odds": worth - weight + doubt if context.words.ranking else -weight / 2}
        evidence |= {"doubt": doubt, "changes": len(_changes(best)), "converse": word != bond.target}
        if other is not None:
            evidence["distance"] = abs(other - word)
        others = [it.cost for it in rivals if not _is_part_of(it.choices, best)]
        if context.words.ranking and others:
            evidence["lead"] = others[0] - cost
        return Proposal(match.case, "agreement", issue, evidence, repair=repair)

    def _cost(self, repair: dict[int, Choice]) -> float:
        return Chain({word: [choice] for word, choice in repair.items()}, self._bonds).best().cost

    def _cost_and_worth(self, word: int, best: dict[int, Choice]) -> tuple[float, float]:
        """The cost of a repair, and how much dearer it is to leave one of its words, and whatever goes with it."""
        left = {
            each: [it for it in own if not it.changed or (each != word and it.entry.form == best[each].entry.form)]
            for each, own in self._choices.items()
        }
        cost = self._cost(best)
        return cost, Chain({each: own or [best[each]] for each, own in left.items()}, self._bonds).best().cost - cost

    def _other_repair(self, best: dict[int, Choice]) -> tuple[Edit, ...]:
        """The cheapest whole repair that changes just one word, which the best leaves alone."""
        margin = self._context.costs.agreement.alternative_margin
        ceiling = max(self._cost(best) + 2 * margin, margin)
        found = [
            (it.cost, other, it.choices[other])
            for word in self._choices
            for it in self._chain.solutions(word)
            if it.cost <= ceiling and len(changes := _changes(it.choices)) == 1 and self._mends_all(it)
            for other in changes
            if not best[other].changed
        ]
        return tuple(self._edit(other, choice) for _, other, choice in sorted(found, key=lambda it: it[:2])[:1])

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


def _is_part_of(choices: dict[int, Choice], repair: dict[int, Choice]) -> bool:
    """Whether some choices change nothing but what a repair does."""
    return all(choices[word].entry.form == repair[word].entry.form for word in _changes(choices))
