"""`python -m transducer.training.realization`: trains the hypertagger, the precedence model and the n-gram models."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

import click

from transducer.files import read_text
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.universal import Universal
from transducer.pack import Pack
from transducer.realization.models import FILE_NAME, Models
from transducer.realization.ngrams import EDGE, model_words
from transducer.realization.supertags import PRECEDENCES, SUPERTAGS
from transducer.realization.trees import Vertex, read_trees
from transducer.training.commands import FILE, Training, open_corpus, pack_option, treebanks_argument
from transducer.training.realization.examples import phrases
from transducer.training.realization.maxent import fit
from transducer.training.realization.ngrams import estimate

HYPERTAGGER_ROWS = 300_007
PRECEDENCE_ROWS = 500_009
WORDS_PER_TEXT = 1_200_000
LEAST_WORD_COUNT = 2
# The pack's tokenizer would take minutes, and counts hardly notice the difference.
_TOKEN = re.compile(r"\w+(?:-\w+)*'?|\S")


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
    words_of = lru_cache(200_000)(lambda form: model_words(form, lexicon, universal))
    for path in texts:
        count = 0
        with open_corpus(path) as lines:
            for line in lines:
                words = [word for form in _TOKEN.findall(line.replace("’", "'")) for word in words_of(form)]
                yield [EDGE, *words, EDGE]
                if (count := count + len(words)) > WORDS_PER_TEXT:
                    break


@click.command(cls=Training)
@treebanks_argument
@click.option("--text", "texts", multiple=True, type=FILE, help="Correct text, plain or .xz. May be repeated.")
@pack_option
@click.option("--out", type=click.Path(path_type=Path), help=f"Where to write; by default the pack's {FILE_NAME}.")
def main(treebanks: tuple[Path, ...], texts: tuple[Path, ...], folder: Path | None, out: Path | None) -> None:
    """Train the realiser's models on TREEBANKS, in CoNLL-U with their rows in order."""
    pack = Pack.find(folder)
    train(pack, treebanks, texts).save(out or pack.lexicon / FILE_NAME)


if __name__ == "__main__":
    main()
