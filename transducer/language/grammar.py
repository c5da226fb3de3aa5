"""Loads rule files into a grammar: read and follow imports, gather declarations, compile each rule, link the graph."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from transducer.errors import GreffeError, nearest
from transducer.files import read_text
from transducer.language.cache import read_cached
from transducer.language.check_rules import Check, compile_check
from transducer.language.descriptions import Description, describe
from transducer.language.graph import RuleGraph
from transducer.language.phrase import Phrase
from transducer.language.psi import build_term
from transducer.language.signature import Signature
from transducer.language.syntax_rules import SyntaxRule, compile_rule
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
    """All that the files hold, in force or not."""

    @property
    def rules(self) -> tuple[SyntaxRule, ...]:
        return self.graph.rules


def rule_files(path: Path) -> list[Path]:
    return sorted(path.rglob("*.rules")) if path.is_dir() else [path]


def load_grammar(pack: Pack, extra: Iterable[Path] = ()) -> Grammar:
    """The rules of a pack, and extra files or folders of rules that add to them, replace them or disable them."""
    grammar, problems = compile_grammar(pack, extra)
    if problems:
        raise problems[0]
    return grammar


def compile_grammar(
    pack: Pack, extra: Iterable[Path] = (), buffers: Mapping[Path, str] | None = None
) -> tuple[Grammar, list[GreffeError]]:
    """All that compiles, and what is wrong with the rest. Only a faulty hierarchy is raised.

    `buffers` gives the text of files that are being edited, in place of what is saved.
    """
    problems: list[GreffeError] = []
    seen: set[Path] = set()
    unsaved = {path.resolve(): text for path, text in (buffers or {}).items()}
    layers = [_statements(paths, unsaved, seen, problems) for paths in ([pack.rules], list(extra))]
    statements = tuple(statement for layer in layers for statement in layer)
    try:
        signature = Signature(statements, problems)
    except GreffeError as error:
        raise with_its_line((problems or [error])[0]) from None
    entries, rules, checks = [], [], {}
    for statement in _in_force(layers, problems):
        try:
            if statement.kind == "entry":
                word, term = statement.parts
                entries.append(EntryRule(describe(word, signature), build_term(term, signature)))
            elif statement.kind == "rule":
                rules.append(compile_rule(statement, signature))
            else:
                checks[statement.parts[0].text] = compile_check(statement, signature)
        except GreffeError as error:
            problems.append(error)
    metagrammar = _metagrammar(statements, signature, problems)
    grammar = Grammar(signature, tuple(entries), RuleGraph(rules), checks, metagrammar, statements)
    return grammar, [with_its_line(it) for it in problems]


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


def _statements(
    paths: list[Path], unsaved: Mapping[Path, str], seen: set[Path], problems: list[GreffeError]
) -> list[Phrase]:
    statements: list[Phrase] = []
    files = [file for path in paths for file in rule_files(path)]
    for file in files:  # grows with the imports
        if (real := Path(os.path.realpath(file))) in seen:
            continue
        seen.add(real)
        try:
            written = _read(file, unsaved.get(real), problems)
        except GreffeError as error:
            problems.append(error)
            continue
        statements += written.parts
        for name in (statement.parts[0] for statement in written.all("import")):
            imported = file.parent / name.string
            if _is_rule_file(imported):
                files.append(imported)
            else:
                problems.append(GreffeError(f"cannot import {name.text}: no such .rules file", name.place))
    return statements


def _read(file: Path, unsaved: str | None, problems: list[GreffeError]) -> Phrase:
    if unsaved is None:
        source = read_text(file)
        with suppress(GreffeError):
            return read_cached(source, str(file))
    else:
        source = normalize("NFC", unsaved.removeprefix("\ufeff")).replace("\r\n", "\n").replace("\r", "\n")

    from transducer.language.reader import read_past_errors

    return read_past_errors(source, str(file), problems)


def _is_rule_file(path: Path) -> bool:
    with suppress(OSError, ValueError):
        return path.suffix == ".rules" and path.is_file()
    return False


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


def with_its_line(error: GreffeError) -> GreffeError:
    if error.place and error.source_line is None:
        with suppress(GreffeError, IndexError):
            line = read_text(Path(error.place.path)).split("\n")[error.place.line - 1]
            return GreffeError(error.cause, error.place, line)
    return error
