"""The memory of `greffe serve` with one worker, over a long and steady load of texts that it has never seen.

The server's caches are bounded, and the largest fill slowly, since they wait for rare words. So a first run fills most
of them as fast as it can, and the timed run follows. Each request opens a connection of its own, as LibreOffice's do.
"""

import re
import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import psutil
import requests
from harness.errors import Unmeasured
from harness.markdown import heading, paragraph, table
from harness.processes import GREFFE
from harness.servers import sentences
from harness.setting import Setting

from sections.http import ask

WARM_UP, QUICK_WARM_UP = 6000, 20
SECONDS, QUICK_SECONDS = 1200, 2
REQUESTS_A_SECOND = 4
READINGS = 10


def send(url: str, number: int, sentence: str) -> str:
    with requests.Session() as session:
        session.trust_env = False
        return ask(session, url, number, sentence)


def memory(server: psutil.Process) -> list[str]:
    """Resident megabytes of the process that listens, of its children, and of all together."""
    own, children = (sum(it.memory_info().rss for it in group) / 2**20 for group in ([server], server.children()))
    return [f"{size:.1f}" for size in (own, children, own + children)]


def readings(setting: Setting, server: psutil.Process, url: str, outcomes: Counter[str]) -> Iterator[list[object]]:
    warm_up, seconds = (QUICK_WARM_UP, QUICK_SECONDS) if setting.quick else (WARM_UP, SECONDS)
    texts = enumerate(sentences(setting), 2)
    yield ["at the start", 0, *memory(server)]
    outcomes.update(send(url, *text) for text in islice(texts, warm_up))
    yield ["warmed up", outcomes.total(), *memory(server)]
    began, count = time.monotonic(), seconds * REQUESTS_A_SECOND
    for sent, text in enumerate(islice(texts, count), 1):
        time.sleep(max(0.0, began + sent / REQUESTS_A_SECOND - time.monotonic()))
        outcomes[send(url, *text)] += 1
        if sent % max(1, count // READINGS) == 0:
            yield [f"{(time.monotonic() - began) / 60:.0f} min", outcomes.total(), *memory(server)]


def report(setting: Setting) -> None:
    heading("HTTP server over time", 3)
    outcomes: Counter[str] = Counter()
    with subprocess.Popen([*GREFFE, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (url := re.search(r"http://[\d.:]+", server.stdout.readline())):
                raise Unmeasured("greffe serve did not start")
            header = ["When", "Requests", "Listener, MB", "Worker, MB", "In all, MB"]
            table(header, readings(setting, psutil.Process(server.pid), url[0], outcomes))
        finally:
            server.terminate()
    paragraph(
        f"After the warm-up, one client sends up to {REQUESTS_A_SECOND} new texts a second."
        f" Of {outcomes.total():,} requests, {outcomes['failed']} failed and {outcomes['mixed up']} were mixed up."
    )
