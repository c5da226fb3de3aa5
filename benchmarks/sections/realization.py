"""From the trees of the test treebanks back to their text.

Each tree loses its forms and its MISC column, and its rows are shuffled and renumbered. A bare one also loses the
gender, number and person of its determiners, adjectives and verbs.
"""

import random
import sys
from collections.abc import Mapping, Sequence
from math import log
from time import process_time

import sacrebleu
from harness.markdown import heading, paragraph, share, table
from harness.setting import Setting

from transducer.checking.checker import Checker, parser_of
from transducer.files import read_text
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.treebank import EMPTY, TreebankSentence, read_treebank, to_conllu
from transducer.pack import Pack
from transducer.realization.models import FILE_NAME, Models
from transducer.realization.realizer import Realizer
from transducer.realization.trees import Vertex, read_trees
from transducer.training.realization.examples import phrases

BETAS = (1, 0.16, 0.05, 0.02, 0.005, 0.001)
AGREEING = ("Gender", "Number", "Person")
REALISERS = {
    "with the hypertagger": {"hypertagger": True, "bare": False},
    "the same, when determiners, adjectives and verbs lack gender, number and person": {
        "hypertagger": True,
        "bare": True,
    },
    "without the hypertagger and its precedence classifier": {"hypertagger": False, "bare": False},
}


def scrambled(sentence: TreebankSentence, shuffler: random.Random, bare: bool) -> Vertex:
    rows = list(sentence.rows)
    shuffler.shuffle(rows)
    numbers = {0: 0} | {row.id: number for number, row in enumerate(rows, 1)}
    bared = []
    for row in rows:
        lost = AGREEING if bare and row.upos in ("DET", "ADJ", "VERB", "AUX") and row.feats.get("Mood") != "Imp" else ()
        feats = {name: value for name, value in row.feats.items() if name not in lost}
        bared.append(row._replace(id=numbers[row.id], form=EMPTY, feats=feats, head=numbers[row.head], misc={}))
    return next(read_trees(to_conllu(TreebankSentence(tuple(bared), (), {}))))


def bleu(pairs: Sequence[tuple[str, str]]) -> str:
    made, wanted = zip(*pairs, strict=True)
    return f"{sacrebleu.corpus_bleu(made, [wanted]).score:.1f}"


def realize(
    setting: Setting, treebanks: Mapping[str, Sequence[TreebankSentence]], hypertagger: bool, bare: bool
) -> list[str]:
    realizer = Realizer(parser_of(Checker(ranker=False)), hypertagger=hypertagger)  # new, so its caches are empty
    shuffler, by_treebank, whole, seconds = random.Random(0), {}, 0, 0.0
    for name, sentences in sorted(treebanks.items()):
        roots = [scrambled(it, shuffler, bare) for it in sentences]
        began = process_time()
        results = [realizer.realize(root) for root in roots]
        seconds += process_time() - began
        whole += sum(it.whole for it in results)
        by_treebank[name] = [
            (made.text, " ".join(it.text.split())) for made, it in zip(results, sentences, strict=True)
        ]
    pairs = [pair for own in by_treebank.values() for pair in own]
    misses = [f"- {wanted}\n+ {made}" for made, wanted in pairs if made != wanted]
    if setting.misses:
        print(*misses, sep="\n", file=sys.stderr)
    return [
        f"{bleu(pairs)} ({', '.join(f'{name} {bleu(own)}' for name, own in by_treebank.items())})",
        share(whole, len(pairs)),
        share(len(pairs) - len(misses), len(pairs)),
        f"{1000 * seconds / len(pairs):.0f} ms",
    ]


def report_supertags(setting: Setting) -> None:
    pack = Pack.find()
    roots = [root for path in setting.treebanks().values() for root in read_trees(read_text(path))]
    examples = [it for phrase in phrases(setting.sample(roots), Lexicon(pack)) for it in phrase.supertags()]
    costs = Models.load(pack.lexicon / FILE_NAME).hypertagger.costs([features for features, _ in examples])

    def row(beta: float) -> list[object]:
        kept = [[tag for tag, cost in enumerate(own) if cost <= min(own) - log(beta)] for own in costs]
        right = sum(tag in own for own, (_, tag) in zip(kept, examples, strict=True))
        return [beta, f"{sum(map(len, kept)) / len(kept):.2f}", share(right, len(kept))]

    table(["β", "Supertags a word", "The right one is among them"], map(row, BETAS))
    paragraph(f"These are over {len(examples):,} dependents, in {len(setting.sample(roots))} sentences.")


def report(setting: Setting) -> None:
    heading("Realisation")
    treebanks = {name: setting.sample(read_treebank(path)) for name, path in setting.treebanks().items()}
    table(
        ["Realiser", "BLEU", "Whole", "Exact", "Processor time a sentence"],
        ([title, *realize(setting, treebanks, **options)] for title, options in REALISERS.items()),
    )
    report_supertags(setting)
