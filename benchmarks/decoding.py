"""How often a single line is decoded rightly from each code page, and how often French is taken for foreign.

Usage: python benchmarks/decoding.py DATA   (DATA/text/ holds *.txt.xz, a sentence or paragraph a line)
"""

import lzma
import sys
from collections import Counter
from itertools import islice
from pathlib import Path

from transducer.decoding import decode
from transducer.documents.languages import LanguageGuesser
from transducer.errors import GreffeError
from transducer.pack import Pack

LINES_PER_FILE = 400


def outcome(text: str, encoding: str) -> str | None:
    try:
        return "right" if decode(text.encode(encoding), "line").text == text else "misread"
    except UnicodeEncodeError:
        return None
    except GreffeError:
        return "refused"


def main(data: Path) -> None:
    lines = []
    for path in sorted((data / "text").glob("*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as stream:
            lines += islice(stream, 0, LINES_PER_FILE * 5, 5)
    print("| Encoding | Lines | Right | Refused | Misread |\n| --- | --- | --- | --- | --- |")
    for encoding in ("cp1252", "iso8859-15", "mac-roman"):
        count = Counter(filter(None, (outcome(line, encoding) for line in lines if not line.isascii())))
        print(f"| {encoding} | {count.total()} | {count['right']} | {count['refused']} | {count['misread']} |")
    guesser = LanguageGuesser(Pack.find())
    spanish = (data / "treebanks/parallel/es.txt").read_text(encoding="utf-8").splitlines()
    for name, sample in (("French", lines), ("Spanish", spanish)):
        print(f"{name} lines taken for foreign: {sum(map(guesser.is_foreign, sample))} of {len(sample)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
