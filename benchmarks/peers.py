"""Speed, start-up time and memory beside Grammalecte, in turn in one run, on one core.

    python benchmarks/peers.py DATA

Each figure comes from a fresh process, so caches start cold. Times are processor times, suggestions included.
The peer is Debian's python3-grammalecte and grammalecte-cli.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

SETS = ("clean", "textbook-correct")
SENTENCE = "Les enfants joue dans la cour.\n"


def load(system: str) -> Callable[[str], object]:
    if system == "Greffe":
        from transducer import Checker

        return Checker().check
    sys.path.append("/usr/lib/python3/dist-packages")
    from grammalecte import GrammarChecker

    peer = GrammarChecker("fr")
    return lambda text: peer.getParagraphErrors(text, bSpellSugg=True)


def words_a_second(system: str, path: str) -> float:
    texts = [json.loads(line)["text"] for line in Path(path).read_text(encoding="utf-8").splitlines()]
    check = load(system)
    began = time.process_time()
    for text in texts:
        check(text)
    return sum(len(text.split()) for text in texts) / (time.process_time() - began)


def run(*command: str) -> tuple[str, float, float]:
    """What a command prints, its processor seconds, and its peak memory in MB."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    if not output:
        sys.exit(f"{' '.join(command)} printed nothing")
    return output, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def row(name: str, ours: float, theirs: float, digits: int = 0) -> None:
    print(f"| {name} | {ours:,.{digits}f} | {theirs:,.{digits}f} | {ours / theirs:.2f} |", flush=True)


def main(data: str) -> None:
    print("| | Greffe | Grammalecte | Ratio |\n| --- | --- | --- | --- |")
    for name in SETS:
        path = str(Path(data, "errors", f"{name}.jsonl"))
        ours, theirs = (run(sys.executable, __file__, system, path) for system in ("Greffe", "Grammalecte"))
        row(f"words a second, `{name}`", float(ours[0]), float(theirs[0]))
        row(f"peak MB, `{name}`", ours[2], theirs[2])
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "sentence.txt")
        file.write_text(SENTENCE, encoding="utf-8")
        commands = [
            (sys.executable, "-m", "transducer", "check", str(file)),
            ("grammalecte-cli", "-wss", "-f", str(file)),
        ]
        first, second = (min(run(*command)[1] for _ in range(3)) for command in commands)
    row("seconds from start to the answer for one sentence", first, second, 2)


if __name__ == "__main__":
    match sys.argv[1:]:
        case [data]:
            main(data)
        case [system, path]:
            print(words_a_second(system, path))
        case _:
            sys.exit(__doc__)
