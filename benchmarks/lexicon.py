"""Measures the tokenizer and the lexicon on treebanks: python benchmarks/lexicon.py FOLDER [--misses]"""

import sys
import time
from collections import Counter
from itertools import accumulate
from pathlib import Path

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token, Tokenizer
from transducer.morphology.treebank import TreebankSentence, read_treebank
from transducer.morphology.universal import Universal
from transducer.pack import Pack

pack = Pack.find()
lexicon = Lexicon(pack)
tokenizer = Tokenizer(pack, lexicon)
universal = Universal(pack)
misses: dict[str, Counter[str]] = {kind: Counter() for kind in ("token", "sentence", "reading", "first")}


def spans(forms: list[str]) -> dict[tuple[int, int], int]:
    """Each form's place in the text without its spaces, as udeval aligns them."""
    ends = list(accumulate(len("".join(form.split())) for form in forms))
    return {span: index for index, span in enumerate(zip([0, *ends], ends, strict=False))}


def f1(right: int, found: int, gold: int) -> str:
    return f"{200 * right / (found + gold):.2f}"


def measure_words(sentence: TreebankSentence, tokens: list[Token], counts: Counter[str]) -> None:
    rows = sentence.surface()
    found = spans([token.text for token in tokens])
    counts.update(gold=len(rows), found=len(tokens))
    for span, index in spans([row.form for row in rows]).items():
        row = rows[index]
        if span not in found:
            misses["token"][row.form] += 1
            continue
        counts["right"] += 1
        if row.upos in ("PROPN", "X", "PUNCT"):
            continue
        entries = lexicon.analyse(tokens[found[span]], index == 0)
        fits = [entry.category in universal.categories(row.upos, row.feats) for entry in entries]
        counts.update(words=1, reading=any(fits), first=any(fits[:1]))
        if not any(fits[:1]):
            misses["first" if any(fits) else "reading"][f"{row.form}/{row.upos}{'' if entries else '?'}"] += 1


def measure_sentences(sentences: list[TreebankSentence]) -> str:
    """On the sentences that end with a stop, joined by spaces."""
    texts = [sentence.text for sentence in sentences if sentence.text[-1] in ".!?…"]
    pieces = ["".join(token.text for token in tokens) for tokens in tokenizer.sentences(" ".join(texts))]
    gold, found = spans(texts), spans(pieces)
    misses["sentence"].update(f"{texts[i][:25]}…{texts[i][-25:]}" for span, i in gold.items() if span not in found)
    return f1(len(gold.keys() & found.keys()), len(found), len(gold))


print("file | token F1 | sentence F1 | has the reading | first reading right | tokens a second")
for path in sorted(Path(sys.argv[1]).glob("*.conllu")):
    sentences = read_treebank(path)
    started = time.process_time()
    tokenized = [tokenizer.tokens(sentence.text) for sentence in sentences]
    analysed = sum(len([lexicon.analyse(t, i == 0) for i, t in enumerate(tokens)]) for tokens in tokenized)
    speed = analysed / (time.process_time() - started)
    counts: Counter[str] = Counter()
    for sentence, tokens in zip(sentences, tokenized, strict=True):
        measure_words(sentence, tokens, counts)
    shares = [f"{100 * counts[key] / counts['words']:.2f}" for key in ("reading", "first")]
    token_f1 = f1(counts["right"], counts["found"], counts["gold"])
    print(path.stem, token_f1, measure_sentences(sentences), *shares, f"{speed:.0f}", sep=" | ")
if "--misses" in sys.argv:
    for kind, counter in misses.items():
        print(f"\n{kind}:", "  ".join(f"{text} ×{count}" for text, count in counter.most_common(250)))
