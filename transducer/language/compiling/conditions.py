"""Compiles conditions into backtracking searches.

Each clause becomes a step. Whether a variable already holds a word is known while compiling, so a chain is walked
outwards from a word that is. A named pattern that finds words is compiled in place; one that only tests words is
compiled once for all rules.
"""

from collections.abc import Iterable, Sequence
from typing import Final, NamedTuple

from transducer.errors import GreffeError, nearest
from transducer.language.compiling.descriptions import describe, foreseen
from transducer.language.compiling.predicates import (
    FILTERS,
    GENERATORS,
    PHRASE,
    SIDES,
    distinct,
    edge,
    elsewhere,
    every_word,
    in_order,
)
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.values import arguments, bare_name
from transducer.language.matching.criteria import ANY_WORD, Description
from transducer.language.matching.moves import move
from transducer.language.matching.relations import SENTENCE, fan_out, gap_width, relation
from transducer.language.matching.steps import (
    SUCCEED,
    Absent,
    Counted,
    Either,
    Fits,
    Generated,
    Generator,
    Holds,
    Related,
    Search,
    Shared,
    Step,
    in_turn,
)
from transducer.language.reading.phrase import Phrase

MAX_STEPS: Final = 400
"""Each step of a match takes room on the stack. A side of an `or`, a `not` and a shared pattern give theirs back."""
MAX_PARTS: Final = 4000
MAX_SCANS: Final = 3
"""Each scan of the sentence multiplies a search's time by the sentence's length."""
MAX_PATTERNS: Final = 10
SAFE_WAYS: Final = 20_000
"""Once a condition may have more ways through it than this, its steps are counted while it runs."""


class _SharedPattern(NamedTuple):
    search: Search
    size: int
    steps: int
    parts: int
    scans: int


class ConditionCompiler:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._open_patterns: list[Phrase] = []
        self._steps = 0
        self._deepest = 0
        self._parts = 0
        self._scans = 0
        self._ways = 1
        self._foreseen: dict[int, Description] = {}
        """What later clauses will ask of some slots. Asking it as soon as each is filled spares the steps between."""

    def search(self, clauses: Iterable[Phrase], then: Search = SUCCEED) -> Search:
        return in_turn(self._sequence(clauses), then)

    def _sequence(self, clauses: Iterable[Phrase]) -> list[Step]:
        outer, listed = self._foreseen, list(clauses)
        self._foreseen = foreseen(listed[1:], self._scope) | outer
        steps = [step for clause in listed for step in self._clause(clause)]
        self._foreseen = outer
        return steps

    def _clause(self, clause: Phrase) -> list[Step]:
        self._count(clause)
        match clause.kind:
            case "chain":
                return self._chain(clause)
            case "group" | "condition":
                return self._sequence(clause.parts)
            case "either":
                return self._either(clause.parts)
            case "absent":
                return [self._absent(clause.parts)]
            case "distinct":
                one, other = [self._scope.word(it.text, it.place) for it in clause.parts]
                return [Holds(distinct(one, other))]
        return self._call(clause)

    def _absent(self, clauses: Sequence[Phrase]) -> Step:
        """Compile `not`. The variables that its clauses bind are unknown after it."""
        scope = self._scope
        bound, linked, scans, ways = set(scope.bound), set(scope.linked), self._scans, self._ways
        steps = self._steps
        outer, self._foreseen = self._foreseen, {}
        step = Absent(self.search(clauses))
        self._steps, self._foreseen = steps, outer
        scope.bound, scope.linked, self._scans, self._ways = bound, linked, scans, ways
        return step

    def _either(self, choices: Sequence[Phrase]) -> list[Step]:
        before, scans, ways = self._scope.bound, self._scans, self._ways
        branches, bound, most, total = [], [], scans, 0
        steps = longest = self._steps
        outer, self._foreseen = self._foreseen, {}  # A slot that only some choices fill is filled again later.
        for choice in choices:
            self._scope.bound, self._scans, self._ways, self._steps = set(before), scans, ways, steps
            branches.append(self._clause(choice))
            bound.append(self._scope.bound)
            most, total, longest = max(most, self._scans), total + self._ways, max(longest, self._steps)
        self._steps, self._foreseen = longest, outer
        self._scope.bound, self._scans, self._ways = bound[0].intersection(*bound), most, total
        return self._guarded(Either(branches), choices[0])

    def _chain(self, chain: Phrase) -> list[Step]:
        scope, nodes = self._scope, chain.all("node")
        before = [chain.parts[at - 1] for at, part in enumerate(chain.parts) if part.kind == "node"]
        slots = [
            scope.fresh(n.place) if n.parts[0].kind == "word" else scope.slot(n.parts[0].text, n.place) for n in nodes
        ]
        descriptions = [describe(node.first("word"), scope.signature) for node in nodes]
        known = [i for i, slot in enumerate(slots) if slot in scope.bound]
        start, steps = known[0] if known else 0, list[Step]()
        if not known:
            scope.need_sentence("a chain that starts from no known word", chain.place)
            self._scan(chain)
            scope.bound.add(slots[0])
            steps += self._guarded(Generated(every_word, slots[0], False, descriptions[0]), chain, SENTENCE)
        elif not scope.is_known_to_fit(slots[start], descriptions[start]):
            steps.append(Fits(slots[start], descriptions[start]))
        walk = [(i - 1, i) for i in range(start + 1, len(nodes))] + [(i + 1, i) for i in range(start - 1, -1, -1)]
        for source, target in walk:
            self._count(nodes[target])
            written = before[max(source, target)]
            steps += self._link(
                written, nodes[target], slots[source], slots[target], descriptions[target], forwards=source < target
            )
        return steps

    def _link(
        self, written: Phrase, node: Phrase, source: int, target: int, description: Description, *, forwards: bool
    ) -> list[Step]:
        """The steps from one word of a chain to the next. `written` is the link or gap, else the previous word."""
        scope, sign = self._scope, None if written.kind == "node" else written
        is_bound = target in scope.bound
        if written.kind == "GAP":
            if is_bound:
                first, second = (source, target) if forwards else (target, source)
                return [Holds(in_order(first, second, gap_width(written))), Fits(target, description)]
            if gap_width(written) > 9:
                self._scan(written)
        elif sign:
            scope.linked |= {source, target}
        reach = relation(sign, scope, node, forwards=forwards)
        scope.bound.add(target)
        if is_bound:
            return self._guarded(Related(source, reach, target, True, description), written)
        if description is ANY_WORD:
            description = self._foreseen.get(target, ANY_WORD)
        return self._guarded(move(source, reach, target, description), written, fan_out(sign, forwards=forwards))

    def _call(self, call: Phrase) -> list[Step]:
        scope, name = self._scope, call.parts[0].text
        if name in FILTERS:
            return [Holds(FILTERS[name](call, scope))]
        if name in GENERATORS:
            scope.need_sentence(name, call.place)
            given, found = arguments(call, 2, 2)
            return self._guarded(self._generated(GENERATORS[name](given, scope), found), call, 4)
        if pattern := scope.signature.pattern(call.parts[0]):
            return self._pattern(call, pattern)
        if name == PHRASE:
            scope.need_sentence(name, call.place)
            head, first, last = arguments(call, 3, 3)
            return [self._generated(edge(head, scope, 0), first), self._generated(edge(head, scope, -1), last)]
        if name in SIDES:
            return self._elsewhere(call)
        known = [*FILTERS, *GENERATORS, PHRASE, *SIDES, *scope.signature.patterns]
        raise GreffeError(f"unknown condition or pattern '{name}'{nearest(name, known)}", call.place)

    def _elsewhere(self, call: Phrase) -> list[Step]:
        scope, name = self._scope, call.parts[0].text
        scope.need_sentence(name, call.place)
        word, named, found = arguments(call, 3, 3)
        wanted = bare_name(named, "the name of a pattern")
        pattern = scope.signature.pattern(named.parts[0])
        if pattern is None or len(pattern.parts[1].parts) != 1:
            hint = "" if pattern else nearest(wanted, scope.signature.patterns)
            raise GreffeError(f"{name} needs a pattern of one word, which '{wanted}' is not{hint}", named.place)
        self._may_open(pattern, call)
        shared = self._compiled(call, pattern, 1)
        generator = elsewhere(word, scope, SIDES[name], shared.search, shared.size)
        return self._guarded(self._generated(generator, found), call, SENTENCE)

    def _generated(self, generator: Generator, found: Phrase) -> Step:
        """The step that gives the argument `found` each word of a generator."""
        scope = self._scope
        description = describe(found if found.kind == "word" else None, scope.signature)
        target = self._argument(found)
        step = Generated(generator, target, target in scope.bound, description)
        scope.bound.add(target)
        return step

    def _argument(self, given: Phrase) -> int:
        if given.kind == "word":
            return self._scope.fresh(given.place)
        return self._scope.slot(bare_name(given, "a variable or a {description}"), given.place)

    def _pattern(self, call: Phrase, pattern: Phrase) -> list[Step]:
        scope = self._scope
        name, parameters = pattern.parts[:2]
        self._may_open(pattern, call)
        given = arguments(call, len(parameters.parts), len(parameters.parts))
        slots = [self._argument(it) for it in given]
        if scope.bound.issuperset(slots):
            shared = self._compiled(call, pattern, len(slots))
            return [Shared(shared.search, shared.size, slots)]
        steps = self._body(pattern, slots)
        for argument, slot in zip(given, slots, strict=True):
            if argument.kind == "word":
                if slot not in scope.bound:
                    raise GreffeError(f"the pattern '{name.text}' does not always find this word", argument.place)
                steps.append(Fits(slot, describe(argument, scope.signature)))
        return steps

    def _may_open(self, pattern: Phrase, call: Phrase) -> None:
        if pattern in self._open_patterns:
            name = pattern.parts[0].text
            raise GreffeError(f"the pattern '{name}' uses itself; repeat a link instead: -conj*->", call.place)
        if len(self._open_patterns) >= MAX_PATTERNS:
            raise GreffeError(f"patterns are nested more than {MAX_PATTERNS} levels deep", call.place)

    def _body(self, pattern: Phrase, slots: list[int]) -> list[Step]:
        scope = self._scope
        _, parameters, *choices = pattern.parts
        outer, scope.slots = scope.slots, {it.text: slot for it, slot in zip(parameters.parts, slots, strict=True)}
        self._open_patterns.append(pattern)
        steps = self._either(choices) if len(choices) > 1 else self._clause(choices[0])
        self._open_patterns.pop()
        scope.slots = outer
        return steps

    def _compiled(self, call: Phrase, pattern: Phrase, words: int) -> _SharedPattern:
        """The search of a pattern that is given all its words, which is compiled once for all rules."""
        signature, whole_sentence = self._scope.signature, self._scope.whole_sentence
        if (key := (pattern, whole_sentence)) not in signature.compiled:
            scope = Scope(signature, whole_sentence=whole_sentence)
            inner = ConditionCompiler(scope)
            inner._open_patterns = self._open_patterns
            search = in_turn(inner._body(pattern, [scope.bind(str(n), call.place) for n in range(words)]))
            signature.compiled[key] = _SharedPattern(search, scope.size, inner._deepest, inner._parts, inner._scans)
        shared: _SharedPattern = signature.compiled[key]
        self._count(call, shared.steps, shared.parts)
        self._steps -= shared.steps
        self._scan(call, shared.scans)
        self._scans -= shared.scans
        return shared

    def _count(self, phrase: Phrase, steps: int = 1, parts: int = 1) -> None:
        self._steps += steps
        self._deepest = max(self._deepest, self._steps)
        self._parts += parts
        if self._steps > MAX_STEPS or self._parts > MAX_PARTS:
            limit = f"{MAX_STEPS} parts in a row" if self._steps > MAX_STEPS else f"{MAX_PARTS} parts"
            raise GreffeError(f"this condition has more than {limit}, patterns included", phrase.place)

    def _scan(self, phrase: Phrase, scans: int = 1) -> None:
        self._scans += scans
        if self._scans > MAX_SCANS:
            raise GreffeError("too many searches through the whole sentence; bound a gap, as in ..3", phrase.place)

    def _guarded(self, step: Step, at: Phrase, branches: int = 1) -> list[Step]:
        self._ways *= branches
        return [step] if self._ways <= SAFE_WAYS else [Counted(at.place), step]
