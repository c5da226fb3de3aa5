"""Processor time and peak memory of `greffe check` as a text file grows, in paragraphs and as one bare line.

Usage: python benchmarks/scale.py DATA [WORDS...]   (DATA/text/ holds *.txt.xz; Linux)
"""

import lzma
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

SOURCE = "text/parliament-europarl.txt.xz"


def paragraphs(data: Path, words: int) -> Iterator[str]:
    with lzma.open(data / SOURCE, "rt", encoding="utf-8") as lines:
        for line in lines:
            yield line + "\n"
            words -= len(line.split())
            if words <= 0:
                return


def one_line(data: Path, words: int) -> Iterator[str]:
    return (re.sub(r"[^\w'’-]+", " ", paragraph) for paragraph in paragraphs(data, words))


def measure(path: Path) -> tuple[float, float]:
    """Seconds of processor time, and megabytes at the peak."""
    command = [sys.executable, "-m", "transducer", "check", "--format", "json", str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"greffe check failed with status {status}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(data: Path, sizes: list[int]) -> None:
    print("| Shape | Words | Seconds | Words a second | Peak MB |\n| --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as folder:
        path = Path(folder) / "text.txt"
        for shape in (paragraphs, one_line):
            for words in sizes:
                with path.open("w", encoding="utf-8") as stream:
                    stream.writelines(shape(data, words))
                seconds, megabytes = measure(path)
                name = shape.__name__.replace("_", " ")
                print(f"| {name} | {words:,} | {seconds:.1f} | {words / seconds:,.0f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), [int(size) for size in sys.argv[2:]] or [100_000, 1_000_000])
