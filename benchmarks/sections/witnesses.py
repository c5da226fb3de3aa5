"""What the rules find without the ranker, and the ranker without any rule or tree, by the scorer.

For the ranker, a word is an issue when the odds of its best candidate pass a threshold, unless a word within two places
has higher odds.
"""

from collections.abc import Iterator
from functools import cache

from harness.accuracy import CORRECT, FAULTY, ON_FAULTY, Check, alarms, on_faulty
from harness.markdown import heading, table
from harness.setting import Setting

from transducer.checking.checker import Checker, parser_of
from transducer.morphology.casing import match_case
from transducer.morphology.tokens import Token

THRESHOLDS = (0, -1)


def doubts(checker: Checker, text: str) -> Iterator[tuple[Token, str, float]]:
    """Each doubted token, with its best candidate and the odds of it."""
    parser = parser_of(checker)
    for tokens in parser.sentences(text):
        entries = [checker.speller.lexicon.analyse(token, i == 0) for i, token in enumerate(tokens)]
        ranking = parser.ranker.rank(tokens, entries, {})
        best = {
            i: max((odds, word) for word, odds in ranking.odds(i).items()) for i in ranking.doubted(min(THRESHOLDS))
        }
        for i, (odds, word) in best.items():
            if all(best[j][0] <= odds for j in range(i - 2, i + 3) if j in best):
                yield tokens[i], match_case(tokens[i].text, word), odds


def report(setting: Setting) -> None:
    heading("Each witness alone", 3)
    checker = Checker()
    doubted = cache(lambda text: list(doubts(checker, text)))

    def ranker_alone(threshold: float) -> Check:
        return lambda text: [
            setting.scoring.Issue(token.start, token.end, [word], "grammar")
            for token, word, odds in doubted(text)
            if odds > threshold
        ]

    checks = {"both witnesses": checker.check, "the rules alone": Checker(ranker=False).check}
    checks |= {f"the ranker alone, odds above {threshold}": ranker_alone(threshold) for threshold in THRESHOLDS}
    faulty = [setting.errors(name) for name in FAULTY]
    table(
        ["", *map(ON_FAULTY.format, FAULTY), *(f"Alarms per 1,000 words, `{name}`" for name in CORRECT)],
        (
            [
                title,
                *(on_faulty(setting, check, rows) for rows in faulty),
                *(alarms(setting, check, setting.errors(name))["grammar"] for name in CORRECT),
            ]
            for title, check in checks.items()
        ),
    )
