"""`greffe realize`: a sentence for each unordered tree."""

from pathlib import Path

import click

from transducer.frontends.commands.inputs import encoding_option, file_argument, input_name, read_input
from transducer.frontends.commands.options import Setup, grammar_options
from transducer.frontends.terminal import say


@click.command()
@file_argument
@click.option("--no-hypertagger", is_flag=True, help="Order by the rules and the n-gram models alone.")
@grammar_options
@encoding_option
def realize(file: Path | None, no_hypertagger: bool, setup: Setup, encoding: str | None) -> None:
    """Print a sentence for each tree of FILE, or of standard input.

    The trees are in CoNLL-U, with lemmas, parts of speech, features and labelled links. Forms are ignored, and so are
    the order and the numbering of the rows.
    """
    from transducer.realization.realizer import Realizer
    from transducer.realization.trees import read_trees

    roots = list(read_trees(read_input(file, encoding), input_name(file)))
    realizer = Realizer(setup.bench().parser, hypertagger=not no_hypertagger)
    for root in roots:
        say(realizer.realize(root).text)
