"""Loads rule files into a grammar: gather their declarations, compile each rule, link the graph.

Everything is compiled at once, to find the errors. If a pack is known to have none, each case waits until first tried.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from transducer.collector import CollectorPaused
from transducer.errors import GreffeError, nearest
from transducer.language.compiling.check_rules import Check, compile_check
from transducer.language.compiling.descriptions import describe
from transducer.language.compiling.graph import RuleGraph
from transducer.language.compiling.psi import build_term
from transducer.language.compiling.signature import Signature
from transducer.language.compiling.syntax_rules import SyntaxRule, compile_rule
from transducer.language.matching.criteria import Description
from transducer.language.reading import cache
from transducer.language.reading.phrase import Phrase
from transducer.language.reading.sources import Layer, RuleFiles, with_its_line
from transducer.pack import Pack
from transducer.terms.hypertags import Metagrammar
from transducer.terms.term import CLS, Term


class EntryRule(NamedTuple):
    """`entry {…} [term]`: what the grammar adds to the lexicon's account of some words."""

    description: Description
    term: Term


@dataclass(frozen=True, eq=False)
class Grammar:
    signature: Signature
    entries: tuple[EntryRule, ...]
    graph: RuleGraph
    checks: dict[str, Check]
    metagrammar: Metagrammar
    statements: tuple[Phrase, ...]
    """Every statement of the files, even the rules that are replaced or disabled."""

    @property
    def rules(self) -> tuple[SyntaxRule, ...]:
        return self.graph.rules


def load_grammar(pack: Pack, extra: Iterable[Path] = ()) -> Grammar:
    """The rules of a pack, and extra files or folders of rules that add to them, replace them or disable them."""
    grammar, problems = compile_grammar(pack, extra)
    if problems:
        raise problems[0]
    return grammar


def compile_grammar(
    pack: Pack, extra: Iterable[Path] = (), buffers: Mapping[Path, str] | None = None
) -> tuple[Grammar, list[GreffeError]]:
    """A grammar of the rules that compile, and the errors of the others. Only a faulty hierarchy raises an error.

    `buffers` gives the text of files that are being edited, in place of what is saved.
    """
    problems: list[GreffeError] = []
    sources = RuleFiles(problems, buffers or {}, pack)
    with CollectorPaused():
        own, further = sources.read([pack.rules]), sources.read(extra)
        try:
            signature = Signature(own.statements, problems, further.statements)
        except GreffeError as error:
            raise with_its_line((problems or [error])[0]) from None
        trusted = _trusted(own, further)
        signature.sound_files = {statement.path for statement in trusted}
        grammar = _compile([own.statements, further.statements], signature, trusted, problems)
    if not (problems or buffers or trusted or further.keys):
        cache.keep_sound(own.keys)
    return grammar, [with_its_line(it) for it in problems]


def _trusted(own: Layer, further: Layer) -> set[Phrase]:
    """The statements that have compiled before, and that further files cannot have broken."""
    for it in further.statements:
        if it.kind in ("is_a", "feature") or (it.kind in ("list", "list_more") and it.first("CLASS")):
            return set()
    return set(own.statements) if cache.is_sound(own.keys) else set()


def _compile(
    layers: list[list[Phrase]], signature: Signature, trusted: set[Phrase], problems: list[GreffeError]
) -> Grammar:
    entries, rules, checks = [], [], {}
    for statement in _in_force(layers, problems):
        try:
            if statement.kind == "entry":
                word, term = statement.parts
                entries.append(EntryRule(describe(word, signature), build_term(term, signature)))
            elif statement.kind == "rule":
                rules.append(compile_rule(statement, signature))
                statement.fold()
            else:
                checks[statement.parts[0].text] = compile_check(statement, signature, lazily=statement in trusted)
        except GreffeError as error:
            problems.append(error)
    statements = tuple(statement for layer in layers for statement in layer)
    metagrammar = _metagrammar(statements, signature, problems)
    return Grammar(signature, tuple(entries), RuleGraph(rules), checks, metagrammar, statements)


def _metagrammar(statements: Iterable[Phrase], signature: Signature, problems: list[GreffeError]) -> Metagrammar:
    usual, lacking = CLS, []
    for statement in (it for it in statements if it.kind in ("hypertag", "lacks")):
        try:
            term = build_term(statement.parts[0], signature)
            if statement.kind == "hypertag":
                usual = term
            elif strangers := sorted(term.types.keys() - signature.dimensions):
                raise GreffeError(f"'{strangers[0]}' is not a dimension of the hypertag", statement.place)
            else:
                lacking.append(term)
        except GreffeError as error:
            problems.append(error)
    ranges = {name: signature.features.get(name, 0) for name in signature.dimensions}
    return Metagrammar(signature.hierarchy, ranges, usual, lacking)


def _in_force(layers: list[list[Phrase]], problems: list[GreffeError]) -> list[Phrase]:
    """The entries and rules, less those that a later layer replaces or that are disabled."""
    named: dict[str, Phrase] = {}
    for layer in layers:
        own: dict[str, Phrase] = {}
        for rule in (statement for statement in layer if statement.kind in ("rule", "check")):
            name = rule.parts[0].text
            if own.setdefault(name, rule) is not rule:
                problems.append(GreffeError(f"the rule '{name}' is already defined at {own[name].place}", rule.place))
        named |= own
    statements = [statement for layer in layers for statement in layer]
    disabled = {it.parts[0].text: it.parts[0].place for it in statements if it.kind == "disable"}
    for name, place in disabled.items():
        if name not in named:
            problems.append(GreffeError(f"no rule '{name}' to disable{nearest(name, named)}", place))
    entries = [statement for statement in statements if statement.kind == "entry"]
    return entries + [rule for name, rule in named.items() if name not in disabled]
