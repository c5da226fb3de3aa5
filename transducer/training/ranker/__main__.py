"""The command that trains a pack's ranker."""

from pathlib import Path

import click
import torch

from transducer.errors import GreffeError
from transducer.pack import Pack
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.preparation import prepare
from transducer.training.ranker.trainer import Trainer

_FOLDER = click.Path(file_okay=False, path_type=Path)


@click.command(context_settings={"show_default": True})
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--pack", "folder", type=_FOLDER, help="Language pack, whose lexicon/ranker/ receives the model.")
@click.option("--work", type=_FOLDER, default="build/ranker", help="Folder for the encoded corpus and the checkpoint.")
@click.option("--steps", type=click.IntRange(1), default=10_000, help="Length of the whole run.")
@click.option("--minutes", type=click.FloatRange(0, min_open=True), help="End after this time instead.")
@click.option("--start-from", "parent", type=_FOLDER, help="A pack's lexicon/ranker/, whose weights start the run.")
@click.option("--seed", type=click.IntRange(0), default=1)
@click.option("--threads", type=click.IntRange(1), default=1)
def main(
    data: Path,
    folder: Path | None,
    work: Path,
    steps: int,
    minutes: float | None,
    parent: Path | None,
    seed: int,
    threads: int,
) -> None:
    """Train the ranker on DATA/text/ and DATA/treebanks/train/. Run it again to resume."""
    torch.set_num_threads(threads)
    torch.set_flush_denormal(True)
    try:
        pack = Pack.find(folder)
        work.mkdir(parents=True, exist_ok=True)
        encoded = work / "corpus.npz"
        if not encoded.exists():
            prepare(pack, data, seed, click.echo).save(encoded)
        corpus = Corpus.load(encoded)
        Trainer(corpus, work / "checkpoint.pt", seed, parent).run(steps, minutes, pack, click.echo)
    except (GreffeError, OSError) as error:
        raise click.ClickException(str(error)) from error


if __name__ == "__main__":
    main()
