"""`greffe spell`: suggestions for single words."""

from pathlib import Path

import click

from transducer.frontends.commands.inputs import encoding_option, read_input
from transducer.frontends.commands.options import dictionary_option, norm_option, pack_option
from transducer.frontends.terminal import say


@click.command(short_help="Suggest spellings for single words.")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@pack_option
@dictionary_option
@norm_option
@click.option("--limit", type=click.IntRange(1), default=8, show_default=True, help="The most suggestions for a word.")
@click.option("--explain", is_flag=True, help="Show each suggestion's cost and the technique that found it.")
@encoding_option
def spell(
    words: tuple[str, ...],
    pack: Path | None,
    dictionaries: tuple[Path, ...],
    norm: str | None,
    limit: int,
    explain: bool,
    encoding: str | None,
) -> None:
    """Suggest spellings for each WORD, or for the words of standard input.

    Exits with 0 if every word is known, and 1 otherwise.
    """
    from transducer.hypotheses.spelling.speller import Speller
    from transducer.morphology.personal import read_dictionary

    speller = Speller(pack, [line for path in dictionaries for line in read_dictionary(path)], norm)
    all_known = True
    for word in words or read_input(None, encoding).split():
        if speller.known(word):
            answer = "(known)"
        else:
            all_known = False
            shown = (
                f"{s.word} ({s.origin}, {s.cost:.1f})" if explain else s.word for s in speller.hypotheses(word, limit)
            )
            answer = ", ".join(shown) or "(no suggestion)"
        say(f"{word}: {answer}")
    if not all_known:
        raise SystemExit(1)
