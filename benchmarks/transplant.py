"""Transplantation from French to Spanish, scored by udeval against Spanish trees that it never reads.

    python benchmarks/transplant.py DATA

DATA/treebanks/parallel holds fr.txt, es.txt and es_gold.conllu. The first 100 sentences served to choose the constants
of `transducer.transplant`, so the last 400 are also scored apart. Times are CPU times.
"""

import argparse
import io
import time
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from udtools import udeval

from transducer.morphology.treebank import parse_treebank
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.parsing.conllu import ConlluWriter
from transducer.transplant.pipeline import transplant
from transducer.transplant.supertags import Supertag, supertags
from transducer.workbench.bench import Bench

TUNING = 100
TRAINING = 400
METRICS = ("Words", "UPOS", "UAS", "LAS")


def blocks(path: Path) -> list[str]:
    return [f"{block}\n\n" for block in path.read_text(encoding="utf-8").strip().split("\n\n")]


def placed_supertags(sentences: Sequence[str]) -> dict[tuple[int, int, int], Supertag]:
    """By sentence, by where the word's token starts, and by its rank in that token."""
    placed = {}
    for number, sentence in enumerate(parse_treebank("".join(sentences))):
        tags, wholes = supertags(sentence.rows), {it.first: it for it in sentence.multiwords}
        word, offset = 1, 0
        while word <= len(tags):
            form, last = (
                (wholes[word].form, wholes[word].last) if word in wholes else (sentence.rows[word - 1].form, word)
            )
            placed |= {(number, offset, rank): tag for rank, tag in enumerate(tags[word - 1 : last])}
            word, offset = last + 1, offset + len("".join(form.split()))
    return placed


def report(name: str, gold: Sequence[str], found: Sequence[str]) -> None:
    scores = udeval.evaluate(*(udeval.load_conllu(io.StringIO("".join(it)), "", {}) for it in (gold, found)))
    true, given = placed_supertags(gold), placed_supertags(found)
    whole = sum(given.get(place) == tag for place, tag in true.items())
    bare = sum(place in given and given[place][:3] == tag[:3] for place, tag in true.items())
    figures = [*(scores[it].f1 for it in METRICS), whole / len(true), bare / len(true)]
    print(f"| {name} |", " | ".join(f"{100 * it:.1f}" for it in figures), "|")


def make_pack(sides: Sequence[Sequence[str]], folder: Path) -> Pack:
    folder.mkdir()
    source, target = folder / "source.txt", folder / "target.txt"
    for path, lines in zip((source, target), sides, strict=True):
        path.write_text("\n".join(lines), encoding="utf-8")
    transplant(source, target, folder / "pack", Bench(Pack.find()).parser, lambda step, share: None)
    return Pack(folder / "pack")


def parse(pack: Pack, lines: Sequence[str]) -> list[str]:
    parser = Bench(pack).parser
    writer = ConlluWriter(Universal(pack), parser.grammar.signature.hierarchy)
    return [writer.write(parser.parse_tokens(parser.tokenizer.tokens(line)), str(n)) for n, line in enumerate(lines, 1)]


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    arguments.add_argument("data", type=Path)
    folder = arguments.parse_args().data / "treebanks" / "parallel"
    sides = [(folder / name).read_text(encoding="utf-8").splitlines() for name in ("fr.txt", "es.txt")]
    gold = blocks(folder / "es_gold.conllu")
    print("| Trees |", " | ".join([*METRICS, "Supertags", "Without arguments"]), "|\n" + "| --- " * 7 + "|")
    with TemporaryDirectory() as scratch:
        start = time.process_time()
        projected = blocks(make_pack(sides, Path(scratch, "all")).root / "projected.conllu")
        seconds = time.process_time() - start
        report(f"projected, all {len(gold)}", gold, projected)
        report(f"projected, all but the first {TUNING}", gold[TUNING:], projected[TUNING:])
        pack = make_pack([it[:TRAINING] for it in sides], Path(scratch, "part"))
        report(f"pack from the first {TRAINING}, on the others", gold[TRAINING:], parse(pack, sides[1][TRAINING:]))
    print(f"\nTransplanting {len(gold)} sentences took {seconds:.0f} s.")


if __name__ == "__main__":
    main()
