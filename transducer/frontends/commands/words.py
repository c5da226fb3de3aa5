"""`greffe words`: a project's unknown words, to start its dictionary."""

import sys
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import click

from transducer.decoding import codec_name
from transducer.documents.settings import Settings
from transducer.errors import GreffeError
from transducer.frontends.cli import COULD_NOT_RUN
from transducer.frontends.commands.inputs import encoding_option
from transducer.frontends.commands.options import config_option, dictionary_option, pack_option
from transducer.frontends.commands.sources import find_sources, input_format_option, open_source, paths_argument
from transducer.frontends.terminal import complain, harmless, say


@click.command(short_help="List a project's unknown words, and add them to its dictionary.")
@paths_argument
@click.option("--add", is_flag=True, help="Add the words that are not commented out to the project's dictionary.")
@click.option(
    "--min-count", type=click.IntRange(1), default=2, show_default=True, metavar="N", help="The uses that a term needs."
)
@pack_option
@dictionary_option
@config_option
@input_format_option
@encoding_option
def words(paths: tuple[Path, ...], add: bool, min_count: int, **options: Any) -> None:
    """List the unknown words of files and folders, commonest first. By default, read the current folder.

    The list is a dictionary file. A word that looks misspelt, or that is seldom used, is commented out.
    """
    from transducer.documents.unknown_words import UnknownWordTally

    if options["encoding"] is not None:
        codec_name(options["encoding"])
    configured = options["config"] and Settings.load(options["config"])

    @lru_cache(maxsize=256)
    def settings_of(folder: Path) -> Settings:
        found: Settings = configured or Settings.discover(folder)
        dictionaries = options["dictionaries"] + found.dictionaries
        return replace(found, pack=options["pack"] or found.pack, dictionaries=dictionaries)

    tally, has_failed = UnknownWordTally(), False
    for source in find_sources(paths or (Path(),), settings_of):
        document = open_source(source, settings_of, options["input_format"], options["encoding"])
        if isinstance(document, GreffeError):
            complain(document)
            has_failed = True
            continue
        try:
            tally.add(document)
        except GreffeError as error:
            complain(error if error.place else GreffeError(f"{document.name}: {error}"))
            has_failed = True

    terms: defaultdict[Settings, list[str]] = defaultdict(list)
    for count in tally.ranked():
        is_term = count.family_uses >= min_count and not count.looks_misspelt
        doubt = f", for {count.meant}?" if count.looks_misspelt else ""
        say(f"{'' if is_term else '# '}{count.spelling}".ljust(28) + f" # {count.uses}{doubt}")
        for settings in count.projects if is_term else ():
            terms[settings].append(count.spelling)
    for settings, found in terms.items() if add else ():
        click.echo(harmless(f"{settings.add_words(found)}: {len(found)} added"), err=True)
    if add and not terms:
        click.echo("no word to add", err=True)
    sys.exit(COULD_NOT_RUN if has_failed else 0)
