"""Runs the examples that stand in rules, with the whole pack loaded, and says what went wrong."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from transducer.checking.checker import apply_first_replacements
from transducer.checking.issue import Issue
from transducer.language.compiling.examples import Example, Link
from transducer.language.compiling.signature import plain
from transducer.parsing.sentence import Node
from transducer.workbench.bench import Bench, Rule
from transducer.workbench.drawing.terminal import draw_text, printable
from transducer.workbench.places import show_place


class Trial(NamedTuple):
    rule: Rule
    example: Example


class Failure(NamedTuple):
    cause: str
    expected: str
    actual: str
    text: str
    """The sentence whose tree tells most."""


def trials(bench: Bench) -> list[Trial]:
    """The examples of the files under study, in their order."""
    rules = [rule for rule in bench.rules.values() if bench.holds(rule.place)]
    return sorted((Trial(rule, it) for rule in rules for it in rule.examples), key=lambda it: it.example.place)


def run(trial: Trial, bench: Bench) -> Failure | None:
    """What is wrong, if anything. A known fault is right as long as it fails."""
    example = trial.example
    failure = _parse(example, bench) if example.kind == "example" else _check(trial, bench)
    if not example.known_to_fail:
        return failure
    return None if failure else Failure("this known fault is mended: take out 'known'", "", "", example.text)


def report(trial: Trial, failure: Failure, bench: Bench, *, tree: bool = True) -> str:
    lines = [f"{show_place(trial.example.place)}: {trial.rule.name}: {failure.cause}"]
    if failure.expected:
        lines += [f"  expected  {printable(failure.expected)}", f"  actual    {printable(failure.actual)}"]
        for sentence in bench.parser.parse(failure.text) if tree else ():
            lines += [f"    {line}" for line in draw_text(sentence, bench.grammar.signature).split("\n")]
    return "\n".join(lines)


def marked(text: str, issues: Sequence[Issue]) -> str:
    """A text with its issues in the notation of a faulty example, and the rules that raised them."""
    rules = ", ".join(dict.fromkeys(issue.rule for issue in issues))
    return f"{_with_marks(text, map(_mark, issues))}  ({rules or 'no issue'})"


def _mark(issue: Issue) -> tuple[int, int, str]:
    return issue.start, issue.end, "".join(issue.replacements[:1])


def _with_marks(text: str, marks: Iterable[tuple[int, int, str]]) -> str:
    for start, end, fix in sorted(marks, reverse=True):
        text = f"{text[:start]}[{text[start:end]} >{fix and ' '}{fix}]{text[end:]}"
    return text


def _check(trial: Trial, bench: Bench) -> Failure | None:
    rule, example = trial
    pipeline, text = bench.pipeline(rule), example.text
    issues = pipeline.issues(text)
    if cause := _difference(trial, issues):
        expected = f"{_with_marks(text, example.faults)}  ({rule.name if example.faults else 'no issue'})"
        return Failure(cause, expected, marked(text, issues), text)
    fixed = apply_first_replacements(text, issues)
    if fixed != text and all(issue.replacements for issue in issues) and (left := pipeline.issues(fixed)):
        return Failure("the fixed sentence is not clean", marked(fixed, []), marked(fixed, left), fixed)
    return None


def _difference(trial: Trial, issues: list[Issue]) -> str | None:
    faults, marks = list(trial.example.faults), [_mark(issue) for issue in issues]
    spans, expected = [mark[:2] for mark in marks], [fault[:2] for fault in faults]
    if set(spans) < set(expected):
        return "the error is missed"
    if set(spans) > set(expected):
        return "false alarm"
    if any(issue.rule != trial.rule.name for issue in issues):
        return "another rule raises the issue"
    if spans != expected:
        return "wrong span"
    return "wrong first fix" if marks != faults else None


def _parse(example: Example, bench: Bench) -> Failure | None:
    nodes = [node for sentence in bench.parser.parse(example.text) for node in sentence.nodes]
    missing = [link for link in example.links if not any(_is(link, node) for node in nodes)]
    if not missing:
        return None
    actual = [
        ", ".join(_show(_link(node)) for node in nodes if plain(node.token.text) == plain(link.dependent))
        or f'no word "{link.dependent}"'
        for link in missing
    ]
    return Failure("a link is missing", ", ".join(map(_show, missing)), ", ".join(actual), example.text)


def _link(node: Node) -> Link:
    return Link(node.label, node.governor.token.text if node.governor else "", node.token.text)


def _is(link: Link, node: Node) -> bool:
    found = _link(node)
    same_words = (plain(found.governor), plain(found.dependent)) == (plain(link.governor), plain(link.dependent))
    return same_words and found.label in link.accepted


def _show(link: Link) -> str:
    return f'{link.label}("{link.governor}", "{link.dependent}")' if link.governor else f'root("{link.dependent}")'
