"""What the ranker finds with no rule and no tree, at several thresholds on its odds, and what it costs.

    python benchmarks/intended_word.py DATA [EVERY]

Each word whose best candidate passes the threshold is an alarm, unless a word within two places has higher odds.
An alarm is right when that candidate is the fix. With EVERY, one sentence in that many is read.
"""

import json
import sys
import time
from pathlib import Path

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Tokenizer
from transducer.pack import Pack
from transducer.ranking.ranker import Ranker

THRESHOLDS = (-2, -1, 0, 1, 2, 3, 4)
SETS = ("grammar", "textbook", "clean", "textbook-correct")


class Witness:
    def __init__(self):
        pack = Pack.find()
        self.lexicon = Lexicon(pack)
        self.tokenizer, self.ranker = Tokenizer(pack, self.lexicon), Ranker.load(pack, self.lexicon)
        self.seconds = 0.0

    def doubts(self, text):
        """Each doubted token, with its best candidate and the odds of it."""
        for tokens in self.tokenizer.sentences(text):
            entries = [self.lexicon.analyse(token, i == 0) for i, token in enumerate(tokens)]
            started = time.process_time()
            ranking = self.ranker.rank(tokens, entries, {})
            ranking.categories(0), ranking.links(6)  # what the parser would ask too
            best = {i: max((o, w) for w, o in ranking.odds(i).items()) for i in ranking.doubted(THRESHOLDS[0])}
            self.seconds += time.process_time() - started
            for i, (odds, word) in best.items():
                if all(best[j][0] <= odds for j in range(i - 2, i + 3) if j in best):
                    yield tokens[i], word, odds


def is_fix(row, token, word):
    def rewritten(start, end, new):
        return (row["text"][:start] + new + row["text"][end:]).lower().replace("’", "'")

    return any(
        rewritten(e["start"], e["end"], e["fix"]) == rewritten(token.start, token.end, word) for e in row["edits"]
    )


def main(data, every):
    witness, total = Witness(), 0
    for name in SETS:
        lines = (data / "errors" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
        rows = [json.loads(line) for line in lines[::every]]
        alarms = [(odds, is_fix(row, token, word)) for row in rows for token, word, odds in witness.doubts(row["text"])]
        edits, words = sum(len(row["edits"]) for row in rows), sum(len(row["text"].split()) for row in rows)
        total += words
        print(name)
        for threshold in THRESHOLDS:
            raised = [right for odds, right in alarms if odds > threshold]
            if edits:
                precision, recall = sum(raised) / max(len(raised), 1), sum(raised) / edits
                f = 1.25 * precision * recall / max(0.25 * precision + recall, 1e-9)
                print(f"  odds > {threshold:2}: precision {precision:.3f}  recall {recall:.3f}  F0.5 {f:.3f}")
            else:
                print(f"  odds > {threshold:2}: {1000 * len(raised) / words:.1f} alarms per 1,000 words")
    print(f"{1e6 * witness.seconds / total:.0f} µs a word, from empty caches, over {total:,} words")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1)
