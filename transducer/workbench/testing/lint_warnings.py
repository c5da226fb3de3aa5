"""What compiles, but cannot be what its author meant: the warnings of lint."""

from collections.abc import Callable, Hashable, Iterator
from itertools import permutations

from transducer.errors import GreffeError, Place
from transducer.language.compiling.check_rules import Case, Check
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.signature import WORD_TYPE, Signature
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.grammar import Grammar
from transducer.language.interface import Reading
from transducer.language.reading.phrase import Phrase
from transducer.morphology.entry import Entry
from transducer.morphology.tokens import Token
from transducer.parsing.interpreter import Interpreter
from transducer.terms.hierarchy import TOP
from transducer.terms.term import flat
from transducer.workbench.phrases import shape, show, within
from transducer.workbench.places import show_place

Suspicion = tuple[Place, str]


def suspicions(grammar: Grammar, studied: Callable[[Place], bool]) -> Iterator[Suspicion]:
    checks = [check for check in grammar.checks.values() if studied(check.place)]
    for check in checks:
        yield from _lacking_examples(check)
        for case in check.cases:
            yield from _contradictions(case.source, grammar.signature)
            yield from _always_excepted(case)
    for rule in (rule for rule in grammar.rules if studied(rule.place)):
        if not rule.examples:
            yield rule.place, f"the rule '{rule.name}' has no example"
        yield from _contradictions(rule.source, grammar.signature)
        yield from _loop(rule, grammar)
    yield from _shadowed(grammar, studied)


def _lacking_examples(check: Check) -> Iterator[Suspicion]:
    for kind in sorted({"faulty", "correct"} - {example.kind for example in check.examples}):
        yield check.place, f"the check '{check.name}' has no {kind} example"
    for case in check.cases:
        for unless in case.exceptions:
            if not unless.examples:
                yield unless.source.place, f"this exception of '{check.name}' has no example"


def _loop(rule: SyntaxRule, grammar: Grammar) -> Iterator[Suspicion]:
    """Only rules with a single tree can loop. The interpreter is given a word made to fit this one."""
    if len(rule.forest) > 1:
        return
    description = rule.forest[0].description
    forms, lemmas, classes = description.words or (frozenset(), frozenset(), frozenset())
    form, lemma = min(forms | lemmas, default="…"), min(lemmas, default="")
    term = flat(grammar.signature.hierarchy.code(WORD_TYPE), description.types)
    token, entry = Token(form, 0, len(form), form, "word"), Entry(form, lemma, "", classes)
    try:
        Interpreter(grammar.graph).feed([Reading(0, token, entry, form, classes, term, 0.0)])
    except GreffeError as error:
        yield rule.place, error.cause


def _contradictions(source: Phrase, signature: Signature) -> Iterator[Suspicion]:
    for conjunction in within(source, "all_of"):
        types: dict[str, int] = {}
        for atom in conjunction.all("NAME"):
            feature, code = signature.value(atom.text)
            types[feature] = types.get(feature, TOP) & code
        denied = {shape(it.parts[0]) for it in conjunction.all("negated")}
        forms = {it.string.lower() for it in conjunction.all("STRING")}
        if not all(types.values()) or denied & set(map(shape, conjunction.parts)) or len(forms) > 1:
            yield conjunction.place, f"no word can be {{{show(conjunction)}}}; a space means 'and', and ';' means 'or'"
    categories: dict[str, int] = {}
    nodes = [node for it in source.all("condition") for chain in it.all("chain") for node in chain.all("node")]
    for node in (it for it in [*within(source, "governor"), *nodes] if len(it.parts) == 2):
        name = node.parts[0].text
        categories[name] = categories.get(name, TOP) & describe(node.parts[1], signature).category
        if not categories[name]:
            yield node.place, f"this condition can never unify: {name} already has another category"


def _always_excepted(case: Case) -> Iterator[Suspicion]:
    for unless in case.exceptions:
        if _clauses(unless.source) <= _clauses(case.source):
            yield unless.source.place, "this exception repeats the condition, so the case never applies"


def _shadowed(grammar: Grammar, studied: Callable[[Place], bool]) -> Iterator[Suspicion]:
    """Of two rules that do the same, one is of no use if the other asks no more and weighs no less."""
    alike: dict[Hashable, list[SyntaxRule | Case]] = {}
    rules: list[SyntaxRule | Case] = [*grammar.rules, *(it for check in grammar.checks.values() for it in check.cases)]
    for rule in rules:
        regex_or_result = map(shape, rule.source.all("forest", "built", "regex", "call"))
        picky = isinstance(rule, Case) and grammar.checks[rule.rule].picky
        alike.setdefault((picky, *regex_or_result), []).append(rule)
    for group in alike.values():
        for (first, rule), (second, other) in permutations(enumerate(group), 2):
            if not studied(rule.source.place) or not _covers(other, rule):
                continue
            name, place = other.rule if isinstance(other, Case) else other.name, show_place(other.source.place)
            if not _covers(rule, other):
                yield rule.source.place, f"shadowed by '{name}' at {place}, which does the same and asks less"
            elif first > second:
                yield rule.source.place, f"duplicate of '{name}' at {place}"


def _covers(general: SyntaxRule | Case, special: SyntaxRule | Case) -> bool:
    if isinstance(general, SyntaxRule) and isinstance(special, SyntaxRule):
        as_strong = general.prior >= special.prior and general.prior_per_word >= special.prior_per_word
    else:
        as_strong = _exceptions(general.source) <= _exceptions(special.source)
    return as_strong and general.weight >= special.weight and _clauses(general.source) <= _clauses(special.source)


def _clauses(owner: Phrase) -> set[Hashable]:
    return {shape(clause) for condition in owner.all("condition") for clause in condition.parts}


def _exceptions(case: Phrase) -> set[Hashable]:
    return {shape(unless.parts[0]) for unless in case.all("unless")}
