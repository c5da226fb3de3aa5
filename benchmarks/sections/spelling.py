"""Suggestions for real misspellings: in their sentences beside the other checkers, then alone beside Hunspell.

Times are processor times of single calls. A word that comes again is neither asked nor timed again, but counts again in
the shares. Hunspell is slow, so it gets one misspelling in eight.
"""

import statistics
import time
from collections.abc import Callable, Iterator, Sequence

from harness import peers
from harness.markdown import heading, table
from harness.scorer import scores
from harness.setting import Setting

from transducer import Speller

SAME_LETTERS = str.maketrans({"’": "'", "œ": "oe"})
ONE_IN = 8


def in_context(setting: Setting, checker: peers.Contender) -> list[str]:
    figures = scores(setting, checker, {"spelling": setting.errors("spelling")})["spelling"]
    return [f"{figures[name]:.3f}" for name in ("found", "recall", "top5")]


def alone(suggest: Callable[[str], list[str]], pairs: Sequence[tuple[str, str]]) -> Iterator[object]:
    suggest("préchaufage")  # loading is not part of a suggestion's time
    answers, times = {}, []
    for word in dict.fromkeys(word for word, _ in pairs):
        began = time.process_time()
        suggestions = suggest(word)
        times.append(time.process_time() - began)
        answers[word] = [suggestion.translate(SAME_LETTERS) for suggestion in suggestions]
    yield len(pairs)
    for count in (1, 5):
        yield f"{statistics.mean(fix.translate(SAME_LETTERS) in answers[word][:count] for word, fix in pairs):.3f}"
    yield f"{1000 * statistics.median(times):.1f} ms"


def report(setting: Setting) -> None:
    heading("Spelling")
    rows = setting.errors("spelling")
    pairs = [(row["text"][edit["start"] : edit["end"]], edit["fix"]) for row in rows for edit in row["edits"]]
    # These come first, and each from a new speller, so that no answer is in a cache.
    trials = [("Greffe", Speller().suggest, pairs)]
    if "hunspell" not in setting.without and (hunspell := peers.hunspell()):
        trials += [(f"Greffe, one in {ONE_IN}", Speller().suggest, pairs[::ONE_IN])]
        trials += [("Hunspell 1.7, on the same", hunspell, pairs[::ONE_IN])]
    table(
        ["Without context", "Misspellings", "First suggestion right", "Right in five", "Median time"],
        ([title, *alone(suggest, chosen)] for title, suggest, chosen in trials),
    )
    table(
        ["In context", "Found", "First suggestion right", "Right in five"],
        ([title, *in_context(setting, checker)] for title, checker in peers.checkers(setting).items()),
    )
