"""Processor time and peak memory of `greffe check` as a text file grows, in paragraphs and as one bare line.

Usage: python benchmarks/scale.py DATA [WORDS...] [--spelling-only]   (DATA/text/ holds *.txt.xz; Linux)

With --spelling-only the pack has no grammar and no ranker, which shows the cost of everything around the parser.
"""

import lzma
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from transducer.pack import Pack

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


def spelling_only(folder: Path) -> list[str]:
    french, rules = Pack.find(), folder / "rules"
    rules.mkdir()
    (folder / "spelling").symlink_to(french.spelling)
    (folder / "lexicon").mkdir()
    for part in french.lexicon.iterdir():
        if not part.name.startswith("valency"):  # its types are declared by the grammar
            (folder / "lexicon" / part.name).symlink_to(part)
    for part in (french.rules / "categories.rules", french.rules / "checks/spelling.rules"):
        (rules / part.name).symlink_to(part)
    return ["--pack", str(folder), "--no-ranker"]


def measure(path: Path, options: list[str]) -> tuple[float, float]:
    """Seconds of processor time, and megabytes at the peak."""
    command = [sys.executable, "-m", "transducer", "check", "--format", "json", *options, str(path)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise SystemExit(f"greffe check failed with status {status}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main(data: Path, sizes: list[int], has_grammar: bool) -> None:
    print("| Shape | Words | Seconds | Words a second | Peak MB |\n| --- | --- | --- | --- | --- |")
    with TemporaryDirectory() as folder:
        path = Path(folder) / "text.txt"
        options = [] if has_grammar else spelling_only(Path(folder))
        for shape in (paragraphs, one_line):
            for words in sizes:
                with path.open("w", encoding="utf-8") as stream:
                    stream.writelines(shape(data, words))
                seconds, megabytes = measure(path, options)
                name = shape.__name__.replace("_", " ")
                print(f"| {name} | {words:,} | {seconds:.1f} | {words / seconds:,.0f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    sizes = [int(argument) for argument in sys.argv[2:] if argument.isdecimal()]
    main(Path(sys.argv[1]), sizes or [100_000, 1_000_000], "--spelling-only" not in sys.argv)
