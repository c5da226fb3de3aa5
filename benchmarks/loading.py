"""Times the loading of the French rules, in processor seconds: the least of several fresh processes.

Usage: python benchmarks/loading.py
"""

import os
import subprocess
import sys
from tempfile import TemporaryDirectory

from transducer.language.sources import rule_files
from transducer.pack import Pack

RUNS = 5
PROGRAM = """
import time, regex, platformdirs
from transducer.language.grammar import load_grammar
from transducer.pack import Pack
start = time.process_time()
load_grammar(Pack.find())
print(time.process_time() - start)
"""


def seconds(cache: str) -> float:
    environment = os.environ | {"XDG_CACHE_HOME": cache}
    return float(
        subprocess.run([sys.executable, "-c", PROGRAM], env=environment, capture_output=True, check=True).stdout
    )


def main() -> None:
    lines = sum(file.read_bytes().count(b"\n") for file in rule_files(Pack.find().rules))
    with TemporaryDirectory() as cache:
        cold = seconds(cache)
        warm = min(seconds(cache) for _ in range(RUNS))
    print(f"{lines} lines of rules: {cold:.2f} s with an empty cache, {warm:.3f} s with a warm one")


if __name__ == "__main__":
    main()
