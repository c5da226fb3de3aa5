"""`greffe lsp` while letters are typed at random places of one document, at uneven intervals.

An edit is answered when the diagnostics of its version arrive. The last paragraph has a misspelling, so its diagnostic
tells that all has been read.
"""

import asyncio
import random
import re
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from harness.errors import Unmeasured
from harness.markdown import heading, paragraph
from harness.processes import GREFFE
from harness.servers import MISSPELLING, megabytes, processor_time, sentences, spread, utf16_length
from harness.setting import Setting
from lsprotocol import types
from pygls.lsp.client import LanguageClient

PARAGRAPH_WORDS = 60
PATIENCE = 300


def document(setting: Setting, size: int) -> list[str]:
    """Its lines: paragraphs, and blank ones between them."""
    lines, words = [], []
    for sentence in sentences(setting):
        words += sentence.split()
        if len(words) >= PARAGRAPH_WORDS:
            lines += [" ".join(words), ""]
            size, words = size - len(words), []
            if size <= 0:
                break
    return lines


def typed(lines: list[str], chance: random.Random) -> types.TextDocumentContentChangePartial:
    """Adds a letter at the end of a word."""
    line = chance.randrange(0, len(lines), 2)
    column = chance.choice([found.start() for found in re.finditer(" ", lines[line])])
    lines[line] = f"{lines[line][:column]}s{lines[line][column:]}"
    point = types.Position(line, utf16_length(lines[line][:column]))
    return types.TextDocumentContentChangePartial(types.Range(point, point), "s")


async def edit(client: LanguageClient, uri: str, lines: list[str], edits: int) -> None:
    published = asyncio.Queue()
    for method in (types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, types.WINDOW_SHOW_MESSAGE):
        client.feature(method)(lambda params: published.put_nowait(params))

    async def answer(version: int) -> None:
        while True:
            params = await asyncio.wait_for(published.get(), PATIENCE)
            if isinstance(params, types.ShowMessageParams):
                raise Unmeasured(f"greffe lsp said: {params.message}")
            if params.version == version and any(it.range.start.line == len(lines) for it in params.diagnostics):
                return

    text = "\n".join([*lines, f"Quelles {MISSPELLING} !"])
    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "markdown", 0, text)))
    await answer(0)
    reading, chance, waits = processor_time(), random.Random(0), []
    for version in range(1, edits + 1):
        await asyncio.sleep(chance.choice([0.1, 0.1, 0.2, 0.45]))
        identifier, change = types.VersionedTextDocumentIdentifier(version, uri), typed(lines, chance)
        sent = time.monotonic()
        client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, [change]))
        await answer(version)
        waits.append(time.monotonic() - sent)
    paragraph(
        f"{edits} letters are typed at random places of a Markdown document of {len(text.split()):,} words,"
        f" in paragraphs of about {PARAGRAPH_WORDS} words. From an edit to its diagnostics takes {spread(waits)}."
        f" Starting and reading the whole document took {reading:.1f} s of processor time, and the server ends at"
        f" {megabytes()} MB."
    )


async def session(setting: Setting, uri: str) -> None:
    size, edits = (500, 4) if setting.quick else (20_000, 40)
    lines, client = document(setting, size), LanguageClient("benchmark", "1")
    await client.start_io(*GREFFE, "lsp")
    try:
        await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
        await edit(client, uri, lines, edits)
        await client.shutdown_async(None)
    finally:
        client.exit(None)
        await client.stop()


def report(setting: Setting) -> None:
    heading("Language server", 3)
    with TemporaryDirectory() as folder:
        asyncio.run(session(setting, Path(folder, "document").as_uri()))
