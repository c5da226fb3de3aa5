"""`python -m transducer.training.spelling`: compile spelling/index/ from the pack's lexicon and sound rules."""

import math
from pathlib import Path

import click

from transducer.hypotheses.spelling.index import TIERS, Index, read_phrases, stands_alone
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.hypotheses.vocabulary.attested import Attested
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack
from transducer.training.commands import Training, pack_option
from transducer.training.spelling.frequencies import corpus_rates, smoothed_zipfs
from transducer.training.spelling.usages import attested_usages


@click.command(cls=Training)
@pack_option
@click.option("--text", type=click.Path(path_type=Path), help="A folder of GENRE-*.txt.xz files, for frequencies.")
@click.option("--language", default="fr", show_default=True, help="The pack's language, as wordfreq names it.")
@click.option("--quoted", default="en,es,de,it", show_default=True, help="Languages that writers quote, most first.")
def main(folder: Path | None, text: Path | None, language: str, quoted: str) -> None:
    """Compile the spelling index of a pack."""
    pack = Pack.find(folder)
    lexicon, sounds = Lexicon(pack), Sounds(pack)
    forms = [form for form in lexicon.forms() if stands_alone(form)]
    zipfs = smoothed_zipfs(lexicon, forms, corpus_rates(text) if text else {}) | read_phrases(pack)
    usages = attested_usages(lexicon, language, quoted.split(","))
    for (tier, least), above in zip(TIERS.items(), [math.inf, *TIERS.values()], strict=False):
        words = {word: zipf for word, zipf in zipfs.items() if least <= zipf < above}
        Index.build(words, sounds).save(pack.spelling / "index" / tier, sounds)
    Attested.save(pack.spelling / "index", usages)
    click.echo(f"{pack.spelling / 'index'}: {len(zipfs)} words to suggest, {len(usages)} attested")


if __name__ == "__main__":
    main()
