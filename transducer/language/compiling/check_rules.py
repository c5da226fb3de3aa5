"""Compiles checks: `check id "description" [ /condition/ unless /exception/ => fix message "…" ]`."""

from dataclasses import dataclass
from functools import cached_property
from itertools import count

from transducer.errors import GreffeError, Place, nearest
from transducer.language.compiling.conditions import ConditionCompiler
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.examples import Example, examples
from transducer.language.compiling.fixes import Acceptance, Agreement, Fix, Replacement, compile_fix
from transducer.language.compiling.prerequisites import Prerequisite, prerequisite
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.signature import Signature
from transducer.language.compiling.templates import template
from transducer.language.interface import FIRST_VARIABLE, Bindings
from transducer.language.matching.criteria import ANY_WORD, Description
from transducer.language.matching.expressions import Expression
from transducer.language.matching.steps import GATHER, Search
from transducer.language.pieces import Attribute, Inflection, Template
from transducer.language.reading.phrase import Phrase

CATEGORIES = ("grammar", "spelling", "typography", "style")
DEFAULT_WEIGHT = 4.0


class Unless:
    def __init__(self, source: Phrase, scope: Scope) -> None:
        self.source = source
        self._scope = scope

    def holds(self, bindings: Bindings) -> bool:
        search, room = self.compiled
        return search.run(bindings + room)

    @cached_property
    def compiled(self) -> tuple[Search, list[None]]:
        """The exception's search, and the empty slots to add to the bindings for its own variables."""
        scope = self._scope.copy()
        search = ConditionCompiler(scope).search(self.source.all("condition"))
        self.source.fold()
        return search, [None] * (scope.size - self._scope.size)

    @cached_property
    def examples(self) -> tuple[Example, ...]:
        return examples(self.source, self._scope.signature)


class Case:
    """One way to break a check's rule: a tree pattern, or a regular expression whose groups are its variables.

    Only the word that it starts from is worked out at once. Each other part is compiled when it is first asked for.
    """

    anchor = FIRST_VARIABLE
    """The slot of the word from which the search starts."""

    def __init__(self, source: Phrase, rule: str, name: str, category: str, signature: Signature) -> None:
        self.source, self.rule, self.category = source, rule, category
        self.id = f"{rule}/{name}"
        """How the decision model and the workbench refer to this case."""
        self._signature = signature
        pattern = self.pattern
        self.is_regex = pattern.kind == "regex"
        self._start, self.description = ("0", ANY_WORD) if self.is_regex else _anchor(pattern, signature)
        source.fold()

    @property
    def pattern(self) -> Phrase:
        """Its condition or its regular expression."""
        return self.source.all("condition", "regex")[0]

    @cached_property
    def regex(self) -> Expression | None:
        return Expression(self.pattern.parts[0]) if self.is_regex else None

    @cached_property
    def prerequisite(self) -> Prerequisite | None:
        """A cheap test that the first word must pass for the case to be worth trying."""
        found = prerequisite(self.pattern, self._start, self._signature)
        self.source.fold()
        return found

    @cached_property
    def search(self) -> Search:
        """From a word that fits its description, adds each match to the list in the MATCHES slot."""
        return self._condition[0]

    @cached_property
    def size(self) -> int:
        return self._scope.size

    @cached_property
    def slots(self) -> dict[str, int]:
        """The variables that hold a word after every match."""
        return {name: slot for name, slot in self._scope.slots.items() if slot in self._scope.bound}

    @cached_property
    def linked(self) -> tuple[int, ...]:
        """The slots of the variables that the condition reaches by links. The match is only as sure as those links."""
        return tuple(slot for slot in self.slots.values() if slot in self._scope.linked)

    @cached_property
    def exceptions(self) -> tuple[Unless, ...]:
        return tuple(Unless(unless, self._scope) for unless in self.source.all("unless"))

    @cached_property
    def fixes(self) -> tuple[Fix, ...]:
        fixes = tuple(compile_fix(call, self._scope) for call in self.source.all("call"))
        if len({isinstance(fix, Agreement) for fix in fixes}) > 1:
            raise GreffeError("Agree cannot stand beside another kind of fix; write two cases", self.source.place)
        if len(fixes) > 1 and any(isinstance(fix, Acceptance) for fix in fixes):
            raise GreffeError("Accept cannot stand beside another fix; write two cases", self.source.place)
        return fixes

    @cached_property
    def message(self) -> Template:
        if (message := self.source.only("message")) is None:
            raise GreffeError('this case needs a message "…" that tells the writer what is wrong', self.source.place)
        return template(message.parts, self._scope, in_message=True)

    @cached_property
    def converse(self) -> Template | None:
        """The message when an agreement is repaired on the controller's side; without one, it never is."""
        converse = self.source.only("converse")
        return template(converse.parts, self._scope, in_message=True) if converse else None

    @cached_property
    def weight(self) -> float:
        weight = self.source.only("weight")
        return float(weight.parts[0].text) if weight else DEFAULT_WEIGHT

    @cached_property
    def priority(self) -> float:
        """Of two cases that would change the same words, the one of higher priority stands, however sure the other."""
        priority = self.source.only("priority")
        return float(priority.parts[0].text) if priority else 0.0

    @cached_property
    def kind(self) -> str:
        """The name of its first fix, such as "Agree", which is known without compiling the case."""
        name = self.source.all("call")[0].parts[0].text
        self.source.fold()
        return name

    @cached_property
    def examples(self) -> tuple[Example, ...]:
        return examples(self.source, self._signature)

    def verify(self) -> None:
        """Compile every part, which raises the first error."""
        _ = [(unless.compiled, unless.examples) for unless in self.exceptions]
        _ = self.search, self.fixes, self.message, self.converse, self.weight, self.priority, self.examples
        if self.regex:
            _only_quotes_groups(self)

    @property
    def _scope(self) -> Scope:
        return self._condition[1]

    @cached_property
    def _condition(self) -> tuple[Search, Scope]:
        scope, pattern = Scope(self._signature, whole_sentence=True), self.pattern
        for name in map(str, range(self.regex.compiled().groups + 1)) if self.regex else [self._start]:
            scope.bind(name, pattern.place)
        scope.anchor = self.description
        search = ConditionCompiler(scope).search([] if self.is_regex else [pattern], GATHER)
        self.source.fold()
        return search, scope


@dataclass(frozen=True, slots=True, eq=False)
class Check:
    name: str
    description: str
    category: str
    picky: bool
    cases: tuple[Case, ...]
    source: Phrase

    @property
    def place(self) -> Place:
        return self.source.place

    @property
    def examples(self) -> tuple[Example, ...]:
        excepted = [example for case in self.cases for unless in case.exceptions for example in unless.examples]
        return (*(example for case in self.cases for example in case.examples), *excepted)


def compile_check(check: Phrase, signature: Signature, *, lazily: bool = False) -> Check:
    name, description, options, *cases = check.parts
    allowed = [*CATEGORIES, "picky"]
    for option in options.parts:
        if option.text not in allowed:
            cause = f"expected one of {', '.join(allowed)}, not '{option.text}'{nearest(option.text, allowed)}"
            raise GreffeError(cause, option.place)
    chosen = [option.text for option in options.parts]
    category = next((option for option in chosen if option in CATEGORIES), CATEGORIES[0])
    compiled = tuple(Case(case, name.text, own, category, signature) for own, case in _named(cases).items())
    for case in () if lazily else compiled:
        case.verify()
    return Check(name.text, description.string, category, "picky" in chosen, compiled, check)


def _named(cases: list[Phrase]) -> dict[str, Phrase]:
    """A case without a name is numbered among those that have none."""
    named: dict[str, Phrase] = {}
    numbers = count(1)
    for case in cases:
        given = case.first("case_name")
        name = given.parts[0].text if given else str(next(numbers))
        if name in named:
            raise GreffeError(f"this check already has a case named '{name}'", case.place)
        named[name] = case
    return named


def _anchor(condition: Phrase, signature: Signature) -> tuple[str, Description]:
    """The word from which a check is tried: the rarest of its first chain."""
    chain = condition.parts[0]
    if chain.kind != "chain":
        raise GreffeError("a check begins with a word or a chain of words, such as v:{V}", chain.place)
    nodes = [node for node in chain.all("node") if node.parts[0].kind != "word"]
    if not nodes:
        raise GreffeError("name at least one word of the first chain, as in v:{V}", chain.place)
    named = [(node.parts[0].text, describe(node.first("word"), signature)) for node in nodes]
    return min(named, key=lambda pair: _commonness(pair[1]))


def _commonness(description: Description) -> tuple[int, int]:
    if words := description.words:
        return len(words.classes), len(words.forms) + len(words.lemmas)
    return 100 + (description.category < 0), description.category.bit_count()


def _only_quotes_groups(case: Case) -> None:
    """Refuse a regex case that treats its groups as words: they are only text."""
    replacements = [fix for fix in case.fixes if isinstance(fix, Replacement) and not fix.inflects]
    pieces = [*case.message, *(piece for fix in replacements for text in fix.texts for piece in text)]
    wordy = [
        it for it in pieces if isinstance(it, Inflection) or (isinstance(it, Attribute) and it.name != "capitalised")
    ]
    if case.exceptions or wordy or len(replacements) < len(case.fixes):
        cause = "a regex case has text, not words: it takes no 'unless' and no feature, and its fix is Replace"
        raise GreffeError(cause, case.source.place)
