"""Accuracy of the ranker's supertags at several β, and of its links before any rule, on the treebanks' own tokens.

python benchmarks/supertags.py DATA
"""

import sys
from collections import Counter
from pathlib import Path

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.treebank import read_treebank
from transducer.pack import Pack
from transducer.ranking.ranker import Ranker
from transducer.training.ranker.supertags import Annotator

BETAS = (1.0, 0.16, 0.05, 0.01, 0.003, 0.001)


def measure(path, ranker, annotator):
    counts = Counter()
    for sentence in read_treebank(path):
        nodes = annotator.nodes(sentence)
        ranking = ranker.rank([node.token for node in nodes], [node.entries for node in nodes], {})
        for i, (node, links) in enumerate(zip(nodes, ranking.links(0), strict=True)):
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


def main(data):
    pack = Pack.find()
    lexicon = Lexicon(pack)
    ranker, annotator = Ranker.load(pack, lexicon), Annotator(pack, lexicon)
    for path in sorted(data.glob("treebanks/test/*.conllu")):
        counts = measure(path, ranker, annotator)
        total = counts["tokens"]
        print(path.name, *(f"{name} {counts[name] / total:.1%}" for name in ("category", "UAS", "LAS")), sep="  ")
        for beta in BETAS:
            print(f"  β {beta:<6} {counts['right', beta] / total:.1%}  {counts['tags', beta] / total:.2f} tags a word")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
