"""Accuracy of the ranker's supertags at several β, and of its links before any rule, on the treebanks' own tokens."""

from collections import Counter
from collections.abc import Sequence

from harness.markdown import heading, table
from harness.setting import Setting

from transducer.checking.checker import Checker, parser_of
from transducer.morphology.treebank import TreebankSentence, read_treebank
from transducer.ranking.ranker import Ranker
from transducer.training.ranker.supertags import Annotator

BETAS = (1, 0.16, 0.05, 0.01, 0.003, 0.001)


def measure(sentences: Sequence[TreebankSentence], ranker: Ranker, annotator: Annotator) -> Counter:
    counts = Counter()
    for sentence in sentences:
        nodes = annotator.nodes(sentence)
        ranking = ranker.rank([node.token for node in nodes], [node.entries for node in nodes], {})
        for i, (node, links) in enumerate(zip(nodes, ranking.linker.links(0), strict=True)):
            governor, (_, labels) = next(iter(links.items()))
            attached = governor + 1 == node.governor
            label = ranker.labels[labels.index(0)]
            categories = ranking.categories(i)
            counts.update(
                tokens=1,
                UAS=int(attached),
                LAS=int(attached and label.split(":")[0] == node.label.split(":")[0]),  # as udeval counts
                category=int(min(categories, key=categories.get) in node.supertag.split()[0].split("|")),
            )
            for beta in BETAS:
                tags = dict(ranking.supertags(i, beta))
                counts["right", beta] += node.supertag in tags  # one too rare for the model counts as wrong
                counts["tags", beta] += len(tags)
    return counts


def at(beta: float, counts: Counter) -> tuple[str, str]:
    return f"{100 * counts['right', beta] / counts['tokens']:.1f}", f"{counts['tags', beta] / counts['tokens']:.2f}"


def report(setting: Setting) -> None:
    heading("Supertags", 3)
    checker = Checker()
    parser = parser_of(checker)
    annotator = Annotator(parser.pack, checker.speller.lexicon)
    counts = {
        name: measure(setting.sample(read_treebank(path)), parser.ranker, annotator)
        for name, path in setting.treebanks().items()
    }
    table(
        ["β", *(title for name in counts for title in (f"{name}: accuracy", "tags a word"))],
        ([beta, *(cell for own in counts.values() for cell in at(beta, own))] for beta in BETAS),
    )
    figures = ("category", "UAS", "LAS")
    table(
        ["The ranker's best guess, before any rule", *figures],
        ([name, *(f"{100 * own[it] / own['tokens']:.1f}" for it in figures)] for name, own in counts.items()),
    )
