"""Greffe's own processes: how each is tuned, and how workers begin and end."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

MAX_WORKERS = 61  # Windows can wait for no more
LOADED_OBJECTS = 300_000
"""Before the first collection: more than it takes to load a pack and check a sentence."""
YOUNG_OBJECTS = 50_000
"""Between later collections."""


def tune() -> None:
    """For a process that is all ours. What is loaded lives to the end, so the collector is kept from walking it."""

    def settle(phase: str, _details: object) -> None:
        if phase == "stop":
            gc.callbacks.remove(settle)
            gc.freeze()
            gc.set_threshold(YOUNG_OBJECTS)

    gc.set_threshold(LOADED_OBJECTS)
    gc.callbacks.append(settle)
    atexit.register(gc.freeze)  # else Python takes the pack apart as it exits, a quarter of a short run
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy would start a thread a core, to no use


def cores() -> int:
    """How many this process may run on, which in a container can be far fewer than the machine has."""
    count = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return min(count, MAX_WORKERS)


def process_pool(size: int) -> "ProcessPoolExecutor":
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    return ProcessPoolExecutor(size, get_context("spawn"), _start_worker)


@contextmanager
def interrupts_held() -> Iterator[None]:
    """A worker started meanwhile inherits this, so Ctrl-C cannot break into its start-up with a traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """Ctrl-C is for the parent to answer, and a worker must not outlive a parent that was killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    tune()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()
