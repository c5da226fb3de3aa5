"""`python -m transducer.training.realization`: trains the hypertagger, the precedence model and the n-gram models."""

import lzma
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.files import read_text
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.realization.models import FILE_NAME, Models
from transducer.realization.ngrams import EDGE, model_words
from transducer.realization.supertags import PRECEDENCES, SUPERTAGS
from transducer.realization.trees import Vertex, read_trees
from transducer.training.realization.examples import phrases
from transducer.training.realization.maxent import fit
from transducer.training.realization.ngrams import estimate

HYPERTAGGER_ROWS = 300_007
PRECEDENCE_ROWS = 500_009
WORDS_PER_TEXT = 1_200_000
LEAST_WORD_COUNT = 2
# The pack's tokenizer would take minutes, and counts hardly notice the difference.
_TOKEN = re.compile(r"\w+(?:-\w+)*'?|\S")
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def train(pack: Pack, treebanks: Sequence[Path], texts: Sequence[Path]) -> Models:
    lexicon = Lexicon(pack)
    roots = (root for path in treebanks for root in read_trees(read_text(path), str(path)))
    attested = phrases(filter(_is_sound, roots), lexicon)
    return Models(
        fit((example for it in attested for example in it.supertags()), SUPERTAGS, HYPERTAGGER_ROWS),
        fit((example for it in attested for example in it.precedences()), PRECEDENCES, PRECEDENCE_ROWS),
        estimate(_lines(texts, lexicon, Universal(pack)), 2, LEAST_WORD_COUNT),
        estimate((it.tags() for it in attested), 3),
    )


def _is_sound(root: Vertex) -> bool:
    """Trees may come from the parser, which at times takes an imperative for an indicative without a subject."""
    return root.feats.get("Mood") != "Ind" or any("subj" in it.label for it in root.dependents)


def _lines(texts: Sequence[Path], lexicon: Lexicon, universal: Universal) -> Iterator[list[str]]:
    words_of = cache(lambda form: model_words(form, lexicon, universal))
    for path in texts:
        count = 0
        with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                words = [word for form in _TOKEN.findall(line.replace("’", "'")) for word in words_of(form)]
                yield [EDGE, *words, EDGE]
                if (count := count + len(words)) > WORDS_PER_TEXT:
                    break


@click.command()
@click.argument("treebanks", nargs=-1, required=True, type=_FILE)
@click.option("--text", "texts", multiple=True, type=_FILE, help="Correct text, plain or .xz. May be repeated.")
@click.option("--pack", type=click.Path(path_type=Path), help="The language pack; French by default.")
@click.option("--out", type=click.Path(path_type=Path), help=f"Where to write; by default the pack's {FILE_NAME}.")
def main(treebanks: tuple[Path, ...], texts: tuple[Path, ...], pack: Path | None, out: Path | None) -> None:
    """Train the realiser's models on TREEBANKS, in CoNLL-U with their rows in order."""
    try:
        found = Pack.find(pack)
        train(found, treebanks, texts).save(out or found.lexicon / FILE_NAME)
    except GreffeError as error:
        raise click.ClickException(str(error)) from error


if __name__ == "__main__":
    main()
