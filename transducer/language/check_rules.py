"""Compiles checks: `check id "description" [ /condition/ unless /exception/ => fix message "…" ]`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from transducer.errors import GreffeError, Place, nearest
from transducer.language.conditions import ConditionCompiler
from transducer.language.descriptions import ANY_WORD, Description, compile_regex
from transducer.language.examples import Example, examples
from transducer.language.fixes import Agreement, Fix, Replacement, compile_fix
from transducer.language.phrase import Phrase
from transducer.language.scope import Scope
from transducer.language.signature import Signature
from transducer.language.templates import Attribute, Inflection, Template, template
from transducer.language.word import ON_MATCH, Bindings, Search

if TYPE_CHECKING:
    from regex import Pattern

CATEGORIES = ("grammar", "spelling", "typography", "style")
DEFAULT_WEIGHT = 4.0


class Unless(NamedTuple):
    search: Search
    examples: tuple[Example, ...]
    source: Phrase


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """One way to break a check's rule: a tree pattern, or a regular expression whose groups are its variables."""

    rule: str
    category: str
    anchor: int
    description: Description
    search: Search
    """Hands each match to the function in the ON_MATCH slot."""
    regex: "Pattern[str] | None"
    exceptions: tuple[Unless, ...]
    fixes: tuple[Fix, ...]
    message: Template
    converse: Template | None
    """The message when an agreement is repaired on the controller's side; without one, it never is."""
    weight: float
    slots: dict[str, int]
    """The variables that hold a word after every match."""
    size: int
    examples: tuple[Example, ...]
    source: Phrase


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


def compile_check(check: Phrase, signature: Signature) -> Check:
    name, description, options, *cases = check.parts
    allowed = [*CATEGORIES, "picky"]
    for option in options.parts:
        if option.text not in allowed:
            cause = f"expected one of {', '.join(allowed)}, not '{option.text}'{nearest(option.text, allowed)}"
            raise GreffeError(cause, option.place)
    chosen = [option.text for option in options.parts]
    category = next((option for option in chosen if option in CATEGORIES), CATEGORIES[0])
    compiled = tuple(_case(case, name.text, category, signature) for case in cases)
    return Check(name.text, description.string, category, "picky" in chosen, compiled, check)


def report(bindings: Bindings) -> object:
    return bindings[ON_MATCH](bindings)


def _case(case: Phrase, rule: str, category: str, signature: Signature) -> Case:
    scope = Scope(signature, whole_sentence=True)
    pattern, regex = case.parts[0], None
    anchor, description = 0, ANY_WORD
    search: Search = report
    if pattern.kind == "regex":
        regex = compile_regex(pattern.parts[0])
        for group in range(regex.groups + 1):
            scope.bind(str(group), pattern.place)
    else:
        compiler = ConditionCompiler(scope)
        anchor, description = compiler.anchor(pattern)
        search = compiler.search([pattern], report)
    slots = {name: slot for name, slot in scope.slots.items() if slot in scope.bound}
    exceptions = tuple(_exception(unless, scope) for unless in case.all("unless"))
    fixes = tuple(compile_fix(call, scope) for call in case.all("call"))
    message, converse, weight = case.first("message"), case.first("converse"), case.first("weight")
    if message is None:
        raise GreffeError('this case needs a message "…" that tells the writer what is wrong', case.place)
    if len({isinstance(fix, Agreement) for fix in fixes}) > 1:
        raise GreffeError("Agree cannot stand beside another kind of fix; write two cases", case.place)
    compiled = Case(
        rule=rule,
        category=category,
        anchor=anchor,
        description=description,
        search=search,
        regex=regex,
        exceptions=exceptions,
        fixes=fixes,
        message=template(message.parts, scope, in_message=True),
        converse=template(converse.parts, scope, in_message=True) if converse else None,
        weight=float(weight.parts[0].text) if weight else DEFAULT_WEIGHT,
        slots=slots,
        size=scope.size,
        examples=examples(case, signature),
        source=case,
    )
    if regex:
        _only_quotes_groups(compiled)
    return compiled


def _exception(unless: Phrase, scope: Scope) -> Unless:
    slots, bound = dict(scope.slots), set(scope.bound)
    search = ConditionCompiler(scope).search(unless.all("condition"))
    scope.slots, scope.bound = slots, bound
    return Unless(search, examples(unless, scope.signature), unless)


def _only_quotes_groups(case: Case) -> None:
    """The groups of a regular expression are text, not words."""
    replacements = [fix for fix in case.fixes if isinstance(fix, Replacement)]
    pieces = [*case.message, *(piece for fix in replacements for text in fix.texts for piece in text)]
    wordy = [
        it for it in pieces if isinstance(it, Inflection) or (isinstance(it, Attribute) and it.name != "capitalised")
    ]
    if case.exceptions or wordy or len(replacements) < len(case.fixes):
        cause = "a regex case has text, not words: it takes no 'unless' and no feature, and its fix is Replace"
        raise GreffeError(cause, case.source.place)
