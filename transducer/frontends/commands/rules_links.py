"""`greffe rules links`: how much of a treebank the syntax rules can build."""

from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.options import pack_option, rules_option
from transducer.frontends.commands.parse import load_parser
from transducer.frontends.terminal import say


@click.command()
@click.argument("treebanks", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="TREEBANK...")
@click.option("--top", type=click.IntRange(0), default=20, show_default=True, help="How many kinds of link to list.")
@click.option("--examples", type=click.IntRange(0), default=1, show_default=True, help="How many examples of each.")
@pack_option
@rules_option
def links(treebanks: tuple[Path, ...], top: int, examples: int, pack: Path | None, rules: tuple[Path, ...]) -> None:
    """Measure the share of the labelled links of CoNLL-U files that the rules can build; list the commonest others."""
    from transducer.morphology.treebank import read_treebank
    from transducer.workbench.links import link_coverage

    sentences = [sentence for path in treebanks for sentence in read_treebank(path)]
    coverage = link_coverage(load_parser(pack, rules, no_ranker=True), sentences)
    if not coverage.links:
        raise GreffeError(f"no link in {', '.join(map(str, treebanks))}")
    click.echo(f"{coverage.built} of {coverage.links} links can be built: {coverage.built / coverage.links:.2%}")
    for kind, count in coverage.missing.most_common(top):
        say(f"{count:6}  {kind}")
        for example in coverage.examples[kind][:examples]:
            say(f"          {example}")
