"""Why a syntax rule does or does not link words of a sentence.

The rule is offered every run of neighbouring trees that the interpreter kept, and every reading that it pruned. For
each run of root words, the attempt that got furthest is told.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from transducer.language.compiling.signature import plain
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.interface import Bindings
from transducer.morphology.tokens import Token
from transducer.parsing.application import apply, bind
from transducer.parsing.interpreter import Interpreter
from transducer.parsing.parser import Parser
from transducer.parsing.scores import Scores
from transducer.parsing.tree import Tree
from transducer.parsing.words import Words
from transducer.workbench.drawing.terminal import show_types
from transducer.workbench.explaining.probing import Prober, indented, quote
from transducer.workbench.explaining.trace import bracketed
from transducer.workbench.phrases import show

MAX_RUNS = 2000
"""How many runs of neighbouring trees are tried, among those that end with the same word."""
MAX_TOLD = 6
ANY_REGRET = 99.0
# The stages of an attempt. They rank attempts, above any count of the trees that fit.
DEPENDENTS, CONDITION, ACTIONS, APPLIES = 1000, 2000, 3000, 4000


class Attempt(NamedTuple):
    reach: int
    trees: tuple[Tree, ...]
    bindings: Bindings


class SyntaxInquiry:
    """`word`, if given, keeps to the attempts where a word so written is the root of a tree."""

    def __init__(self, parser: Parser, rule: SyntaxRule, tokens: Sequence[Token], word: str | None = None) -> None:
        self._parser, self._rule, self._word = parser, rule, word
        self._prober = Prober(parser.grammar.signature)
        self._columns: list[list[Tree]] = [[] for _ in range(len(tokens) + 1)]
        self._sentence = parser.parse_tokens(tokens, self._observe)

    def lines(self) -> Iterator[str]:
        used = [node for node in self._sentence.nodes if node.rule is self._rule and node.governor]
        for node in used:
            yield f"links {quote(node.governor)} -{node.label}-> {quote(node)}"
        linked = [{node.index, node.governor.index} for node in used if node.governor]
        attempts = [it for roots, it in self._furthest().items() if not any(pair <= set(roots) for pair in linked)]
        attempts.sort(key=lambda it: (-it.reach, _cost(it)))
        near = [it for it in attempts if it.reach >= DEPENDENTS or self._word] or ([] if used else attempts)
        for attempt in near[:MAX_TOLD]:
            yield "on " + "  ".join(bracketed(tree, self._parser.grammar.signature) for tree in attempt.trees)
            yield from indented(self._account(attempt))
        if len(near) > MAX_TOLD:
            yield f"and {len(near) - MAX_TOLD} more; --word keeps to one word"
        if not used and not near:
            yield f"no run of {len(self._rule.forest)} trees to try it on"

    def _observe(self, words: Words, index: int, interpreter: Interpreter) -> None:
        kept = [forest[-1] for forest in interpreter.forests()]
        self._columns[index + 1] = [*kept, *map(Tree.leaf, words.readings[index])]

    def _furthest(self) -> dict[tuple[int, ...], Attempt]:
        best: dict[tuple[int, ...], Attempt] = {}
        for end in range(len(self._columns)):
            for trees in islice(self._runs(end, len(self._rule.forest)), MAX_RUNS):
                if self._word is None or any(tree.reading.written == plain(self._word) for tree in trees):
                    attempt = self._attempt(trees)
                    rival = best.setdefault(roots := tuple(tree.reading.index for tree in trees), attempt)
                    best[roots] = min(rival, attempt, key=lambda it: (-it.reach, _cost(it)))
        return best

    def _runs(self, end: int, length: int) -> Iterator[tuple[Tree, ...]]:
        for tree in self._columns[end]:
            for before in self._runs(tree.start, length - 1) if length > 1 else [()]:
                yield (*before, tree)

    def _attempt(self, trees: tuple[Tree, ...]) -> Attempt:
        rule = self._rule
        fitting = sum(pattern.description.test(tree) for pattern, tree in zip(rule.forest, trees, strict=True))
        if fitting < len(trees):
            return Attempt(fitting, trees, [])
        if (bindings := bind(rule, trees)) is None:
            return Attempt(DEPENDENTS, trees, [])
        if not rule.condition.run(bindings):
            return Attempt(CONDITION, trees, bindings)
        return Attempt(APPLIES if apply(rule, trees, Scores()) else ACTIONS, trees, bindings)

    def _account(self, attempt: Attempt) -> Iterator[str]:
        rule, (reach, trees, bindings) = self._rule, attempt
        if reach <= DEPENDENTS:
            yield from self._misfits(trees)
            return
        words = {name: bindings[slot] for name, slot in rule.slots.items() if name.isdigit() and bindings[slot]}
        if reach == CONDITION:
            yield from self._prober.account(self._prober.follow(rule.source.all("condition")[0].parts, words))
        elif reach == ACTIONS:
            for count, call in enumerate(rule.source.all("call"), 1):
                if not apply(replace(rule, actions=rule.actions[:count]), trees, Scores()):
                    yield f"stops at the action {show(call)}  (line {call.line})"
                    yield from indented(self._prober.reasons(call, words))
                    return
        elif built := apply(rule, trees, Scores()):
            yield from self._rivals(built, trees)

    def _misfits(self, trees: tuple[Tree, ...]) -> Iterator[str]:
        written = self._rule.source.parts[1].parts
        for phrase, pattern, tree in zip(written, self._rule.forest, trees, strict=True):
            description = phrase.all("governor")[0].first("word")
            if description and not pattern.description.test(tree):
                yield self._prober.misfit(tree, description, unifying=True)
                return
        patterns = ", ".join(show(it) for it in written if it.first("dependents"))
        yield f"the roots fit, but their dependents do not fit {patterns}"

    def _rivals(self, built: Tree, trees: tuple[Tree, ...]) -> Iterator[str]:
        """What the parser preferred to a tree that the rule can build."""
        nodes, ranking = self._sentence.nodes, self._sentence.words.ranking
        earlier = {(it.reading, above and above.reading) for tree in trees for it, above in tree.walk()}
        yield "applies" if len(trees) == 1 else "applies, but the best tree is another"
        for tree in trees:
            if tree.reading is not nodes[tree.reading.index].reading:
                types = show_types(tree.reading.term, self._parser.grammar.signature)
                yield f"  reading {quote(tree)} as {types} costs {tree.reading.cost:.1f}"
        for tree, governor in built.walk():
            if governor is None or (tree.reading, governor.reading) in earlier:
                continue
            node = nodes[tree.reading.index]
            if ranking:
                regret, _ = ranking.linker.links(ANY_REGRET)[node.index].get(governor.reading.index, (ANY_REGRET, ()))
                link, weight = f"{quote(governor)} -> {quote(tree)}", self._rule.weight
                if regret > max(weight, 0.05):
                    terms = f"regret {regret:.1f}, weight {weight:g}"
                    yield f"  the ranker overrules {link} by {regret - weight:.1f} ({terms})"
            if node.governor and node.rule:
                yield f"  the tree has {quote(node.governor)} -{node.label}-> {quote(node)}, by {node.rule.name}"
            else:
                yield f"  the tree has {quote(node)} as a root"


def _cost(attempt: Attempt) -> float:
    return sum(tree.cost for tree in attempt.trees)
