"""Listening, and stopping cleanly: on SIGINT or SIGTERM the requests under way are answered first."""

import asyncio
import gc
import math
import signal
import socket
from collections.abc import Callable, Sequence

import uvicorn

from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.frontends.http.app import application
from transducer.frontends.http.guards import Limits
from transducer.frontends.http.pool import Pool
from transducer.frontends.server_address import advertise

_YOUNG_OBJECTS = 1000


def listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (")[0]
        raise GreffeError(f"cannot listen on {host}, port {port}: {cause}; choose another --host or --port") from error
    # Connections inherit this. Without it, an answer written in two parts waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _collect_often() -> None:
    """Each connection leaves a cycle in asyncio. At the pace that suits the checker, thousands would pile up."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)


def run(
    listener: socket.socket,
    address: str,
    settings: Settings,
    workers: int,
    limits: Limits,
    origins: Sequence[str],
    on_ready: Callable[[], None],
) -> None:
    async def serve() -> None:
        pool = Pool(settings, workers, limits.seconds)
        try:
            config = uvicorn.Config(
                await application(settings, pool, limits, origins),
                access_log=False,  # the address of a GET request holds its text
                log_level="warning",
                lifespan="off",
                ws="none",
                server_header=False,
                timeout_graceful_shutdown=math.ceil(limits.seconds) + 1,
            )
            server = uvicorn.Server(config)
            # Once it has stopped, uvicorn raises the signal again for these handlers: a stop on request is a success.
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, server.handle_exit)
            _collect_often()
            on_ready()
            advertising = asyncio.create_task(advertise(address))
            await server.serve([listener])
            advertising.cancel()
        finally:
            pool.stop()

    asyncio.run(serve())
