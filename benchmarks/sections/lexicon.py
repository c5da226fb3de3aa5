"""The tokenizer and the lexicon against the surface tokens of the test treebanks."""

import sys
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import accumulate

from harness.markdown import heading, share, table
from harness.setting import Setting

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.treebank import TreebankSentence, read_treebank
from transducer.morphology.universal import Universal
from transducer.pack import Pack

UNCOUNTED = ("PROPN", "X", "PUNCT")
MISSES_SHOWN = 250


def spans(forms: Sequence[str]) -> dict[tuple[int, int], int]:
    """Each form's place in the text without its spaces, as udeval aligns them."""
    ends = list(accumulate(len("".join(form.split())) for form in forms))
    return {span: index for index, span in enumerate(zip([0, *ends], ends, strict=False))}


def f1(right: int, found: int, gold: int) -> str:
    return f"{200 * right / (found + gold):.2f}"


class Examiner:
    def __init__(self, pack: Pack) -> None:
        self.lexicon = Lexicon(pack)
        self.tokenizer = Tokenizer(pack, self.lexicon)
        self.universal = Universal(pack)
        self.misses: dict[str, Counter[str]] = defaultdict(Counter)

    def figures(self, sentences: Sequence[TreebankSentence]) -> list[str]:
        counts = sum(map(self._words, sentences), Counter())
        shares = [share(counts[key], counts["words"], 2) for key in ("reading", "first")]
        return [f1(counts["right"], counts["found"], counts["gold"]), self._sentences(sentences), *shares]

    def _words(self, sentence: TreebankSentence) -> Counter[str]:
        rows, tokens = sentence.surface(), self.tokenizer.tokens(sentence.text)
        found, counts = spans([token.text for token in tokens]), Counter(gold=len(rows), found=len(tokens))
        for span, index in spans([row.form for row in rows]).items():
            row = rows[index]
            if span not in found:
                self.misses["token"][row.form] += 1
                continue
            counts["right"] += 1
            if row.upos in UNCOUNTED:
                continue
            entries = self.lexicon.analyse(tokens[found[span]], index == 0)
            fits = [entry.category in self.universal.categories(row.upos, row.feats) for entry in entries]
            counts.update(words=1, reading=any(fits), first=any(fits[:1]))
            if not any(fits[:1]):
                self.misses["first" if any(fits) else "reading"][f"{row.form}/{row.upos}{'' if entries else '?'}"] += 1
        return counts

    def _sentences(self, sentences: Sequence[TreebankSentence]) -> str:
        """On the sentences that end with a stop, joined by spaces."""
        texts = [sentence.text for sentence in sentences if sentence.text[-1] in ".!?…"]
        pieces = ["".join(token.text for token in tokens) for tokens in self.tokenizer.sentences(" ".join(texts))]
        gold, found = spans(texts), spans(pieces)
        missed = [texts[index] for span, index in gold.items() if span not in found]
        self.misses["sentence"].update(f"{text[:25]}…{text[-25:]}" for text in missed)
        return f1(len(gold) - len(missed), len(found), len(gold))


def report(setting: Setting) -> None:
    heading("Tokens and lexicon", 3)
    examiner = Examiner(Pack.find())
    table(
        ["Test treebank", "Token F1", "Sentence F1", "Has the reading", "Commonest reading is right"],
        ([name, *examiner.figures(setting.sample(read_treebank(path)))] for name, path in setting.treebanks().items()),
    )
    for kind, counter in examiner.misses.items() if setting.misses else ():
        print(f"{kind}:", *(f"{text} ×{count} " for text, count in counter.most_common(MISSES_SHOWN)), file=sys.stderr)
