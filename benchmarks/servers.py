"""The two servers at work, on this machine's loopback and for a bounded time.

    python benchmarks/servers.py DATA http [--clients 32] [--seconds 20] [--workers 1]
    python benchmarks/servers.py DATA lsp [--format markdown] [--words 20000] [--edits 40]

http: each client sends, without a pause, a sentence of DATA/text that no one has sent, then a paragraph with a
misspelling and a number of its own. An answer is mixed up unless it has that misspelling there, beside that number.
lsp: letters are typed at random places of one document, at uneven intervals. An edit is answered when the diagnostics
of its version arrive. Processor time is given too, since a busy machine stretches the rest.
"""

import argparse
import asyncio
import itertools
import lzma
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import requests
from lsprotocol import types
from pygls.lsp.client import LanguageClient

GREFFE = [sys.executable, "-m", "transducer"]
PARAGRAPH_WORDS = 60
TEMPLATES = {"text": "{}", "markdown": "{}", "html": "<p>{}</p>", "latex": "{}"}


def sentences(data: Path) -> Iterator[str]:
    with lzma.open(data / "text" / "parliament-assemblee.txt.xz", "rt", encoding="utf-8") as lines:
        yield from (line.strip() for line in lines if line.strip())


def family(pid: int) -> list[psutil.Process]:
    return [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]


def processor_time(processes: list[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def megabytes(processes: list[psutil.Process]) -> int:
    return sum(process.memory_info().rss for process in processes) // 2**20


def spread(seconds: list[float]) -> str:
    median, high = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
    return f"median {1000 * median:.0f} ms, 95% {1000 * high:.0f} ms"


def ask(session: requests.Session, url: str, number: int, sentence: str) -> str:
    own = f"Voici {number} précotions."
    text = f"{sentence}\n\n{own}"
    try:
        answer = session.post(f"{url}/v2/check", {"language": "fr", "text": text}, timeout=90)
        answer.raise_for_status()
    except requests.RequestException:
        return "failed"
    offset = len(text[: text.rindex("précotions")].encode("utf-16-le")) // 2
    found = [(match["offset"], match["sentence"]) for match in answer.json()["matches"]]
    return "right" if (offset, own) in found else "mixed up"


def load(url: str, processes: list[psutil.Process], options: argparse.Namespace) -> None:
    texts = iter(list(enumerate(itertools.islice(sentences(options.data), 30_000), 2)))
    deadline, spent = time.monotonic() + options.seconds, processor_time(processes)

    def client() -> list[tuple[str, float, int]]:
        answers = []
        with requests.Session() as session:
            session.trust_env = False
            while (sent := time.monotonic()) < deadline and (text := next(texts, None)):
                answers.append((ask(session, url, *text), time.monotonic() - sent, len(text[1].split()) + 3))
        return answers

    with ThreadPoolExecutor(options.clients) as threads:
        running = [threads.submit(client) for _ in range(options.clients)]
        memory = [megabytes(processes)]
        for _ in range(4):
            time.sleep(options.seconds / 4)
            memory.append(megabytes(processes))
    outcomes, waits, words = zip(*(answer for done in running for answer in done.result()), strict=True)
    spent, counts = processor_time(processes) - spent, Counter(outcomes)
    print(f"{len(outcomes)} requests: {counts['failed']} failed, {counts['mixed up']} mixed up; {spread(list(waits))}")
    print(f"per second of processor time: {len(outcomes) / spent:.0f} requests, {sum(words) / spent:.0f} words")
    print(f"MB in all processes, at the start and after each quarter: {memory}")


def http(options: argparse.Namespace) -> None:
    command = [*GREFFE, "serve", "--port", "0", "--workers", str(options.workers)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            load(re.findall(r"http://[\d.:]+", server.stdout.readline())[0], family(server.pid), options)
        finally:
            server.terminate()


def document(options: argparse.Namespace) -> list[str]:
    """Its lines: paragraphs, and blank ones between them."""
    lines, paragraph, total = [], [], 0
    for sentence in sentences(options.data):
        paragraph += sentence.split()
        if len(paragraph) >= PARAGRAPH_WORDS:
            lines += [TEMPLATES[options.format].format(" ".join(paragraph)), ""]
            total, paragraph = total + len(paragraph), []
            if total >= options.words:
                break
    return lines


async def lsp(options: argparse.Namespace, folder: Path) -> None:
    client, published = LanguageClient("benchmark", "1"), asyncio.Queue()
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: published.put_nowait(params))
    client.feature(types.WINDOW_SHOW_MESSAGE)(lambda params: published.put_nowait(params))
    await client.start_io(*GREFFE, "lsp")
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
    server, uri, lines = psutil.Process().children(), (folder / "document").as_uri(), document(options)

    # The last paragraph has a misspelling, so its diagnostic tells that all has been read.
    async def answer(version: int) -> int:
        while True:
            params = await asyncio.wait_for(published.get(), 600)
            if isinstance(params, types.ShowMessageParams):
                raise RuntimeError(params.message)
            if params.version == version and any(it.range.start.line == len(lines) for it in params.diagnostics):
                return len(params.diagnostics)

    text = "\n".join([*lines, "Quelle précotion !"])
    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, options.format, 0, text)))
    print(f"{len(text.split())} words, {await answer(0)} issues, in {processor_time(server):.1f} s of processor time")
    chance, waits, costs = random.Random(0), [], []
    for version in range(1, options.edits + 1):
        await asyncio.sleep(chance.choice([0.1, 0.1, 0.2, 0.45]))
        line = chance.randrange(0, len(lines), 2)
        column = chance.choice([found.start() for found in re.finditer(" ", lines[line])])
        lines[line] = f"{lines[line][:column]}s{lines[line][column:]}"
        point = types.Position(line, len(lines[line][:column].encode("utf-16-le")) // 2)
        change = types.TextDocumentContentChangePartial(types.Range(point, point), "s")
        spent, sent = processor_time(server), time.monotonic()
        client.text_document_did_change(
            types.DidChangeTextDocumentParams(types.VersionedTextDocumentIdentifier(version, uri), [change])
        )
        await answer(version)
        waits.append(time.monotonic() - sent)
        costs.append(processor_time(server) - spent)
    print(f"an edit is answered in: {spread(waits)}; processor time: {spread(costs)}; {megabytes(server)} MB")
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("server", choices=["http", "lsp"])
    parser.add_argument("--format", choices=list(TEMPLATES), default="markdown")
    for name, default in {"clients": 32, "seconds": 20, "workers": 1, "words": 20_000, "edits": 40}.items():
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    if options.server == "http":
        http(options)
    else:
        with tempfile.TemporaryDirectory() as folder:
            asyncio.run(lsp(options, Path(folder)))


if __name__ == "__main__":
    main()
