"""`greffe rewrite`: a text in another number, gender, person or tense."""

import re
import sys
from pathlib import Path
from unicodedata import normalize

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.inputs import encoding_option, file_argument, input_name, read_input
from transducer.frontends.commands.options import Setup, parser_options
from transducer.frontends.terminal import complain, harmless

REFUSED = 1


@click.command(short_help="Change the number, gender, person or tense of a text.")
@file_argument
@click.option(
    "--to",
    multiple=True,
    required=True,
    metavar="NAME",
    help="In French: singular, plural; masculine, feminine; first-person, second-person, third-person; present,"
    " perfect, imperfect, pluperfect, past, future, future-perfect, conditional, past-conditional, subjunctive,"
    " past-subjunctive. May be repeated, or hold several with commas.",
)
@click.option("--word", metavar="WORD", help="Change the noun phrase or the clause of this word, wherever it stands.")
@parser_options
@encoding_option
def rewrite(file: Path | None, to: tuple[str, ...], word: str | None, setup: Setup, encoding: str | None) -> None:
    """Print FILE, or standard input, with each sentence's subject or tense changed, and all that agrees.

    A sentence that cannot be changed stays as it is; the reason goes to standard error, and the exit status is 1.
    """
    from transducer.checking.checker import Checker
    from transducer.rewriting.rewriter import Rewriter

    text = read_input(file, encoding)
    offsets = None if word is None else _offsets(word, text)
    refusals: list[GreffeError] = []
    rewriter = Rewriter(Checker(pack=setup.pack, rules=setup.rules, ranker=setup.ranker))
    written = rewriter.rewrite(text, to, at=offsets, on_refusal=refusals.append)
    if sys.stdout.isatty():
        click.echo(harmless(written.replace("\r\n", "\n").removesuffix("\n")))
    else:  # as bytes, so that line ends stay as they were
        click.echo(written.encode("utf-8", "replace"), nl=False)
    for it in refusals:
        complain(GreffeError(it.cause, it.place and it.place._replace(path=input_name(file)), it.source_line))
    if refusals:
        raise SystemExit(REFUSED)


def _offsets(word: str, text: str) -> list[int]:
    spellings = "|".join(re.escape(normalize(form, word)) for form in ("NFC", "NFD")).replace("'", "['’]")
    end = r"(?![\w\u0300-\u036f])" if word[-1:].isalnum() else ""
    found = [it.start() for it in re.finditer(rf"(?<!\w)(?:{spellings}){end}", text, re.IGNORECASE) if it[0].strip()]
    if not found:
        raise GreffeError(f"the text has no word '{word}'")
    return found
