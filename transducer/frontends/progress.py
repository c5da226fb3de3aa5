"""One line that tells how far a long run has come, on a terminal only."""

import sys
import time

from transducer.frontends.terminal import columns, one_line

QUIET_SECONDS = 1.0
REFRESH_SECONDS = 0.1


class Progress:
    def __init__(self, files: int) -> None:
        self._files = files
        self._wanted = sys.stderr.isatty()
        self._due = time.monotonic() + QUIET_SECONDS
        self._shown = 0

    def show(self, file: int, name: str, share: float) -> None:
        if self._wanted and time.monotonic() >= self._due:
            self._due = time.monotonic() + REFRESH_SECONDS
            line = one_line(f"[{file}/{self._files}] {share:4.0%} {name}")[: columns() - 1]
            self._write(line)

    def clear(self) -> None:
        if self._shown:
            self._write("")

    def _write(self, line: str) -> None:
        sys.stderr.write(f"\r{line:{self._shown}}\r")
        sys.stderr.flush()
        self._shown = len(line)
