"""Compiles conditions into backtracking searches.

Each clause becomes a step. Whether a variable already holds a word is known while compiling, so a chain is walked
outwards from a word that is. A named pattern that finds words is compiled in place; one that only tests words is
compiled once for all rules.
"""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from transducer.errors import GreffeError, nearest
from transducer.language.descriptions import ANY_WORD, describe
from transducer.language.phrase import Phrase
from transducer.language.predicates import FILTERS, GENERATORS
from transducer.language.relations import SENTENCE, Reach, fan_out, gap_width, reach, single_link_down
from transducer.language.scope import Scope
from transducer.language.steps import (
    Step,
    among,
    any_of,
    each,
    each_dependent,
    fitting,
    in_order,
    in_turn,
    only_if,
    succeed,
    unless,
)
from transducer.language.values import arguments, bare_name
from transducer.language.word import ON_MATCH, SURROUNDINGS, Bindings, Search, Test

MAX_STEPS = 400
MAX_SCANS = 3
"""Each scan of the sentence multiplies a search's time by the sentence's length."""
MAX_PATTERNS = 10
SAFE_WAYS = 20_000
"""Once a condition may have more ways through it than this, its steps are counted while it runs."""
MAX_TRIES = 200_000


class _Filter(NamedTuple):
    search: Search
    room: list[None]
    """For its own variables."""
    steps: int
    scans: int


class ConditionCompiler:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._open_patterns: list[str] = []
        self._steps = 0
        self._scans = 0
        self._ways = 1
        self._counter = 0

    def search(self, clauses: Iterable[Phrase], then: Search = succeed) -> Search:
        return self._sequence(clauses)(then)

    def _sequence(self, clauses: Iterable[Phrase]) -> Step:
        return in_turn([self._clause(clause) for clause in clauses])

    def _clause(self, clause: Phrase) -> Step:
        self._count(clause)
        match clause.kind:
            case "chain":
                return self._chain(clause)
            case "group" | "condition":
                return self._sequence(clause.parts)
            case "either":
                return self._either(clause.parts)
            case "absent":
                bound, scans, ways = set(self._scope.bound), self._scans, self._ways
                linked = set(self._scope.linked)
                found = self.search(clause.parts)
                self._scope.linked = linked
                self._scope.bound, self._scans, self._ways = bound, scans, ways
                return lambda rest: unless(found, rest)
            case "distinct":
                one, other = (self._scope.word(it.text, it.place) for it in clause.parts)
                return only_if(lambda bindings: bindings[one].reading.index != bindings[other].reading.index)
        return self._call(clause)

    def _count(self, phrase: Phrase, steps: int = 1) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise GreffeError(f"this condition has more than {MAX_STEPS} parts, patterns included", phrase.place)

    def _either(self, choices: Sequence[Phrase]) -> Step:
        before, scans, ways = self._scope.bound, self._scans, self._ways
        steps, bound, most, total = [], [], scans, 0
        for choice in choices:
            self._scope.bound, self._scans, self._ways = set(before), scans, ways
            steps.append(self._clause(choice))
            bound.append(self._scope.bound)
            most, total = max(most, self._scans), total + self._ways
        self._scope.bound, self._scans, self._ways = set.intersection(*bound), most, total

        return self._guarded(any_of(steps), choices[0])

    def _guarded(self, step: Step, at: Phrase, branches: int = 1) -> Step:
        self._ways *= branches
        if self._ways <= SAFE_WAYS:
            return step
        slot = self._counter = self._counter or self._scope.fresh(at.place)

        def counted(bindings: Bindings) -> bool:
            tries = bindings[slot] = (bindings[slot] or 0) + 1
            if tries > MAX_TRIES:
                raise GreffeError("this condition has too many ways to match; describe its words better", at.place)
            return True

        return lambda rest: only_if(counted)(step(rest))

    def _chain(self, chain: Phrase) -> Step:
        scope = self._scope
        nodes = chain.all("node")
        relations = {it: before for before, it in zip(chain.parts, chain.parts[1:], strict=False)}
        slots = [
            scope.fresh(n.place) if n.parts[0].kind == "word" else scope.slot(n.parts[0].text, n.place) for n in nodes
        ]
        tests = [describe(node.first("word"), scope.signature).test for node in nodes]
        steps = []
        start = next((i for i, slot in enumerate(slots) if slot in scope.bound), None)
        if start is None:
            start = 0
            scope.need_sentence("a chain that starts from no known word", chain.place)
            self._scan(chain)
            scan = self._visit(SURROUNDINGS, lambda surroundings, _: surroundings.nodes, slots[0], tests[0])
            steps.append(self._guarded(scan, chain, SENTENCE))
        elif tests[start] is not ANY_WORD.test:
            steps.append(fitting(slots[start], tests[start]))
        walk = [(i - 1, i) for i in range(start + 1, len(nodes))] + [(i + 1, i) for i in reversed(range(start))]
        for source, target in walk:
            self._count(nodes[target])
            written = relations[nodes[max(source, target)]]
            relation = None if written.kind == "node" else written
            if relation and relation.kind == "GAP" and slots[target] in scope.bound:
                first, second = slots[min(source, target)], slots[max(source, target)]
                steps += [in_order(first, second, gap_width(relation)), fitting(slots[target], tests[target])]
                continue
            if relation and relation.kind == "GAP" and gap_width(relation) > 9:
                self._scan(relation)
            if relation and relation.kind != "GAP":
                scope.linked |= {slots[source], slots[target]}
            branches = 1 if slots[target] in scope.bound else fan_out(relation, forwards=source < target)
            labels = single_link_down(relation, scope, forwards=source < target)
            if labels and slots[target] not in scope.bound:
                scope.bound.add(slots[target])
                step = each_dependent(slots[source], labels, slots[target], tests[target])
            else:
                reached = reach(relation, scope, nodes[target], forwards=source < target)
                step = self._visit(slots[source], reached, slots[target], tests[target])
            steps.append(self._guarded(step, written, branches))
        return in_turn(steps)

    def _scan(self, phrase: Phrase, scans: int = 1) -> None:
        self._scans += scans
        if self._scans > MAX_SCANS:
            raise GreffeError("too many searches through the whole sentence; bound a gap, as in ..3", phrase.place)

    def _visit(self, source: int, reached: Reach, target: int, test: Test) -> Step:
        if target in self._scope.bound:
            return only_if(lambda b: among(b[target], reached(b[source], b)) and test(b[target]))
        self._scope.bound.add(target)
        return each(source, reached, target, test)

    def _call(self, call: Phrase) -> Step:
        scope, name = self._scope, call.parts[0].text
        if name in FILTERS:
            return only_if(FILTERS[name](call, scope))
        if name in GENERATORS:
            scope.need_sentence(name, call.place)
            given, found = arguments(call, 2, 2)
            reached = GENERATORS[name](given, scope)
            test = describe(found if found.kind == "word" else None, scope.signature).test
            return self._guarded(self._visit(SURROUNDINGS, reached, self._argument(found), test), call, 4)
        if name not in scope.signature.patterns:
            known = [*FILTERS, *GENERATORS, *scope.signature.patterns]
            raise GreffeError(f"unknown condition or pattern '{name}'{nearest(name, known)}", call.place)
        return self._pattern(call, scope.signature.patterns[name])

    def _argument(self, given: Phrase) -> int:
        if given.kind == "word":
            return self._scope.fresh(given.place)
        return self._scope.slot(bare_name(given, "a variable or a {description}"), given.place)

    def _pattern(self, call: Phrase, pattern: Phrase) -> Step:
        scope = self._scope
        name, parameters = pattern.parts[:2]
        if name.text in self._open_patterns:
            raise GreffeError(f"the pattern '{name.text}' uses itself; repeat a link instead: -conj*->", call.place)
        if len(self._open_patterns) >= MAX_PATTERNS:
            raise GreffeError(f"patterns are nested more than {MAX_PATTERNS} levels deep", call.place)
        given = arguments(call, len(parameters.parts), len(parameters.parts))
        slots = [self._argument(it) for it in given]
        if scope.bound.issuperset(slots):
            return self._filter(call, pattern, slots)
        steps = [self._body(pattern, slots)]
        for argument, slot in zip(given, slots, strict=True):
            if argument.kind == "word":
                if slot not in scope.bound:
                    raise GreffeError(f"the pattern '{name.text}' does not always find this word", argument.place)
                steps.append(fitting(slot, describe(argument, scope.signature).test))
        return in_turn(steps)

    def _body(self, pattern: Phrase, slots: Sequence[int]) -> Step:
        scope = self._scope
        name, parameters, *choices = pattern.parts
        outer, scope.slots = scope.slots, {it.text: slot for it, slot in zip(parameters.parts, slots, strict=True)}
        self._open_patterns.append(name.text)
        step = self._either(choices) if len(choices) > 1 else self._clause(choices[0])
        self._open_patterns.pop()
        scope.slots = outer
        return step

    def _filter(self, call: Phrase, pattern: Phrase, slots: Sequence[int]) -> Step:
        """A pattern that is given all its words runs on bindings of its own, so rules can share it."""
        signature, whole_sentence = self._scope.signature, self._scope.whole_sentence
        if (key := (pattern, whole_sentence)) not in signature.compiled:
            scope = Scope(signature, whole_sentence=whole_sentence)
            inner = ConditionCompiler(scope)
            inner._open_patterns = self._open_patterns
            search = inner._body(pattern, [scope.bind(str(n), call.place) for n in range(len(slots))])(succeed)
            room = [None] * (scope.size - len(slots) - ON_MATCH - 1)
            signature.compiled[key] = _Filter(search, room, inner._steps, inner._scans)
        search, room, steps, scans = signature.compiled[key]
        self._count(call, steps)
        self._scan(call, scans)
        self._scans -= scans
        if len(slots) == 1:
            (slot,) = slots
            return only_if(lambda bindings: search([bindings[SURROUNDINGS], None, bindings[slot], *room]))
        given = itemgetter(SURROUNDINGS, ON_MATCH, *slots)
        return only_if(lambda bindings: search([*given(bindings), *room]))
