"""Finds all that is wrong or suspect in rule files, in one run.

The compiler stops at the first error of each rule and never sees a pattern or a list that nothing uses, so names are
also looked up one by one here. Errors keep a pack from loading; warnings do not; hints do not even fail the run.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.language.compiling.conditions import ConditionCompiler
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.scope import Scope
from transducer.language.compiling.signature import Signature
from transducer.language.grammar import Grammar, compile_grammar
from transducer.language.reading.phrase import Phrase
from transducer.language.reading.sources import with_its_line
from transducer.pack import Pack
from transducer.workbench.bench import Bench, pack_of
from transducer.workbench.phrases import within
from transducer.workbench.places import from_here
from transducer.workbench.testing.lint_examples import unexercised
from transducer.workbench.testing.lint_warnings import suspicions

_ATOMS = ("NAME", "CLASS", "maybe", "shape")


class Problem(NamedTuple):
    place: Place
    severity: str
    """"error", "warning" or "hint"."""
    cause: str

    def __str__(self) -> str:
        """With the line and a caret under an error."""
        error = GreffeError(f"{self.severity}: {self.cause}", from_here(self.place))
        return str(with_its_line(error) if self.severity == "error" else error)


def lint(bench: Bench, buffers: Mapping[Path, str] | None = None) -> list[Problem]:
    """Every error of the pack and the files, and the warnings of the files under study, in the order of the files."""
    try:
        grammar, errors = compile_grammar(bench.pack, [*bench.extra, *bench.files], buffers)
    except GreffeError as error:
        return [_problem(error)]
    errors += _unknown_names(grammar, bench)
    problems = {it.place: it for it in (_problem(error) for error in reversed(errors))}
    warnings = [Problem(place, "warning", cause) for place, cause in suspicions(grammar, bench.holds)]
    return sorted({*problems.values(), *warnings})


def lint_with_examples(bench: Bench) -> list[Problem]:
    """The same, and the cases and exceptions that no example exercises. That takes a parse of each example.

    Such a gap is a warning in the shipped rules, and only a hint in any other file.
    """
    problems = lint(bench)
    if any(problem.severity == "error" for problem in problems):
        return problems
    shipped = Pack.find().rules.resolve()
    for place, cause in unexercised(bench):
        is_shipped = Path(place.path).resolve().is_relative_to(shipped)
        problems.append(Problem(place, "warning" if is_shipped else "hint", cause))
    return sorted(problems)


def lint_buffer(path: Path, text: str, pack: Path | None = None, extra: Iterable[Path] = ()) -> list[Problem]:
    """The problems of one file as it stands in an editor, saved or not. `extra` are the project's other rule files."""
    bench = Bench(pack_of(path) or Pack.find(pack), [path], list(extra))
    return [problem for problem in lint(bench, {path: text}) if bench.holds(problem.place)]


def _problem(error: GreffeError) -> Problem:
    if error.place is None:
        raise error
    return Problem(error.place, "error", error.cause)


def _unknown_names(grammar: Grammar, bench: Bench) -> Iterator[GreffeError]:
    for statement in grammar.statements:
        if bench.holds(statement.place):
            for look_up in _look_ups(statement, grammar.signature):
                try:
                    look_up()
                except GreffeError as error:
                    yield error


def _look_ups(statement: Phrase, signature: Signature) -> Iterator[Callable[[], object]]:
    if statement.kind == "say":
        yield partial(signature.hierarchy.code, statement.parts[0].text, statement.parts[0].place)
    if statement.kind == "pattern":
        yield from (partial(_compile_pattern, statement, it, signature) for it in statement.all("condition"))
    for phrase in within(statement):
        if phrase.kind in ("all_of", "negated"):
            yield from (partial(describe, atom, signature) for atom in phrase.all(*_ATOMS))
        elif phrase.kind in ("list", "list_more"):
            yield from (partial(signature.word_list, member) for member in phrase.all("CLASS"))
        elif phrase.kind in ("UP", "DOWN") and (choice := phrase.text.strip("<->*+?")):
            yield partial(signature.labels_under, choice, phrase.place)


def _compile_pattern(pattern: Phrase, condition: Phrase, signature: Signature) -> None:
    scope = Scope(signature, whole_sentence=True)
    for parameter in pattern.parts[1].parts:
        scope.bind(parameter.text, parameter.place)
    ConditionCompiler(scope).search([condition])
