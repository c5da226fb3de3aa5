"""Reads a JSON list of sentences, and prints their trees in CoNLL-U with the seconds that parsing took.

Each is parsed as `greffe parse --lines --format conllu` would. The one option is --no-ranker.
"""

import json
import sys
import time

from transducer.checking.checker import Checker, parser_of
from transducer.morphology.treebank import to_conllu
from transducer.morphology.universal import Universal
from transducer.parsing.universal_trees import TreeConverter

if __name__ == "__main__":
    lines, parser = json.load(sys.stdin), parser_of(Checker(ranker="--no-ranker" not in sys.argv))
    converter = TreeConverter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    trees, seconds = [], 0.0
    for number, line in enumerate(lines, 1):
        began = time.perf_counter()
        sentences = [parser.parse_tokens(tokens) for tokens in parser.sentences(line, lines=True)]
        seconds += time.perf_counter() - began
        trees.append("".join(to_conllu(converter.convert(sentence, str(number))) for sentence in sentences))
    json.dump({"trees": trees, "seconds": seconds}, sys.stdout)
