"""Waits for rule files to be saved. It polls: there are few files, and editors save in too many ways for events."""

import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from transducer.language.reading.sources import rule_files

PERIOD = 0.2


def saves(paths: Collection[Path]) -> Iterator[None]:
    """Yields at once, then whenever a rule file of `paths` is changed, added or removed. `paths` may grow."""
    while True:
        before = _stamps(paths)
        yield
        # A file that the run has only just made known, through an import, has not changed.
        before = _stamps(paths) | before
        while _stamps(paths) == before:
            time.sleep(PERIOD)
        time.sleep(PERIOD / 4)  # some editors empty a file before they write it


def _stamps(paths: Iterable[Path]) -> dict[Path, tuple[int, int]]:
    stamps = {}
    for path in paths:
        for file in rule_files(path):
            with suppress(OSError):
                status = file.stat()
                stamps[file] = (status.st_mtime_ns, status.st_size)
    return stamps
