"""Suggestions without context, beside Hunspell in the same run.

    python benchmarks/spelling.py DATA [--every N] [--no-peer]

DATA/errors/spelling.jsonl gives the misspellings and their fixes. Hunspell is called through its C library (Debian's
libhunspell-1.7-0 and hunspell-fr-comprehensive), so neither side pays for a pipe. Times are CPU times of single calls;
a word that comes again is neither asked nor timed again, but counts again in the shares.
"""

import argparse
import ctypes
import ctypes.util
import json
import statistics
import time
from collections.abc import Callable
from pathlib import Path

from transducer import Speller

SAME_LETTERS = str.maketrans({"’": "'", "œ": "oe"})


def hunspell(dictionary: str) -> Callable[[str], list[str]]:
    name = ctypes.util.find_library("hunspell-1.7")
    if name is None or not Path(f"{dictionary}.dic").is_file():
        raise SystemExit("Hunspell or its dictionary is missing; install them or pass --no-peer")
    library = ctypes.CDLL(name)
    library.Hunspell_create.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(library.Hunspell_create(f"{dictionary}.aff".encode(), f"{dictionary}.dic".encode()))

    def suggest(word: str) -> list[str]:
        found = ctypes.POINTER(ctypes.c_char_p)()
        count = library.Hunspell_suggest(handle, ctypes.byref(found), word.encode())
        words = [found[i].decode() for i in range(count)]
        library.Hunspell_free_list(handle, ctypes.byref(found), count)
        return words

    return suggest


def measure(suggest: Callable[[str], list[str]], pairs: list[tuple[str, str]]) -> dict[str, float]:
    suggest("préchaufage")  # loading is not part of a suggestion's time
    answers, times = {}, []
    for word in dict.fromkeys(word for word, _ in pairs):
        began = time.process_time()
        suggestions = suggest(word)
        times.append(1000 * (time.process_time() - began))
        answers[word] = [suggestion.translate(SAME_LETTERS) for suggestion in suggestions]
    return {
        "first": statistics.mean(fix.translate(SAME_LETTERS) in answers[word][:1] for word, fix in pairs),
        "top5": statistics.mean(fix.translate(SAME_LETTERS) in answers[word][:5] for word, fix in pairs),
        "median ms": statistics.median(times),
        "mean ms": statistics.mean(times),
        "p99 ms": statistics.quantiles(times, n=100)[-1],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take one misspelling in N")
    parser.add_argument("--no-peer", action="store_true", help="leave Hunspell out")
    parser.add_argument("--dictionary", default="/usr/share/hunspell/fr_FR", help="Hunspell's, without its suffix")
    args = parser.parse_args()
    rows = map(json.loads, (args.data / "errors" / "spelling.jsonl").read_text(encoding="utf-8").splitlines())
    pairs = [(row["text"][edit["start"] : edit["end"]], edit["fix"]) for row in rows for edit in row["edits"]]
    pairs = pairs[:: args.every]
    print(f"{len(pairs)} misspellings")
    systems = {"greffe": Speller().suggest} | ({} if args.no_peer else {"hunspell": hunspell(args.dictionary)})
    for name, suggest in systems.items():
        print(name, json.dumps({figure: round(value, 3) for figure, value in measure(suggest, pairs).items()}))


if __name__ == "__main__":
    main()
