"""Measures realisation and rewriting: `python benchmarks/realization.py DATA [PART...]`.

The parts are tags, realize, bare, baseline (without the hypertagger) and rewrite; all by default.

Realisation: each tree of the test treebanks loses its forms and its MISC column, and its rows are shuffled and
renumbered. In the "bare" setting, determiners, adjectives and verbs also lose gender, number and person.

Rewriting: the subject of each sentence's main clause, if the treebank makes it a common noun or a personal pronoun, is
put in the other number and then back.
"""

import argparse
import random
from collections import Counter
from math import log
from pathlib import Path
from time import process_time

import sacrebleu

from transducer import Checker, GreffeError, Rewriter
from transducer.files import read_text
from transducer.morphology.treebank import read_treebank
from transducer.pack import Pack
from transducer.realization.models import FILE_NAME, Models
from transducer.realization.realizer import Realizer
from transducer.realization.trees import read_trees
from transducer.training.realization.examples import phrases
from transducer.workbench.bench import Bench

BETAS = (1.0, 0.16, 0.05, 0.02, 0.005, 0.001)
AGREEING = ("Gender", "Number", "Person")


def scrambled(sentence, shuffler, bare=False):
    rows = list(sentence.rows)
    shuffler.shuffle(rows)
    numbers = {0: 0} | {row.id: number for number, row in enumerate(rows, 1)}
    lines = []
    for row in rows:
        lost = AGREEING if bare and row.upos in ("DET", "ADJ", "VERB", "AUX") and row.feats.get("Mood") != "Imp" else ()
        feats = "|".join(f"{name}={value}" for name, value in row.feats.items() if name not in lost) or "_"
        fields = [numbers[row.id], "_", row.lemma, row.upos, "_", feats, numbers[row.head], row.deprel, "_", "_"]
        lines.append("\t".join(map(str, fields)))
    return next(read_trees("\n".join(lines)))


def tags(paths, models, lexicon):
    roots = [root for path in paths for root in read_trees(read_text(path))]
    examples = [example for phrase in phrases(roots, lexicon) for example in phrase.supertags()]
    costs = models.hypertagger.costs([features for features, _ in examples])
    print(f"{len(examples)} dependents")
    for beta in BETAS:
        kept = [[tag for tag, cost in enumerate(row) if cost <= min(row) - log(beta)] for row in costs]
        right = sum(tag in own for own, (_, tag) in zip(kept, examples, strict=True))
        print(f"beta {beta:<6} {sum(map(len, kept)) / len(kept):.2f} tags a word, {right / len(kept):.1%} right")


def realize(treebanks, realizer, title, bare=False, show=False):
    shuffler, made, wanted, seconds = random.Random(0), [], [], 0.0
    for name, sentences in treebanks.items():
        roots = [scrambled(it, shuffler, bare) for it in sentences]
        start = process_time()
        results = [realizer.realize(root) for root in roots]
        seconds += process_time() - start
        references = [" ".join(it.text.split()) for it in sentences]
        print(f"  {name}: BLEU {sacrebleu.corpus_bleu([it.text for it in results], [references]).score:.1f}")
        made, wanted = made + results, wanted + references
    pairs = list(zip(made, wanted, strict=True))
    for result, reference in pairs if show else ():
        if result.text != reference:
            print(f"- {reference}\n+ {result.text}")
    print(
        f"{title}: BLEU {sacrebleu.corpus_bleu([it.text for it in made], [wanted]).score:.1f},"
        f" whole {sum(it.whole for it in made) / len(made):.1%},"
        f" exact {sum(it.text == reference for it, reference in pairs) / len(made):.1%},"
        f" {1000 * seconds / len(made):.1f} ms a sentence ({len(made)} sentences)"
    )


def subject(sentence):
    """The offset and the number of the main subject."""
    rows, end = sentence.surface(), 0
    for row in rows:
        start = sentence.text.index(row.form, end)
        end = start + len(row.form)
        if row.deprel.startswith("nsubj") and not rows[row.head - 1].head:
            changeable = row.upos == "NOUN" or row.feats.get("PronType") == "Prs"
            return (start, row.feats["Number"]) if changeable and "Number" in row.feats else None
    return None


def rewrite(sentences, show):
    checker = Checker()
    rewriter, counts, reasons = Rewriter(checker), Counter(), Counter()

    def alarms(text):
        return Counter(issue.rule for issue in checker.check(text) if issue.category == "grammar")

    for sentence in sentences:
        if not (found := subject(sentence)):
            continue
        text, (offset, number) = sentence.text, found
        there, back = ("plural", "singular") if number == "Sing" else ("singular", "plural")
        counts["subjects"] += 1
        try:
            changed = rewriter.rewrite(text, there, at=offset)
        except GreffeError as error:
            reasons[error.cause.rpartition("' ")[2]] += 1
            if show:
                print(f"refused: {error.cause}: {text[:150]}")
            continue
        moved = shifted(offset, text, changed, checker)
        returned = rewriter.rewrite(changed, back, at=moved, on_refusal=lambda _: None)
        clean, same = not alarms(changed) - alarms(text), returned == text != changed
        counts.update(rewritten=1, clean=clean, returned=same, both=clean and same)
        if show and not (clean and same):
            print(f"- {text}\n+ {changed}\n= {returned if not same else list(alarms(changed))}")
    print(f"{counts['subjects']} subjects, {counts['rewritten']} rewritten; refused: {dict(reasons)}")
    for name in ("clean", "returned", "both"):
        print(
            f"{name}: {counts[name] / counts['rewritten']:.1%} of those, {counts[name] / counts['subjects']:.1%} of all"
        )


def shifted(offset, text, changed, checker):
    """Where the subject now is: words before it may change, but hardly ever their number."""
    index = sum(node.token.end <= offset for sentence in checker.parse(text) for node in sentence.nodes)
    tokens = [node.token for sentence in checker.parse(changed) for node in sentence.nodes]
    return next(token for token in tokens[index::-1] if token.kind != "punct").start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder, or one CoNLL-U file")
    parser.add_argument("parts", nargs="*", default=["tags", "realize", "bare", "baseline", "rewrite"])
    parser.add_argument("--models", type=Path, default=Pack.find().lexicon / FILE_NAME)
    parser.add_argument("--every", type=int, default=1, help="take one sentence in so many")
    parser.add_argument("--show", action="store_true", help="print the misses")
    options = parser.parse_args()
    paths = [options.data] if options.data.is_file() else sorted(options.data.glob("treebanks/test/*.conllu"))
    treebanks = {path.stem: read_treebank(path)[:: options.every] for path in paths}
    models, rules = Models.load(options.models), Bench(Pack.find(), ranker=False).parser
    if "tags" in options.parts:
        tags(paths, models, rules.reader.lexicon)
    for part, hypertagger, bare in (("realize", True, False), ("bare", True, True), ("baseline", False, False)):
        if part in options.parts:
            fresh = Bench(Pack.find(), ranker=False).parser  # so that no run warms the caches of the next
            realize(
                treebanks,
                Realizer(fresh, Models.load(options.models), hypertagger=hypertagger),
                part,
                bare,
                options.show,
            )
    if "rewrite" in options.parts:
        rewrite([it for sentences in treebanks.values() for it in sentences], options.show)


if __name__ == "__main__":
    main()
