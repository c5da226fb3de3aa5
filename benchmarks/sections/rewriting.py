"""The main subject of each test sentence is put in the other number, and then back.

Only those count that the treebank makes a common noun or a personal pronoun.
"""

import sys
from collections import Counter

from harness.markdown import heading, paragraph, share, table
from harness.setting import Setting

from transducer import Checker, GreffeError, Rewriter
from transducer.morphology.treebank import TreebankSentence, read_treebank

OUTCOMES = {"clean": "no grammar issue that the original lacks", "returned": "and back to the original, to the letter"}


def subject(sentence: TreebankSentence) -> tuple[int, str] | None:
    """The offset and the number of the main subject."""
    rows, end = sentence.surface(), 0
    for row in rows:
        start = sentence.text.index(row.form, end)
        end = start + len(row.form)
        if row.deprel.startswith("nsubj") and not rows[row.head - 1].head:
            changeable = row.upos == "NOUN" or row.feats.get("PronType") == "Prs"
            return (start, row.feats["Number"]) if changeable and "Number" in row.feats else None
    return None


def shifted(offset: int, text: str, changed: str, checker: Checker) -> int:
    """Where the subject now is: words before it may change, but hardly ever their number."""
    index = sum(node.token.end <= offset for sentence in checker.parse(text) for node in sentence.nodes)
    tokens = [node.token for sentence in checker.parse(changed) for node in sentence.nodes]
    return next(token for token in tokens[index::-1] if token.kind != "punct").start


def alarms(checker: Checker, text: str) -> Counter[str]:
    return Counter(issue.rule for issue in checker.check(text) if issue.category == "grammar")


def report(setting: Setting) -> None:
    heading("Rewriting", 3)
    checker = Checker()
    rewriter, counts, misses = Rewriter(checker), Counter(), []
    sentences = [it for path in setting.treebanks().values() for it in read_treebank(path)]
    subjects = setting.sample([(it.text, *found) for it in sentences if (found := subject(it))])
    for text, offset, number in subjects:
        there, back = ("plural", "singular") if number == "Sing" else ("singular", "plural")
        try:
            changed = rewriter.rewrite(text, there, at=offset)
        except GreffeError as error:
            misses.append(f"refused: {error.cause}: {text}")
            continue
        returned = rewriter.rewrite(
            changed, back, at=shifted(offset, text, changed, checker), on_refusal=lambda _: None
        )
        added, same = alarms(checker, changed) - alarms(checker, text), returned == text != changed
        counts.update(rewritten=1, clean=int(not added), returned=int(same and not added))
        if added or not same:
            misses.append(f"- {text}\n+ {changed}\n= {list(added) if same else returned}")
    total, rewritten = len(subjects), counts["rewritten"]
    paragraph(f"Of {total} subjects, the rewriter refuses {total - rewritten} with a reason.")
    table(
        ["", f"Of the {rewritten} rewritten", f"Of all {total}"],
        ([title, share(counts[name], rewritten), share(counts[name], total)] for name, title in OUTCOMES.items()),
    )
    if setting.misses:
        print(*misses, sep="\n", file=sys.stderr)
