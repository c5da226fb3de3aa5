"""Follows a condition one clause at a time, to tell where it stops and why.

Each clause is run by the real compiler, on its own, so that the account cannot differ from what the checker does.
Chains are cut into single links, and patterns are opened.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from transducer.checking.context import Context
from transducer.language.compiling.conditions import ConditionCompiler
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.predicates import GENERATORS, SIDES
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.signature import Signature
from transducer.language.compiling.values import value
from transducer.language.interface import MATCHES, SURROUNDINGS, Bindings
from transducer.language.matching.steps import GATHER
from transducer.language.reading.phrase import Phrase
from transducer.terms.printing import show_clash, show_term
from transducer.terms.term import Term
from transducer.terms.unification import Clash, unify
from transducer.workbench.drawing.terminal import show_types
from transducer.workbench.phrases import show

Words = Mapping[str, Any]
"""The word that each variable holds."""

MAX_SOLUTIONS = 50
MAX_SHOWN = 4
NAMELESS = "#"
"""The prefix of the names given to words without a variable. No variable can begin with it."""


class Reach(NamedTuple):
    """How far a condition gets: the steps that hold, and the clause that stops it."""

    steps: int
    solutions: list[Words]
    """The ways in which those steps hold."""
    stop: Phrase | None = None


class Prober:
    """`context` is None for a syntax rule, which sees only its trees."""

    def __init__(self, signature: Signature, context: Context | None = None) -> None:
        self._signature = signature
        self._context = context

    def follow(self, clauses: Iterable[Phrase], words: Words) -> Reach:
        steps, solutions = 0, [words]
        for clause in clauses:
            for step in _cut(clause, solutions[0]) if clause.kind == "chain" else [clause]:
                further = [it for solution in solutions for it in self.solve(step, solution)][:MAX_SOLUTIONS]
                if not further:
                    return Reach(steps, solutions, step)
                steps, solutions = steps + 1, further
        return Reach(steps, solutions)

    def solve(self, clause: Phrase, words: Words) -> list[Words]:
        scope, found = self._scope(clause, words), list[Bindings]()
        search = ConditionCompiler(scope).search([clause], GATHER)
        bindings = self._bindings(scope, words)
        bindings[MATCHES] = found
        search.run(bindings)
        return [{name: it[slot] for name, slot in scope.slots.items() if slot in scope.bound} for it in found]

    def account(self, progress: Reach) -> Iterator[str]:
        """Where a condition stopped, then why, indented."""
        if stop := progress.stop:
            yield f"stops at {show_step(stop)}  (line {stop.line})"
            reasons = dict.fromkeys(tuple(self.reasons(stop, words)) for words in progress.solutions[:MAX_SHOWN])
            yield from indented(line for lines in reasons for line in lines)

    def reasons(self, clause: Phrase, words: Words) -> Iterator[str]:
        """Why a clause does not hold."""
        match clause.kind:
            case "chain":
                yield from self._link(clause, words)
            case "group" | "condition":
                yield from self.account(self.follow(clause.parts, words))
            case "either":
                for choice in clause.parts:
                    parts = choice.parts if choice.kind in ("group", "condition") else [choice]
                    yield from self.account(self.follow(parts, words))
            case "absent":
                yield f"{show(clause.parts[0])} holds: {self.witness(clause.parts, words)}"
            case "distinct":
                yield f"both are {quote(words[clause.parts[0].text])}"
            case _:
                yield from self._call(clause, words)

    def witness(self, clauses: Sequence[Phrase], words: Words) -> str:
        """The words by which some clauses hold."""
        found = self.follow(clauses, words).solutions[0]
        return show_words({name: word for name, word in found.items() if name not in words} or found)

    def misfit(self, word: Any, description: Phrase, *, unifying: bool = False) -> str:
        """The part of a description that a word fails, beside what the word is."""
        failed = [
            next((it for it in choice.parts if not describe(it, self._signature, unifying=unifying).test(word)), choice)
            for choice in description.parts
        ]
        known = f"<{word.reading.lemma}> {show_types(word.term, self._signature)}"
        return f"{quote(word)} is {known}, which fails {{{'; '.join(dict.fromkeys(map(show, failed)))}}}"

    def _link(self, chain: Phrase, words: Words) -> Iterator[str]:
        nodes = chain.all("node")
        target = next((node for node in nodes if node.first("word") or node.parts[0].text not in words), nodes[-1])
        bare = chain.edited(*(it.edited(it.parts[0]) if it.parts else it for it in chain.parts))
        reached, description = self.solve(bare, words), target.first("word")
        if reached and description:
            yield from (self.misfit(it[target.parts[0].text], description) for it in reached[:MAX_SHOWN])
            return
        word = next(words[node.parts[0].text] for node in nodes if node.parts[0].text in words)
        if not chain.all("UP", "DOWN"):
            yield f"no such word stands there, beside {quote(word)}"
            return
        links = [f"-{it.label}-> {quote(it)}" for it in word.dependents]
        if governor := word.governor:
            links.append(f"<-{word.label}- {quote(governor)}")
        yield f"{quote(word)} has {'only ' + ', '.join(links) if links else 'no link'}"

    def _call(self, call: Phrase, words: Words) -> Iterator[str]:
        name, *given = call.parts
        if name.text in GENERATORS:
            yield from self._generator(call, words)
        elif name.text == "Clash":
            pair = (words[it.parts[0].text] for it in given[:2])
            yield " unifies with ".join(f"{quote(it)} ({show_types(it.term, self._signature)})" for it in pair)
        elif name.text in ("Is", "Unif", "ASSIGN"):
            yield self._values(call, words)
        elif name.text in SIDES and not self._signature.pattern(name):
            yield f"no {SIDES[name.text]} sentence has such a word"
        else:
            yield from self._pattern(call, words)

    def _values(self, call: Phrase, words: Words) -> str:
        scope, hierarchy = self._scope(call, words), self._signature.hierarchy
        one, other = (value(argument, scope)(self._bindings(scope, words)) for argument in call.parts[1:])
        if not isinstance(one, Term) or not isinstance(other, Term):
            return self._values(call.parts[2 if isinstance(one, Term) else 1], words)
        if isinstance(clash := unify(one, other), Clash):
            path = next((show(it).split(".")[1:] for it in call.all("path") if len(it.parts) > 1), [])
            return f"clash {show_clash(clash._replace(path=(*path, *clash.path)), hierarchy)}"
        return f"{show(call.parts[1])} is only known to be {show_term(one, hierarchy)}"

    def _generator(self, call: Phrase, words: Words) -> Iterator[str]:
        name, given, wanted = call.parts
        fresh = wanted.edited(name.edited(text=NAMELESS), kind="path")
        found = [it[NAMELESS] for it in self.solve(call.edited(name, given, fresh), words)]
        if wanted.kind == "word":
            yield from (self.misfit(word, wanted) for word in found[:MAX_SHOWN])
        if not found and name.text == "Proposed" and self._context:
            word = words[given.parts[0].text]
            odds = sorted(self._context.odds(word.reading.index).items(), key=lambda item: -item[1])[:MAX_SHOWN]
            listed = ", ".join(f"{form} {score:+.1f}" for form, score in odds)
            yield f"nothing is proposed for {quote(word)}" + (f"; the ranker's odds are {listed}" if odds else "")
        elif not found:
            yield "the lexicon has no such word"

    def _pattern(self, call: Phrase, words: Words) -> Iterator[str]:
        pattern = self._signature.pattern(call.parts[0])
        assert pattern is not None
        pairs = [(it.text, given) for it, given in zip(pattern.parts[1].parts, call.parts[1:], strict=True)]
        inner = {name: words[show(given)] for name, given in pairs if show(given) in words}
        progresses = [self.follow(choice.parts, inner) for choice in pattern.all("condition")]
        solutions = [solution for it in progresses if not it.stop for solution in it.solutions]
        for solution in solutions[:MAX_SHOWN]:
            for name, given in pairs:
                if given.kind == "word" and not describe(given, self._signature).test(solution[name]):
                    yield self.misfit(solution[name], given)
        for progress in [] if solutions else sorted(progresses, key=lambda it: -it.steps)[:MAX_SHOWN]:
            yield from self.account(progress)

    def _scope(self, at: Phrase, words: Words) -> Scope:
        scope = Scope(self._signature, whole_sentence=True)
        for name in words:
            scope.bind(name, at.place)
        return scope

    def _bindings(self, scope: Scope, words: Words) -> Bindings:
        bindings: Bindings = [None] * scope.size
        bindings[SURROUNDINGS] = self._context
        for name, word in words.items():
            bindings[scope.slots[name]] = word
        return bindings


def quote(word: Any) -> str:
    return f'"{word.reading.typed}"'


def show_words(words: Words) -> str:
    return ", ".join(quote(word) if name[0] == NAMELESS else f"{name}={quote(word)}" for name, word in words.items())


def show_step(step: Phrase) -> str:
    """A clause as its author wrote it, without the names that `_cut` gave to its words."""
    if step.kind != "chain":
        return show(step)
    nameless = [it.parts and it.parts[0].text.startswith(NAMELESS) for it in step.parts]
    return " ".join(
        (show(it.parts[1]) if it.parts[1:] else "…") if hidden else show(it)
        for it, hidden in zip(step.parts, nameless, strict=True)
    )


def indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


def _cut(chain: Phrase, words: Words) -> Iterator[Phrase]:
    """A chain as one word, then one link at a time, outwards from a word that is known."""
    parts = [_named(it) if it.kind == "node" else it for it in chain.parts]
    nodes = [position for position, it in enumerate(parts) if it.kind == "node"]
    start = next((n for n, position in enumerate(nodes) if parts[position].parts[0].text in words), 0)
    first = parts[nodes[start]]
    if first.first("word") or first.parts[0].text not in words:
        yield chain.edited(first)
    walk = [(n - 1, n) for n in range(start + 1, len(nodes))] + [(n + 1, n) for n in reversed(range(start))]
    for source, target in ((nodes[one], nodes[other]) for one, other in walk):
        parts[source] = parts[source].edited(parts[source].parts[0])
        yield chain.edited(*parts[min(source, target) : max(source, target) + 1])


def _named(node: Phrase) -> Phrase:
    if node.parts[0].kind != "word":
        return node
    name = node.edited(kind="NAME", text=f"{NAMELESS}{node.line}:{node.column}")
    return node.edited(name, *node.parts)
