"""Compiles conditions into backtracking searches.

Each clause becomes a step: given the search for the rest of the condition, it makes the search that tries each of its
own solutions with that rest. Whether a variable already holds a word is known while compiling, so a chain is walked
outwards from a word that is. Named patterns are compiled in place.
"""

from collections.abc import Callable, Iterable
from typing import Any

from transducer.errors import GreffeError, nearest
from transducer.language.descriptions import ANY_WORD, Description, describe
from transducer.language.phrase import Phrase
from transducer.language.predicates import FILTERS, GENERATORS
from transducer.language.relations import Reach, gap_width, reach, single_link_down
from transducer.language.scope import Scope
from transducer.language.values import arguments, bare_name
from transducer.language.word import SURROUNDINGS, Bindings, Search, Test

Step = Callable[[Search], Search]

MAX_STEPS = 400
MAX_SCANS = 3
"""Each scan of the sentence multiplies a search's time by the sentence's length."""


def succeed(bindings: Bindings) -> bool:
    return True


class ConditionCompiler:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._open_patterns: list[str] = []
        self._steps = 0
        self._scans = 0

    def anchor(self, condition: Phrase) -> tuple[int, Description]:
        """Choose and bind the word from which a check is tried: the rarest of its first chain."""
        chain = condition.parts[0]
        if chain.kind != "chain":
            raise GreffeError("a check begins with a word or a chain of words, such as v:{V}", chain.place)
        described = [(node, describe(node.first("word"), self._scope.signature)) for node in chain.all("node")]
        named = [pair for pair in described if pair[0].parts[0].kind != "word"]
        if not named:
            raise GreffeError("name at least one word of the first chain, as in v:{V}", chain.place)
        node, description = min(named, key=lambda pair: _commonness(pair[1]))
        return self._scope.bind(node.parts[0].text, node.place), description

    def search(self, clauses: Iterable[Phrase], then: Search = succeed) -> Search:
        return self._sequence(clauses)(then)

    def _sequence(self, clauses: Iterable[Phrase]) -> Step:
        return _in_turn([self._clause(clause) for clause in clauses])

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
                bound, scans = set(self._scope.bound), self._scans
                found = self.search(clause.parts)
                self._scope.bound, self._scans = bound, scans
                return lambda rest: _unless(found, rest)
            case "distinct":
                one, other = (self._scope.word(it.text, it.place) for it in clause.parts)
                return _only_if(lambda bindings: bindings[one].reading.index != bindings[other].reading.index)
        return self._call(clause)

    def _count(self, phrase: Phrase) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise GreffeError(f"this condition has more than {MAX_STEPS} parts, patterns included", phrase.place)

    def _either(self, choices: Iterable[Phrase]) -> Step:
        before, scans = self._scope.bound, self._scans
        steps, bound, most = [], [], scans
        for choice in choices:
            self._scope.bound, self._scans = set(before), scans
            steps.append(self._clause(choice))
            bound.append(self._scope.bound)
            most = max(most, self._scans)
        self._scope.bound, self._scans = set.intersection(*bound), most

        def step(rest: Search) -> Search:
            searches = [choice(rest) for choice in steps]

            def search(bindings: Bindings) -> bool:
                for choice in searches:  # noqa: SIM110 (quicker than any())
                    if choice(bindings):
                        return True
                return False

            return search

        return step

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
            steps.append(self._visit(SURROUNDINGS, lambda surroundings, _: surroundings.nodes, slots[0], tests[0]))
        elif tests[start] is not ANY_WORD.test:
            steps.append(_holds(slots[start], tests[start]))
        walk = [(i - 1, i) for i in range(start + 1, len(nodes))] + [(i + 1, i) for i in reversed(range(start))]
        for source, target in walk:
            self._count(nodes[target])
            written = relations[nodes[max(source, target)]]
            relation = None if written.kind == "node" else written
            if relation and relation.kind == "GAP" and slots[target] in scope.bound:
                first, second = slots[min(source, target)], slots[max(source, target)]
                steps += [_in_order(first, second, gap_width(relation)), _holds(slots[target], tests[target])]
                continue
            if relation and relation.kind == "GAP" and gap_width(relation) > 9:
                self._scan(relation)
            labels = single_link_down(relation, scope, forwards=source < target)
            if labels and slots[target] not in scope.bound:
                scope.bound.add(slots[target])
                steps.append(_each_dependent(slots[source], labels, slots[target], tests[target]))
                continue
            reached = reach(relation, scope, nodes[target], forwards=source < target)
            steps.append(self._visit(slots[source], reached, slots[target], tests[target]))
        return _in_turn(steps)

    def _scan(self, phrase: Phrase) -> None:
        self._scans += 1
        if self._scans > MAX_SCANS:
            raise GreffeError("too many searches through the whole sentence; bound a gap, as in ..3", phrase.place)

    def _visit(self, source: int, reached: Reach, target: int, test: Test) -> Step:
        if target in self._scope.bound:
            return _only_if(lambda b: _among(b[target], reached(b[source], b)) and test(b[target]))
        self._scope.bound.add(target)

        def step(rest: Search) -> Search:
            def search(bindings: Bindings) -> bool:
                for word in reached(bindings[source], bindings):
                    if test(word):
                        bindings[target] = word
                        if rest(bindings):
                            return True
                return False

            return search

        return step

    def _call(self, call: Phrase) -> Step:
        scope, name = self._scope, call.parts[0].text
        if name in FILTERS:
            return _only_if(FILTERS[name](call, scope))
        if name in GENERATORS:
            scope.need_sentence(name, call.place)
            given, found = arguments(call, 2, 2)
            reached = GENERATORS[name](given, scope)
            if found.kind == "word":
                return self._visit(
                    SURROUNDINGS, reached, scope.fresh(call.place), describe(found, scope.signature).test
                )
            target = scope.slot(bare_name(found, "a new variable or a {description}"), found.place)
            return self._visit(SURROUNDINGS, reached, target, ANY_WORD.test)
        if name not in scope.signature.patterns:
            known = [*FILTERS, *GENERATORS, *scope.signature.patterns]
            raise GreffeError(f"unknown condition or pattern '{name}'{nearest(name, known)}", call.place)
        return self._pattern(call, scope.signature.patterns[name])

    def _pattern(self, call: Phrase, pattern: Phrase) -> Step:
        scope = self._scope
        name, parameters, *choices = pattern.parts
        if name.text in self._open_patterns or len(self._open_patterns) > 10:
            raise GreffeError(f"the pattern '{name.text}' uses itself; repeat a link instead: -conj*->", call.place)
        given = arguments(call, len(parameters.parts), len(parameters.parts))
        slots = [
            scope.fresh(it.place) if it.kind == "word" else scope.slot(bare_name(it, "a variable"), it.place)
            for it in given
        ]
        outer, scope.slots = scope.slots, {it.text: slot for it, slot in zip(parameters.parts, slots, strict=True)}
        self._open_patterns.append(name.text)
        steps = [self._either(choices) if len(choices) > 1 else self._clause(choices[0])]
        self._open_patterns.pop()
        scope.slots = outer
        for argument, slot in zip(given, slots, strict=True):
            if argument.kind == "word":
                if slot not in scope.bound:
                    raise GreffeError(f"the pattern '{name.text}' does not always find this word", argument.place)
                steps.append(_holds(slot, describe(argument, scope.signature).test))
        return _in_turn(steps)


def _each_dependent(source: int, labels: frozenset[str], target: int, test: Test) -> Step:
    """The commonest step of all, which is worth a loop of its own."""
    anything = test is ANY_WORD.test

    def step(rest: Search) -> Search:
        last = rest is succeed

        def search(bindings: Bindings) -> bool:
            for word in bindings[source].dependents:
                if word.label in labels and (anything or test(word)):
                    bindings[target] = word
                    if last or rest(bindings):
                        return True
            return False

        return search

    return step


def _commonness(description: Description) -> tuple[int, int]:
    if words := description.words:
        return len(words.classes), len(words.forms) + len(words.lemmas)
    return 100 + (description.category < 0), description.category.bit_count()


def _among(word: Any, words: Iterable[Any]) -> bool:
    return any(other.reading.index == word.reading.index for other in words)


def _in_turn(steps: list[Step]) -> Step:
    def step(rest: Search) -> Search:
        for earlier in reversed(steps):
            rest = earlier(rest)
        return rest

    return step


def _only_if(holds: Search) -> Step:
    return lambda rest: holds if rest is succeed else lambda bindings: holds(bindings) and rest(bindings)


def _unless(found: Search, rest: Search) -> Search:
    if rest is succeed:
        return lambda bindings: not found(bindings)
    return lambda bindings: not found(bindings) and rest(bindings)


def _holds(slot: int, test: Test) -> Step:
    return lambda rest: lambda bindings: test(bindings[slot]) and rest(bindings)


def _in_order(first: int, second: int, between: int) -> Step:
    return _only_if(lambda bindings: 0 < bindings[second].reading.index - bindings[first].reading.index <= between + 1)
