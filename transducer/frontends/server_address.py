"""Where `greffe serve` is running, so that the language server can link to its pages on the rules.

The server writes its address in a file of the user's, and touches it from time to time. A file that has not been
touched lately was left by a server that was killed.
"""

import asyncio
import re
import time
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from platformdirs import user_state_path

RULE_PAGES = "page/rules/"

_TOUCH_SECONDS = 30
_ADDRESS = re.compile(r"http://[\w.:\[\]-]+/")


def rule_page(address: str, rule: str) -> str:
    """The link to a rule's page on the server at `address`, which ends with a slash."""
    return f"{address}{RULE_PAGES}{quote(rule)}"


def running_address() -> str | None:
    with suppress(OSError, ValueError):
        if time.time() - _path().stat().st_mtime < 2 * _TOUCH_SECONDS:
            address = _path().read_text("utf-8")
            return address if _ADDRESS.fullmatch(address) else None
    return None


async def advertise(address: str) -> None:
    """Keep the file fresh until this task is cancelled. A server that cannot write it just goes without links."""
    try:
        while True:
            with suppress(OSError):
                _path().parent.mkdir(parents=True, exist_ok=True)
                _path().write_text(address, "utf-8")
            await asyncio.sleep(_TOUCH_SECONDS)
    finally:
        if running_address() == address:
            with suppress(OSError):
                _path().unlink()


def _path() -> Path:
    return user_state_path("greffe") / "server-address"
