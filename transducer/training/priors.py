"""Estimates the `prior` of each syntax rule on treebanks, and writes it into the rule files.

An averaged perceptron: each sentence is parsed without a ranker, and wherever a word's link is wrong, the rule that
built it loses a little and the rule that builds the true link gains as much. It starts from the priors as written.
"""

import random
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import click

from transducer.files import read_text, write_atomically
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.morphology.treebank import Row, read_treebank
from transducer.pack import Pack
from transducer.parsing.interpreter import Beam, Interpreter
from transducer.parsing.parser import Parser
from transducer.parsing.scores import Scores
from transducer.parsing.sentence import Node, Sentence
from transducer.training.commands import Training, pack_option, treebanks_argument
from transducer.workbench.bench import Bench
from transducer.workbench.testing.links import Oracle

PRIOR_STEP = 0.1
PER_WORD_STEP = 0.003
FARTHEST = 12
"""A longer link moves a prior no more than one of this length."""
LONGEST_SENTENCE = 35
_UP_TO_PRIOR = r"^{name} \[.*\n(?:[ \t].*\n|\r?\n)*?[ \t]+(?:weight \S+ )?prior ([-+.\d]+(?: per-word [-+.\d]+)?)"
"""The first line of a rule, then its indented lines as far as the figures."""

Priors = dict[SyntaxRule, tuple[float, float]]


class Perceptron:
    def __init__(self, rules: Iterable[SyntaxRule]) -> None:
        self._priors = {rule: [rule.prior, rule.prior_per_word] for rule in rules}
        self._lags = {rule: [0.0, 0.0] for rule in self._priors}
        """Each change, times the step at which it came: all it takes to average the priors over the steps."""
        self._steps = 1
        self.scores = Scores(self._priors)

    def learn(self, found: Sentence, true: Sentence) -> None:
        for mine, theirs in zip(found.nodes, true.nodes, strict=True):
            if _link(mine) != _link(theirs):
                self._move(mine, -1)
                self._move(theirs, 1)
        self._steps += 1

    def averaged(self) -> Priors:
        return {
            rule: (prior - self._lags[rule][0] / self._steps, per_word - self._lags[rule][1] / self._steps)
            for rule, (prior, per_word) in self._priors.items()
        }

    def _move(self, node: Node, sign: int) -> None:
        # A rule with a weight has had its author's last word.
        if node.rule and node.governor and not node.rule.weight:
            between = min(abs(node.index - node.governor.index) - 1, FARTHEST)
            for which, change in enumerate((sign * PRIOR_STEP, sign * PER_WORD_STEP * between)):
                self._priors[node.rule][which] += change
                self._lags[node.rule][which] += change * self._steps


def _link(node: Node) -> tuple[int, str]:
    return node.governor.index if node.governor else -1, node.label


def estimate(parser: Parser, sentences: Sequence[Sequence[Row]]) -> Iterator[Priors]:
    """The priors so far, every hundred sentences and at the end."""
    perceptron, oracle = Perceptron(parser.grammar.rules), Oracle(parser)
    right = total = 0
    for number, rows in enumerate(sentences, 1):
        words = oracle.read(rows)
        interpreter = Interpreter(parser.grammar.graph, perceptron.scores, Beam())
        for index, readings in enumerate(words.readings, 1):
            interpreter.feed(readings, last=index == len(rows))
        found = Sentence.of(interpreter.forests()[0], words)
        perceptron.learn(found, oracle.parse(rows, words))
        right += sum(_link(node)[0] + 1 == row.head for node, row in zip(found.nodes, rows, strict=True))
        total += len(rows)
        if number % 100 == 0 or number == len(sentences):
            click.echo(f"{number} sentences: {right / total:.1%} of the last governors were right", err=True)
            right = total = 0
            yield perceptron.averaged()


def write(priors: Priors) -> None:
    """Rewrite the figures of each rule's `prior` line. A rule without one is left alone."""
    texts: dict[str, str] = {}
    for rule, (prior, per_word) in priors.items():
        path = rule.place.path
        text = texts.get(path) or read_text(Path(path))
        if found := re.search(_UP_TO_PRIOR.format(name=re.escape(rule.name)), text, re.MULTILINE):
            # Adding 0 turns -0.0 into 0.0.
            figures = f"{round(prior, 1) + 0:g} per-word {round(per_word, 2) + 0:g}"
            texts[path] = text[: found.start(1)] + figures + text[found.end(1) :]
    for path, text in texts.items():
        write_atomically(Path(path), text.encode())


@click.command(cls=Training)
@pack_option
@click.option("--sentences", "count", type=click.IntRange(1), default=3000, help="How many sentences to learn from.")
@click.option("--seed", default=1)
@treebanks_argument
def main(folder: Path | None, count: int, seed: int, treebanks: tuple[Path, ...]) -> None:
    """Estimate the priors of the syntax rules. TREEBANKS are CoNLL-U files."""
    sentences = [it for path in treebanks for it in read_treebank(path) if len(it.rows) <= LONGEST_SENTENCE]
    random.Random(seed).shuffle(sentences)
    parser = Bench(Pack.find(folder), ranker=False).parser
    for priors in estimate(parser, [it.surface() for it in sentences[:count]]):
        write(priors)


if __name__ == "__main__":
    main()
