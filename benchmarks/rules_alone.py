"""Scores the rules without the ranker, with the scorer that measures the whole checker.

python benchmarks/rules_alone.py SCORE.py FILE.jsonl...
"""

import json
import runpy
import sys

from transducer import Checker

if __name__ == "__main__":
    scorer, check = runpy.run_path(sys.argv[1]), Checker(ranker=False).check
    for path in sys.argv[2:]:
        print(path, json.dumps(scorer["score"](check, scorer["read"](path)), ensure_ascii=False), flush=True)
