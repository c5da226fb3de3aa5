"""Worker processes, lent out first come, first served.

A job keeps its worker to the end even when its request has gone. A worker that dies, or overruns the time limit,
is replaced before it is lent again.
"""

import asyncio
import logging
import os
import signal
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from transducer.documents.processes import process_pool
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.frontends.http import jobs
from transducer.frontends.http.guards import Refusal

T = TypeVar("T")

_RETRY_SECONDS = 5
_log = logging.getLogger(__name__)


class _Worker:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._executor: ProcessPoolExecutor | None = None
        self._pid: int | None = None

    async def start(self) -> dict[str, jobs.Rule]:
        self.stop()
        self._executor = process_pool(1)
        self._pid = await asyncio.wrap_future(self._executor.submit(os.getpid))
        return await self.run(jobs.load)

    async def run(self, job: Callable[..., T], *arguments: Any) -> T:
        assert self._executor is not None
        try:
            return await asyncio.wrap_future(self._executor.submit(job, self._settings, *arguments))
        except BrokenExecutor:
            self._pid = None  # the number may soon be another process's
            raise

    def stop(self) -> None:
        if self._pid is not None:
            with suppress(OSError):
                os.kill(self._pid, signal.SIGTERM)
        if self._executor is not None:
            self._executor.shutdown(cancel_futures=True)
        self._executor = self._pid = None


class Pool:
    def __init__(self, settings: Settings, size: int, seconds: float) -> None:
        self._seconds = seconds
        self._workers = [_Worker(settings) for _ in range(size)]
        self._idle = list(self._workers)
        self._turns = asyncio.Semaphore(size)  # unlike a queue, it lets no newcomer pass those who wait
        self._tasks: set[asyncio.Task[None]] = set()

    async def start(self) -> dict[str, jobs.Rule]:
        """Load the pack in every worker, and tell its rules."""
        try:
            return (await asyncio.gather(*(worker.start() for worker in self._workers)))[0]
        except BrokenExecutor as error:
            raise GreffeError(
                "a worker process ended as it started; if memory is short, try fewer --workers"
            ) from error

    async def run(self, job: Callable[..., T], *arguments: Any) -> T:
        """`job(settings, *arguments)`, in the next free worker."""
        await self._turns.acquire()
        worker = self._idle.pop()
        outcome = asyncio.create_task(asyncio.wait_for(worker.run(job, *arguments), self._seconds))
        self._tasks.add(task := asyncio.create_task(self._take_back(worker, outcome)))
        task.add_done_callback(self._tasks.discard)
        await asyncio.wait([outcome])  # awaiting the task itself would cancel it with the request
        try:
            return outcome.result()
        except BrokenExecutor:
            raise Refusal(500, "a worker process died; try again") from None

    def stop(self) -> None:
        for task in self._tasks:
            task.cancel()
        for worker in self._workers:
            worker.stop()

    async def _take_back(self, worker: _Worker, outcome: "asyncio.Task[Any]") -> None:
        try:
            await outcome
        except (BrokenExecutor, TimeoutError):
            _log.warning("replacing a worker process that died or overran the time limit")
            await self._replace(worker)
        except Exception:
            pass  # the request's concern; the worker is sound
        self._idle.append(worker)
        self._turns.release()

    async def _replace(self, worker: _Worker) -> None:
        while True:
            try:
                await worker.start()
                return
            except (GreffeError, BrokenExecutor, OSError) as error:
                _log.error("cannot start a worker process: %s", error)
                await asyncio.sleep(_RETRY_SECONDS)
