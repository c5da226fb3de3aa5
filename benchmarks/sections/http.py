"""`greffe serve` with one worker, on the loopback, under many clients for a bounded time.

Each client sends, without a pause, a sentence that none has sent, then a paragraph with a misspelling and a number of
its own. An answer is mixed up unless it has that misspelling there, beside that number.
"""

import re
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import requests
from harness.errors import Unmeasured
from harness.markdown import heading, paragraph
from harness.processes import GREFFE
from harness.servers import MISSPELLING, megabytes, processor_time, sentences, spread, utf16_length
from harness.setting import Setting

CLIENTS = 32
SECONDS, QUICK_SECONDS = 120, 2
MAX_TEXTS = 100_000


def ask(session: requests.Session, url: str, number: int, sentence: str) -> str:
    own = f"Voici {number} {MISSPELLING}."
    text = f"{sentence}\n\n{own}"
    try:
        answer = session.post(f"{url}/v2/check", {"language": "fr", "text": text}, timeout=90)
        answer.raise_for_status()
    except requests.RequestException:
        return "failed"
    found = [(match["offset"], match["sentence"]) for match in answer.json()["matches"]]
    return "right" if (utf16_length(text[: text.rindex(MISSPELLING)]), own) in found else "mixed up"


def load(setting: Setting, url: str) -> None:
    texts = iter(list(enumerate(islice(sentences(setting), MAX_TEXTS), 2)))  # a list's iterator is safe to share
    seconds = QUICK_SECONDS if setting.quick else SECONDS
    deadline, spent, memory = time.monotonic() + seconds, processor_time(), [megabytes()]

    def client() -> list[tuple[str, float]]:
        answers = []
        with requests.Session() as session:
            session.trust_env = False
            while (sent := time.monotonic()) < deadline and (text := next(texts, None)):
                answers.append((ask(session, url, *text), time.monotonic() - sent))
        return answers

    with ThreadPoolExecutor(CLIENTS) as threads:
        running = [threads.submit(client) for _ in range(CLIENTS)]
        for _ in range(4):
            time.sleep(seconds / 4)
            memory.append(megabytes())
    outcomes, waits = zip(*(answer for done in running for answer in done.result()), strict=True)
    spent, counts = processor_time() - spent, Counter(outcomes)
    paragraph(
        f"For {seconds} s, {CLIENTS} clients on the loopback send one worker texts that none has sent before."
        f" Of {len(outcomes):,} requests, {counts['failed']} failed and {counts['mixed up']} were mixed up."
        f" The wait was {spread(waits)}, and a second of processor time answered {len(outcomes) / spent:.0f} requests."
        f" All processes together took {memory[0]} MB at the start, then {', '.join(map(str, memory[1:]))} MB"
        " after each quarter of the time."
    )


def report(setting: Setting) -> None:
    heading("HTTP server", 3)
    with subprocess.Popen(
        [*GREFFE, "serve", "--port", "0", "--workers", "1"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            if not (url := re.search(r"http://[\d.:]+", server.stdout.readline())):
                raise Unmeasured("greffe serve did not start")
            load(setting, url[0])
        finally:
            server.terminate()
