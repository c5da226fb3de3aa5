"""Fresh processes, and what they cost.

On Linux a child's peak memory starts from its parent's, so a section that reports one must not import Greffe itself.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Container, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple, TypeVar

from harness.errors import Unmeasured

GREFFE = (sys.executable, "-P", "-m", "transducer")
"""Without -P, a checkout in the working directory would hide the installed package."""
CHECKED = (0, 1)
"""The statuses of a `greffe check` that went well."""
CHILDREN = Path(__file__).parents[1] / "children"

T = TypeVar("T")


class Finished(NamedTuple):
    output: str
    elapsed: float
    processor: float
    megabytes: float
    """At the peak."""


def run(
    command: Sequence[str | Path],
    *,
    given: str = "",
    cache: Path | None = None,
    statuses: Container[int] = (0,),
    keep: bool = True,
) -> Finished:
    """`given` is its standard input, and `cache` replaces the user's cache folder.

    Without `keep` its output is not read: a long one would swell this process, and so the peak of the next child.
    """
    environment = os.environ | ({"XDG_CACHE_HOME": str(cache)} if cache else {})
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or a checkout would be compiled again at every start
    with TemporaryFile() as stdin, TemporaryFile() as stdout, TemporaryFile() as stderr:
        stdin.write(given.encode())
        stdin.seek(0)
        began = time.perf_counter()
        with subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=stderr, env=environment) as process:
            _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - began
        stdout.seek(0)
        stderr.seek(0)
        code, said = os.waitstatus_to_exitcode(status), stderr.read().decode(errors="replace").rstrip()
        if code not in statuses or "Traceback" in said:  # 1 is also the status of a Python that crashed
            raise Unmeasured(f"{' '.join(map(str, command))} ended with status {code}\n{said}")
        output = stdout.read().decode() if keep else ""
    return Finished(output, elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def in_turn(repeats: int, trials: Mapping[str, Callable[[], T]]) -> dict[str, list[T]]:
    """The results of each trial. They alternate, so that a change in the machine's load falls on all alike."""
    rounds = [{name: trial() for name, trial in trials.items()} for _ in range(repeats)]
    return {name: [results[name] for results in rounds] for name in trials}


def keep_to_one_core() -> None:
    """Children inherit this. `taskset` chooses the core; by default it is the last."""
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
