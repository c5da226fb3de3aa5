"""`greffe hypertag`: the hypertags of a text's words."""

from pathlib import Path

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.inputs import encoding_option, file_argument, lines_option, read_input
from transducer.frontends.commands.options import Setup, parser_options
from transducer.frontends.terminal import say


@click.command(short_help="Print the hypertags of a text's words.")
@file_argument
@click.option("--lexicon", is_flag=True, help="Give the lexicon's hypertags, which no parse has narrowed.")
@click.option("--supertags", is_flag=True, help="List the supertags that each hypertag stands for.")
@lines_option
@parser_options
@encoding_option
def hypertag(
    file: Path | None, lexicon: bool, supertags: bool, lines: bool, setup: Setup, encoding: str | None
) -> None:
    """Print the hypertag of each word of FILE, or of standard input, that takes arguments."""
    from transducer.workbench.hypertags import listed, narrowed, show_hypertag

    text, parser = read_input(file, encoding), setup._replace(ranker=setup.ranker and not lexicon).bench().parser
    grammar, reader = parser.grammar, parser.reader
    if not grammar.metagrammar.dimensions:
        raise GreffeError("the rules of this pack declare no hypertag")
    for tokens in parser.sentences(text, lines=lines):
        say(" ".join(text[tokens[0].start : tokens[-1].end].split()))
        if lexicon:
            words = zip(tokens, reader.read(tokens).entries, strict=True)
            found = [(token, *it) for token, entries in words for it in listed(entries, reader, grammar)]
        else:
            nodes = parser.parse_tokens(tokens).nodes
            found = [(node.token, node.entry.lemma, it) for node in nodes if (it := narrowed(node, grammar))]
        for token, lemma, term in found:
            say(f"  {token.text} <{lemma}> {show_hypertag(term, grammar)}")
            for supertag in grammar.metagrammar.supertags(term) if supertags else ():
                say(f"    {show_hypertag(supertag, grammar)}")
