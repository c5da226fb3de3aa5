"""Open documents. Each has one task that brings its diagnostics up to date, and an edit starts it again."""

import asyncio
from abc import ABC, abstractmethod
from pathlib import Path
from time import monotonic
from typing import Protocol

from lsprotocol import types

from transducer.checking.issue import Issue
from transducer.documents.blocks import Block
from transducer.errors import GreffeError
from transducer.frontends.lsp import diagnostics
from transducer.frontends.lsp.positions import Positions
from transducer.frontends.lsp.project import Project, project_of
from transducer.frontends.lsp.reading import Reader, Reading
from transducer.frontends.server_address import running_address

PAUSE = 0.4
"""Seconds without an edit before the slow work: reading a whole document, or compiling rules."""
PROGRESS_SECONDS = 1.0
PROGRESS_PARAGRAPHS = 10


class Editor(Protocol):
    def text_document_publish_diagnostics(self, params: types.PublishDiagnosticsParams) -> None: ...
    def complain(self, error: Exception) -> None: ...


class Document(ABC):
    def __init__(self, editor: Editor, item: types.TextDocumentItem, path: Path, encoding: str) -> None:
        """`path` is the file, or for a text without one, the folder whose settings it takes."""
        self.uri = item.uri
        self.path = path
        self.version = item.version
        self.positions = Positions(item.text, encoding)
        self._editor = editor
        self._task: asyncio.Task[None] | None = None

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        for change in params.content_changes:
            self.positions = self.positions.changed(change)
        self.version = params.text_document.version
        self.refresh(edited=True)

    def refresh(self, edited: bool = False) -> None:
        self.stop()
        self._task = asyncio.create_task(self._run(edited))

    def stop(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def close(self) -> None:
        self.stop()
        self._clear()

    def publish(self, found: list[types.Diagnostic]) -> None:
        self._editor.text_document_publish_diagnostics(types.PublishDiagnosticsParams(self.uri, found, self.version))

    async def _run(self, edited: bool) -> None:
        try:
            await self._update(edited)
        except Exception as error:
            self._editor.complain(error)
            self._clear()

    @abstractmethod
    async def _update(self, edited: bool) -> None: ...

    def _clear(self) -> None:
        self.publish([])


class Prose(Document):
    def __init__(self, editor: Editor, item: types.TextDocumentItem, path: Path, encoding: str, format: str) -> None:
        super().__init__(editor, item, path, encoding)
        self.format = format
        self._reader: Reader | None = None
        self._reading: Reading | None = None
        self._issues: list[Issue] = []
        self._published: int | None = None
        self._answered = asyncio.Event()

    @property
    def project(self) -> Project | None:
        """None until the document has been checked, and when its settings exclude it."""
        return self._reader.project if self._reader else None

    def block_at(self, offset: int) -> tuple[int, Block] | None:
        """The prose around an offset, and the offset from which its source counts."""
        if self._reader and self._reading and self._reading.text == self.positions.text:
            return self._reader.block_at(self._reading, offset)
        return None

    def refresh(self, edited: bool = False) -> None:
        if edited:
            self._answered.clear()
        super().refresh(edited)

    async def issues(self) -> list[Issue]:
        """The issues of the text as it is now."""
        while not self._answered.is_set():
            await self._answered.wait()
        return self._issues

    async def _update(self, edited: bool) -> None:
        text = self.positions.text
        if edited and self._reader and self._reading and (reading := self._reader.after_edit(self._reading, text)):
            self._reading = reading
            self._show(reading)
            await asyncio.sleep(PAUSE)
        if reader := self._current_reader():
            self._reading = await self._read(reader)
            reader.keep_only(self._reading)
            self._show(self._reading)
        else:
            self._clear()

    async def _read(self, reader: Reader) -> Reading:
        """A long document shows its issues as they come, unless that would take others off the screen."""
        reading, shown = Reading(self.positions.text, []), monotonic()
        reader.count_words(reading.text)
        for paragraph in reader.paragraphs(reading.text):
            reading.paragraphs.append(paragraph)
            if len(reading.paragraphs) > PROGRESS_PARAGRAPHS and monotonic() - shown > PROGRESS_SECONDS:
                shown = monotonic()
                if len(reader.issues(reading)) > len(self._issues):
                    self._show(reading)
            await asyncio.sleep(0)  # lets an edit in
        return reading

    def _current_reader(self) -> Reader | None:
        """While the settings are faulty, as they are halfway through editing them, the last good ones hold."""
        try:
            project = project_of(self.path)
            if project.settings.excludes(self.path):
                self._reader = None
            elif project is not self.project:
                self._reader, self._reading = Reader(project, self.format), None
        except GreffeError as error:
            if self._reader is None:
                raise
            self._editor.complain(error)
        return self._reader

    def _show(self, reading: Reading) -> None:
        issues = self._reader.issues(reading) if self._reader else []
        self._answered.set()
        if self._reader and (self._published != self.version or issues != self._issues):
            self._issues, self._published = issues, self.version
            wording, address = self._reader.project.wording, running_address()
            self.publish([diagnostics.of_issue(issue, self.uri, self.positions, wording, address) for issue in issues])

    def _clear(self) -> None:
        self._reading, self._issues, self._published = None, [], None
        self._answered.set()
        super()._clear()
