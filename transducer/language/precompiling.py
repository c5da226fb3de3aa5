"""Fills a folder with the cache entries of a pack, for a wheel to carry."""

from pathlib import Path

from transducer.files import read_text
from transducer.language.grammar import load_grammar
from transducer.language.reading import cache
from transducer.language.reading.reader import lay_out
from transducer.language.reading.sources import rule_files
from transducer.pack import Pack


def precompile(pack: Pack, folder: Path) -> None:
    """Raises the first error of a faulty pack, which therefore never ships."""
    for check in load_grammar(pack).checks.values():
        for case in check.cases:
            case.verify()
    keys = []
    for file in rule_files(pack.rules):
        source = read_text(file)
        keys.append(cache.key_of(source))
        cache.keep_layout(keys[-1], cache.layout_of(keys[-1]) or lay_out(source, str(file)), folder)
    cache.keep_sound(keys, folder)
