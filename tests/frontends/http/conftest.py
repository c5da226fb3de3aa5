import re
import subprocess
import sys
from contextlib import contextmanager

import pytest
import requests

SETTINGS = 'fix-confidence = 0.6\nwords = ["zorglub"]\nrules = ["house.rules"]\n'
RULES = """
check house-style "Style maison" style picky [
    /w:{"bagnole"}/ => Replace(w, "voiture")
    message "Écrivez « voiture », <b>s'il vous plaît</b>."
    faulty "Voici <i>ma</i> [bagnole > voiture]."
    correct "Voici ma voiture."
    correct "Les voitures roule."
]
"""


class Server:
    def __init__(self, process, url):
        self.process, self.url = process, url
        self.port = int(url.rpartition(":")[2])

    def post(self, text=None, headers=None, **parameters):
        form = {"text": text, "language": "fr"} | parameters
        return requests.post(f"{self.url}/v2/check", form, headers=headers, timeout=120)

    def matches(self, text=None, **parameters):
        answer = self.post(text, **parameters)
        assert answer.status_code == 200, answer.text
        return answer.json()["matches"]

    def fixes(self, text=None, **parameters):
        return [(it["offset"], it["length"], it["replacements"][0]["value"]) for it in self.matches(text, **parameters)]


@pytest.fixture(scope="session")
def serve(tmp_path_factory):
    """Runs `greffe serve` on a free port of the loopback, in a project with a word and a rule of its own."""
    folder = tmp_path_factory.mktemp("served")
    (folder / "greffe.toml").write_text(SETTINGS, "utf-8")
    (folder / "house.rules").write_text(RULES, "utf-8")

    @contextmanager
    def serving(*options):
        command = [sys.executable, "-m", "transducer", "serve", "--port", "0", "--config", folder / "greffe.toml"]
        with subprocess.Popen([*command, *options], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as it:
            try:
                announced = re.search(r"http://127\.0\.0\.1:\d+", it.stdout.readline())
                assert announced, it.stderr.read()
                yield Server(it, announced[0])
            finally:
                it.terminate()

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        yield serving


@pytest.fixture(scope="session")
def server(serve):
    with serve() as running:
        yield running
