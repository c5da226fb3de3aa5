"""Transplantation from French to Spanish, scored by udeval against Spanish trees that it never reads.

The first fifth of the sentences served to choose the constants of `transducer.transplant`, so the others are also
scored apart. The last fifth tests a pack made from the rest.
"""

import time
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from harness.markdown import heading, paragraph, table
from harness.setting import Setting
from harness.trees import percentages

from transducer.checking.checker import Checker, parser_of
from transducer.morphology.treebank import parse_treebank, to_conllu
from transducer.morphology.universal import Universal
from transducer.parsing.universal_trees import TreeConverter
from transducer.transplant.pipeline import transplant
from transducer.transplant.supertags import Supertag, supertags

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


def row(title: str, gold: Sequence[str], found: Sequence[str]) -> list[str]:
    true, given = placed_supertags(gold), placed_supertags(found)
    whole = sum(given.get(place) == tag for place, tag in true.items())
    bare = sum(place in given and given[place][:3] == tag[:3] for place, tag in true.items())
    return [title, *percentages(gold, found, METRICS), *(f"{100 * it / len(true):.1f}" for it in (whole, bare))]


def make_pack(sides: Sequence[Sequence[str]], folder: Path) -> Path:
    folder.mkdir()
    source, target = folder / "source.txt", folder / "target.txt"
    for path, lines in zip((source, target), sides, strict=True):
        path.write_text("\n".join(lines), encoding="utf-8")
    transplant(source, target, folder / "pack", parser_of(Checker()), lambda step, share: None)
    return folder / "pack"


def parse(pack: Path, lines: Sequence[str]) -> list[str]:
    parser = parser_of(Checker(pack=pack))
    converter = TreeConverter(Universal(parser.pack), parser.grammar.signature.hierarchy)
    sentences = (parser.parse_tokens(parser.tokenizer.tokens(line)) for line in lines)
    return [to_conllu(converter.convert(sentence, str(number))) for number, sentence in enumerate(sentences, 1)]


def report(setting: Setting) -> None:
    heading("Transplantation")
    sides = [setting.sample(setting.lines(f"treebanks/parallel/{name}.txt")) for name in ("fr", "es")]
    gold = setting.sample(blocks(setting.file("treebanks/parallel/es_gold.conllu")))
    tuning, training = len(gold) // 5, len(gold) * 4 // 5
    with TemporaryDirectory() as scratch:
        began = time.process_time()
        projected = blocks(make_pack(sides, Path(scratch, "all")) / "projected.conllu")
        seconds = time.process_time() - began
        parsed = parse(make_pack([it[:training] for it in sides], Path(scratch, "part")), sides[1][training:])
    table(
        ["Trees", *METRICS, "Supertags", "Without arguments"],
        [
            row(f"projected, all {len(gold)}", gold, projected),
            row(f"projected, all but the first {tuning}", gold[tuning:], projected[tuning:]),
            row(f"pack from the first {training}, on the others", gold[training:], parsed),
        ],
    )
    paragraph(f"Transplanting {len(gold)} sentences takes {seconds:.0f} s of processor time.")
