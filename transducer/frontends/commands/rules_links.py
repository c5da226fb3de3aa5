"""`greffe rules links`: how much of a treebank the syntax rules can build."""

from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.options import PATH, Setup, grammar_options
from transducer.frontends.terminal import say


@click.command()
@click.argument("treebanks", nargs=-1, required=True, type=PATH, metavar="TREEBANK...")
@click.option("--top", type=click.IntRange(0), default=20, show_default=True, help="How many kinds of link to list.")
@click.option("--examples", type=click.IntRange(0), default=1, show_default=True, help="How many examples of each.")
@grammar_options
def links(treebanks: tuple[Path, ...], top: int, examples: int, setup: Setup) -> None:
    """Measure the share of the labelled links of CoNLL-U files that the rules can build; list the commonest others."""
    from transducer.morphology.treebank import read_treebank
    from transducer.workbench.testing.links import link_coverage

    sentences = [sentence for path in treebanks for sentence in read_treebank(path)]
    coverage = link_coverage(setup.bench().parser, sentences)
    if not coverage.links:
        raise GreffeError(f"no link in {', '.join(map(str, treebanks))}")
    click.echo(f"{coverage.built} of {coverage.links} links can be built: {coverage.built / coverage.links:.2%}")
    for kind, count in coverage.missing.most_common(top):
        say(f"{count:6}  {kind}")
        for example in coverage.examples[kind][:examples]:
            say(f"          {example}")
