"""The server stays up, and stops when told."""

import select
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import urlencode

import psutil
import pytest
import requests

from transducer.frontends.server_address import running_address

ORIGIN = {"Origin": "https://example.org"}
VERB = [(10, 4, "dorment")]


@pytest.fixture(scope="module")
def small(serve):
    with serve("--queue", "1", "--max-length", "30", "--allow-origin", "https://example.org/") as running:
        yield running


@contextmanager
def admitted(server, text):
    """A request that the server has let in; calling what this gives sends its body."""
    body = urlencode({"language": "fr", "text": text}).encode()
    head = f"POST /v2/check HTTP/1.1\r\nHost: here\r\nExpect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n"
    with socket.create_connection(("127.0.0.1", server.port), timeout=120) as connection:
        connection.sendall(head.encode())
        assert connection.recv(1000).startswith(b"HTTP/1.1 100")
        yield connection, lambda: connection.sendall(body)


def workers(server):
    return [child for child in psutil.Process(server.process.pid).children() if "spawn_main" in str(child.cmdline())]


@pytest.mark.parametrize("length", [31, 1_000_000])
def test_a_text_over_the_limit(small, length):
    answer = small.post("a" * length)
    assert (answer.status_code, answer.text) == (413, "Error: the text exceeds the limit of 30 characters")
    assert small.post("😀" * 30).status_code == 200


def test_a_full_queue_refuses_and_recovers(small):
    with admitted(small, "Il pleut.") as (connection, send):
        refused = small.post("Il pleut.")
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "1")
        assert requests.get(f"{small.url}/v2/healthcheck", timeout=120).text == "OK"
        send()
        assert connection.recv(12) == b"HTTP/1.1 200"
    assert small.fixes("Les chats dort.") == VERB


def test_cross_origin_access_is_off_unless_allowed(server, small):
    def allowed(answer):
        return answer.headers.get("Access-Control-Allow-Origin")

    assert allowed(server.post("a", ORIGIN)) is None
    assert allowed(small.post("a", {"Origin": "https://example.com"})) is None
    assert allowed(small.post("a", ORIGIN)) == allowed(small.post("a" * 31, ORIGIN)) == "https://example.org"


@pytest.mark.parametrize(("origin", "status"), [("https://example.org", 200), ("https://example.com", 400)])
def test_an_allowed_origin_may_reach_the_private_network(small, origin, status):
    asked = {
        "Origin": origin,
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Private-Network": "true",
    }
    answer = requests.options(f"{small.url}/v2/check", headers=asked, timeout=120)
    assert answer.status_code == status
    assert status == 400 or answer.headers["Access-Control-Allow-Private-Network"] == "true"


def test_open_gives_the_address_to_the_browser_and_to_language_servers(serve, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setenv("BROWSER", "echo %s")
    with serve("--open") as server:
        assert server.process.stdout.readline() == f"{server.url}/\n"
        assert server.post("Il pleut.").status_code == 200
        assert running_address() == f"{server.url}/"
    assert running_address() is None


def test_a_long_text_does_not_hold_up_short_ones(server):
    with admitted(server, "\n\n".join(f"Il a {n} chats." for n in range(10, 10_000))) as (connection, send):
        send()
        for number in range(3):
            assert server.fixes(f"Les chats dort.\n\nIl a {number + 2} chiens.") == VERB
        assert select.select([connection], [], [], 0)[0] == []


def test_a_dead_worker_is_replaced(small):
    (worker,) = workers(small)
    worker.kill()
    assert small.post("Il neige.").text == "Error: a worker process died; try again"
    assert small.fixes("Les chiens dort.") == [(11, 4, "dorment")]


def test_the_time_limit(serve):
    with serve("--timeout", "0.001") as server:
        answer = server.post("Il a deux chats. " * 400)
        assert answer.status_code == 500
        assert answer.text == "Error: checking took longer than the limit of 0.001 seconds"
        assert server.process.stderr.readline().startswith("replacing a worker")


def test_workers_mix_no_answers_and_a_stop_is_clean_and_silent(serve):
    with serve("--workers", "2") as server:
        with ThreadPoolExecutor(16) as clients:
            answers = clients.map(lambda n: server.fixes(f"Il a {'2' * n} chats.\n\nLes chats dort."), range(1, 17))
            assert list(answers) == [[(n + 24, 4, "dorment")] for n in range(1, 17)]
        requests.get(f"{server.url}/v2/check?language=fr&text=secret", timeout=120)
        server.post(data="secret")
        children = workers(server)
        with admitted(server, "Un secret.") as (connection, send):
            server.process.send_signal(signal.SIGTERM)
            send()
            assert connection.recv(12) == b"HTTP/1.1 200"
        assert server.process.communicate() == ("", "")
        assert server.process.returncode == 0
        assert [child.is_running() for child in children] == [False, False]


def test_what_keeps_it_from_starting_is_said_plainly(server, tmp_path):
    (tmp_path / "bad.rules").write_text("check [")
    for options, cause in [
        (["--port", str(server.port)], "greffe: cannot listen on 127.0.0.1"),
        (["--port", "0", "--rules", tmp_path / "bad.rules"], "bad.rules:1:7"),
        (["--port", "0", "--allow-origin", "example.org"], "is not '*' or an origin"),
    ]:
        run = subprocess.run([sys.executable, "-m", "transducer", "serve", *options], capture_output=True, text=True)
        assert (run.returncode, run.stdout) == (2, "")
        assert cause in run.stderr
        assert "Traceback" not in run.stderr
