"""How many of a text's issues are still found when it is typed in capitals.

Usage: python benchmarks/capitals.py DATA   (DATA/errors/grammar.jsonl holds a sentence a line)
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

from transducer import Checker, Issue
from transducer.documents.proofreader import Proofreader


def issues(check: Callable[[str], list[Issue]], texts: list[str]) -> set[tuple[int, int, int, str]]:
    return {
        (number, issue.start, issue.end, "".join(issue.replacements[:1]).upper())
        for number, text in enumerate(texts)
        for issue in check(text)
    }


def main(data: Path) -> None:
    rows = (data / "errors/grammar.jsonl").read_text(encoding="utf-8").splitlines()
    texts = [text for row in rows if len(text := json.loads(row)["text"]) < 110][::20][:70]
    check = Proofreader(Checker()).check_prose
    ordinary, shouted = issues(check, texts), issues(check, [text.upper() for text in texts])
    print(f"{len(ordinary & shouted)} of {len(ordinary)} issues kept, {len(shouted - ordinary)} added")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
