"""`greffe rules list`, `show` and `coverage`: what a pack holds, and what it does to a corpus."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from transducer.frontends.commands.inputs import encoding_option, files_argument, input_name, read_input
from transducer.frontends.commands.options import Setup, grammar_options, parser_options
from transducer.frontends.terminal import say
from transducer.pack import Pack

if TYPE_CHECKING:
    from transducer.workbench.testing.coverage import Tally


@click.command("list")
@click.option("--syntax", is_flag=True, help="List the syntax rules instead.")
@click.option("--patterns", is_flag=True, help="List the patterns and word lists that are meant for your rules.")
@click.option("--categories", is_flag=True, help="List the categories, features, word classes and links.")
@grammar_options
def list_rules(syntax: bool, patterns: bool, categories: bool, setup: Setup) -> None:
    """List the checks: id, category and description."""
    from transducer.workbench.drawing.terminal import table
    from transducer.workbench.glossary import glossary
    from transducer.workbench.places import show_place

    if syntax + patterns + categories > 1:
        raise click.UsageError("choose one of --syntax, --patterns and --categories")
    grammar = setup.bench().grammar
    if patterns or categories:
        offered = [it for it in glossary(grammar) if it.meaning and (it.kind in ("pattern", "list")) == patterns]
        if patterns:
            offered.sort(key=lambda it: (it.kind == "list", it.name))
            say("\n".join(f"{it.usage}\n    {it.meaning}\n    {it.example}".rstrip() for it in offered))
        else:
            say(table((it.usage, it.kind, it.meaning) for it in offered))
    elif syntax:
        say(table((rule.name, show_place(rule.place)) for rule in grammar.rules))
    else:
        checks = sorted(grammar.checks.items())
        say(table((name, it.category + ", picky" * it.picky, it.description) for name, it in checks))


@click.command()
@click.argument("name", metavar="ID")
@grammar_options
def show(name: str, setup: Setup) -> None:
    """Print a rule, a pattern or a word list as it is written, ready to be copied and changed."""
    from transducer.workbench.phrases import written
    from transducer.workbench.places import show_place

    bench = setup.bench()
    declarations = [it for it in bench.grammar.statements if it.kind in ("pattern", "list", "list_more")]
    named = [it for it in declarations if it.parts[0].text == name.removeprefix("@")]
    sources = [bench.rule(name).source] if name in bench.rules or not named else named
    say("\n\n".join(f"-- {show_place(source.place)}\n{written(source)}" for source in sources))


@click.command()
@files_argument
@click.option("--lines", is_flag=True, help="Take each line as a text of its own.")
@click.option("--samples", type=click.IntRange(0), default=1, show_default=True, metavar="N", help="For each rule.")
@click.option("--picky", is_flag=True, help="Also run the pack's picky checks.")
@click.option("--changes", "only_changes", is_flag=True, help="Only the issues that --rules gains and loses.")
@parser_options
@encoding_option
def coverage(
    files: tuple[Path, ...],
    lines: bool,
    samples: int,
    picky: bool,
    only_changes: bool,
    setup: Setup,
    encoding: str | None,
) -> None:
    """Count how often each rule fires on some files, or on standard input, and time it.

    With --rules, also list the issues that these files gain (+) and lose (-).
    """
    from transducer.documents.formats import blocks, format_of
    from transducer.documents.languages import LanguageGuesser
    from transducer.documents.lines import Lines
    from transducer.workbench.drawing.terminal import printable
    from transducer.workbench.testing.coverage import Coverage, excerpt

    if only_changes and not setup.rules:
        raise click.UsageError("--changes needs --rules FILE")
    survey = Coverage(setup.bench(), picky=picky, samples=samples)
    language, changed = LanguageGuesser(Pack.find(setup.pack)).code, []
    for file in files or [None]:
        name, text = input_name(file), read_input(file, encoding)
        numbering = Lines(text)
        # A line is checked as plain text; offsets are then its own.
        parts = _lines(text) if lines else [(0, text, format_of(name) or "text")]
        for offset, block in ((start, it) for start, part, format in parts for it in blocks(part, format, language)):
            for gained, issue in survey.add(block.text):
                line, column = numbering.position(offset + block.span(issue.start, issue.end)[0])
                sample = printable(excerpt(block.text, issue))
                say(f"{'+' if gained else '-'} {name}:{line}:{column}: {issue.rule}: {sample}")
                changed.append(gained)
    if not only_changes:
        say("\n".join([*_tallies("syntax rule", survey.syntax), *_tallies("check", survey.checks)]))
    gains = f"; issues gained: {changed.count(True)}, lost: {changed.count(False)}" if setup.rules else ""
    say(f"words: {survey.words}; issues: {sum(it.fired for it in survey.checks.values())}{gains}")


def _lines(text: str) -> Iterator[tuple[int, str, str]]:
    offset = 0
    for line in text.splitlines(keepends=True):
        yield offset, line, "text"
        offset += len(line)


def _tallies(heading: str, tallies: dict[str, "Tally"]) -> Iterator[str]:
    from transducer.workbench.drawing.terminal import table

    rows = [(heading, " fired", "      ms", "samples")]
    for name, tally in sorted(tallies.items(), key=lambda item: (-item[1].fired, -item[1].time.seconds)):
        first, *more = tally.samples or ["" if tally.fired else "never fires"]
        rows += [
            (name, f"{tally.fired:6}", f"{tally.time.seconds * 1000:8.1f}", first),
            *(("", "", "", it) for it in more),
        ]
    yield table(rows) + "\n"
