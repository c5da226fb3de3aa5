"""`greffe spell`: suggestions for single words."""

from pathlib import Path

import click

from transducer.frontends.commands.options import pack_option, read_input
from transducer.frontends.terminal import harmless
from transducer.hypotheses.speller import Speller
from transducer.morphology.personal import read_dictionary


@click.command()
@click.argument("words", nargs=-1, metavar="[WORD]...")
@pack_option
@click.option(
    "--dictionary",
    "dictionaries",
    type=click.Path(path_type=Path),
    multiple=True,
    metavar="FILE",
    help="A personal dictionary. May be repeated.",
)
@click.option("--norm", type=click.Choice(["classical", "reformed"]), help="Accept only this spelling.")
@click.option("--limit", type=click.IntRange(1), default=8, show_default=True, help="The most suggestions for a word.")
@click.option("--explain", is_flag=True, help="Show each suggestion's cost and the technique that found it.")
def spell(
    words: tuple[str, ...],
    pack: Path | None,
    dictionaries: tuple[Path, ...],
    norm: str | None,
    limit: int,
    explain: bool,
) -> None:
    """Suggest spellings for each WORD, or for the words of standard input.

    Exits with 0 if every word is known, and 1 otherwise.
    """
    speller = Speller(pack, [line for path in dictionaries for line in read_dictionary(path)], norm)
    all_known = True
    for word in words or read_input(None).split():
        if speller.known(word):
            answer = "(known)"
        else:
            all_known = False
            shown = (
                f"{s.word} ({s.origin}, {s.cost:.1f})" if explain else s.word for s in speller.hypotheses(word, limit)
            )
            answer = ", ".join(shown) or "(no suggestion)"
        click.echo(harmless(f"{word}: {answer}"))
    if not all_known:
        raise click.exceptions.Exit(1)
