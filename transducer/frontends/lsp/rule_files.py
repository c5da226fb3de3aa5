"""An open `.rules` file: its problems and failing examples as diagnostics, and the names that it may use."""

import asyncio
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from lsprotocol import types

from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.frontends.lsp import diagnostics
from transducer.frontends.lsp.documents import PAUSE, Document, Editor
from transducer.frontends.lsp.positions import Positions
from transducer.pack import Pack

if TYPE_CHECKING:
    from transducer.workbench.bench import Bench
    from transducer.workbench.glossary import Definition


class RuleDocument(Document):
    def __init__(self, editor: Editor, item: types.TextDocumentItem, path: Path, encoding: str) -> None:
        super().__init__(editor, item, path, encoding)
        self._definitions: list[Definition] = []
        self._defined_for: Positions | None = None

    def refresh(self, edited: bool = False) -> None:
        self._defined_for = None  # another file may have changed
        super().refresh(edited)

    async def definitions(self) -> list["Definition"]:
        """The names of the pack, the project and this text. While they cannot be read, the last good ones hold."""
        if self._defined_for is not (positions := self.positions):
            with suppress(GreffeError):
                self._definitions = await asyncio.to_thread(_definitions, self._bench())
            self._defined_for = positions
        return self._definitions

    async def _update(self, edited: bool) -> None:
        await asyncio.sleep(PAUSE if edited else 0)
        settings, positions = Settings.discover(self.path), self.positions
        found = await asyncio.to_thread(diagnostics.of_rule_file, self.path, positions, settings)
        if all(it.severity != types.DiagnosticSeverity.Error for it in found):
            # Examples run one at a time, so that an edit can stop them.
            examples = _failing_examples(self._bench(), positions)
            while (failed := await asyncio.to_thread(next, examples, None)) is not None:
                found += failed
        self.publish(found)

    def _bench(self) -> "Bench":
        from transducer.workbench.bench import Bench, pack_of

        settings = Settings.discover(self.path)
        pack = pack_of(self.path) or Pack.find(settings.pack)
        buffers = {self.path: self.positions.text}
        return Bench(pack, [self.path], settings.rules, ranker=settings.ranker, buffers=buffers)


def _definitions(bench: "Bench") -> list["Definition"]:
    from transducer.language.grammar import compile_grammar
    from transducer.workbench.glossary import built_in, glossary

    grammar, _ = compile_grammar(bench.pack, [*bench.extra, *bench.files], bench.buffers)
    return [*built_in(), *glossary(grammar, bench.buffers)]


def _failing_examples(bench: "Bench", positions: Positions) -> Iterator[list[types.Diagnostic]]:
    """For each example in turn, its diagnostic or nothing. None runs while another file of the project is faulty."""
    from transducer.workbench.testing.examples import run, trials

    try:
        pending = trials(bench)
    except GreffeError:
        return
    for trial in pending:
        try:
            failure = run(trial, bench)
            lines = [failure.cause] if failure else []
            if failure and failure.expected:
                lines += [f"expected: {failure.expected}", f"actual: {failure.actual}"]
        except GreffeError as error:
            lines = [error.cause]
        place = trial.example.place
        first, last = positions.lines.span(place.line)
        where = positions.range(min(first + place.column - 1, last), last)
        severity = types.DiagnosticSeverity.Error
        found = types.Diagnostic(where, "\n".join(lines), severity, code=trial.rule.name, source=diagnostics.SOURCE)
        yield [found] if lines else []
