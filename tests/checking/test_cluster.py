import os
import runpy
import signal
from pathlib import Path

from distributed import Client

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "corpus_on_dask.py"))


def test_no_result_is_lost_when_a_worker_is_killed():
    lines = [f"Les {number + 2} enfants joue." for number in range(400)]
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as client:
        victim = next(iter(client.run(os.getpid).values()))
        records = EXAMPLE["issues_by_line"](lines, client)
        first = next(records)
        os.kill(victim, signal.SIGKILL)
        found = [first, *records]
    assert [(it["line"], it["replacements"][0]) for it in found] == [(line, "jouent") for line in range(1, 401)]
