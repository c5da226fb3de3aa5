"""How many of a text's issues are still found when it is typed in capitals."""

from collections.abc import Sequence

from harness.markdown import heading, paragraph
from harness.setting import Setting

from transducer import Checker

SHORT = 110
"""In characters."""


def issues(checker: Checker, texts: Sequence[str]) -> set[tuple[int, int, int, str]]:
    return {
        (number, issue.start, issue.end, "".join(issue.replacements[:1]).upper())
        for number, text in enumerate(texts)
        for issue in checker.check(text)
    }


def report(setting: Setting) -> None:
    heading("Text in capitals")
    texts = [row["text"] for row in setting.errors("grammar") if len(row["text"]) < SHORT][::20][:70]
    checker = Checker()
    ordinary, shouted = issues(checker, texts), issues(checker, [text.upper() for text in texts])
    paragraph(
        f"Of the {len(ordinary)} issues found in {len(texts)} short sentences of `grammar`, "
        f"{len(ordinary & shouted)} are found again with the same first fix when the sentences are put in capitals,"
        f" and {len(shouted - ordinary)} others appear."
    )
