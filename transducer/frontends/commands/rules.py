"""`greffe rules`: the workbench of rule authors."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from transducer.errors import GreffeError
from transducer.frontends.commands.options import PATH, Setup, parser_options
from transducer.frontends.commands.rules_links import links
from transducer.frontends.commands.rules_survey import coverage, list_rules, show
from transducer.frontends.terminal import complain, say

if TYPE_CHECKING:
    from transducer.workbench.bench import Bench

paths_argument = click.argument("paths", nargs=-1, type=PATH, metavar="[PATH]...")


@click.group(commands=[coverage, links, list_rules, show])
def rules() -> None:
    """Write, test and debug rules."""


@rules.command()
@paths_argument
@click.option("-k", "--only", metavar="TEXT", default="", help="Only the rules whose name holds this text.")
@click.option("-q", "--quiet", is_flag=True, help="Leave the trees out of failures.")
@click.option("--watch", is_flag=True, help="Run again whenever a rule file is saved, until Ctrl-C.")
@parser_options
def test(paths: tuple[Path, ...], only: str, quiet: bool, watch: bool, setup: Setup) -> None:
    """Run the examples in rule files, or folders of them; by default, those of the pack.

    Exits with 0 when all pass, 1 when some fail, and 2 when the rules do not load.
    """
    from transducer.workbench.testing.watching import saves

    if not watch:
        raise SystemExit(_run_examples(setup.benches(paths), only, quiet))
    watched = {*paths, *setup.rules, *(bench.pack.rules for bench in setup.benches(paths))}
    for _ in saves(watched):
        try:
            loaded = setup.benches(paths)
            watched.update(Path(it.path) for bench in loaded for it in bench.grammar.statements)
            _run_examples(loaded, only, quiet)
        except GreffeError as error:
            complain(error)
        say("waiting for a change; Ctrl-C stops\n")


def _run_examples(benches: list["Bench"], only: str, quiet: bool) -> int:
    """Returns the exit code."""
    from transducer.workbench.testing.examples import report, run, trials

    chosen = [(trial, bench) for bench in benches for trial in trials(bench) if only in trial.rule.name]
    if only and not chosen:
        raise GreffeError(f"no rule with an example has '{only}' in its name")
    counts: Counter[str] = Counter(passed=0)
    for trial, bench in chosen:
        failure = run(trial, bench)
        counts["failed" if failure else "known to fail" if trial.example.known_to_fail else "passed"] += 1
        if failure:
            say(report(trial, failure, bench, tree=not quiet))
    say(", ".join(f"{count} {outcome}" for outcome, count in counts.items()) if chosen else "no example to run")
    return 1 if counts["failed"] else 0


@rules.command()
@paths_argument
@parser_options
def lint(paths: tuple[Path, ...], setup: Setup) -> None:
    """List all that is wrong or suspect in rule files; by default, in those of the pack."""
    from transducer.workbench.testing import lint

    found = [problem for bench in setup.benches(paths) for problem in lint.lint_with_examples(bench)]
    for problem in found:
        say(str(problem))
    problems = [problem for problem in found if problem.severity != "hint"]
    say(f"{len(problems) or 'no'} problem{'s' * (len(problems) > 1)}")
    raise SystemExit(1 if problems else 0)


@rules.command()
@click.argument("sentence")
@click.argument("rule")
@click.option("--word", metavar="WORD", help="Only the attempts that involve this word.")
@click.option("--trace", is_flag=True, help="First show the forests after each word.")
@parser_options
def why(sentence: str, rule: str, word: str | None, trace: bool, setup: Setup) -> None:
    """Show how far a check or a syntax rule matches a sentence, and what stops it."""
    from transducer.workbench.explaining import trace as tracing
    from transducer.workbench.explaining import why

    bench = setup.bench()
    lines = list(why.why(bench, sentence, rule, word))
    for tokens in bench.parser.tokenizer.sentences(sentence) if trace else ():
        say(tracing.trace(bench.parser, tokens) + "\n")
    say("\n".join(lines))
