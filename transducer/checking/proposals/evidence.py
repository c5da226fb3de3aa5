"""The evidence that does not depend on a proposal's source: what its fix does to the sentence, and where it stands."""

from typing import NamedTuple

from transducer.checking.context import Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.proposal import Proposal

REACH = 2
"""How many words on each side count as a proposal's surroundings."""


class Change(NamedTuple):
    """An edit as the ranker sees it: the tokens from `start` to `end` become these forms, in lower case."""

    start: int
    end: int
    forms: list[str]


def observe(proposal: Proposal, context: Context) -> None:
    issue, words, evidence = proposal.issue, context.words, proposal.evidence
    covered = proposal.words = context.covered(issue.start, issue.end)
    if words.ranking is None or not covered:
        return
    around = range(max(covered.start - REACH, 0), min(covered.stop + REACH, len(words.tokens)))
    evidence["boldness"] = context.boldness(covered.start)
    evidence["strange"] = sum([_is_strange(index, context) for index in around if index not in covered])
    evidence["capital"] = any(_has_capital(index, context) for index in covered)
    evidence["strain"] = context.strain(covered)
    if issue.replacements and _differ_by_hyphens(issue.replacements[0], context.text[issue.start : issue.end]):
        evidence["hyphen"] = True  # the ranker cannot compare two ways of cutting the same letters
    elif issue.replacements and proposal.source != "spelling":
        change = change_of(proposal.edit, context)
        proposal.fit_around = context.fit_around(range(change.start, change.end))
        if (gain := gain_of(change, context)) is not None:
            evidence["gain"] = gain
        if change.end - change.start == 1 == len(change.forms):
            evidence["heard"] = not context.sound_alike(words.tokens[change.start].form.lower(), change.forms[0])


def change_of(edit: Edit, context: Context) -> Change:
    tokens, text = context.words.tokens, context.text
    covered = context.covered(edit.start - 1, edit.end + 1)  # an edit may join or part the words that touch it
    if not covered:
        return Change(0, 0, [])
    first, last = min(tokens[covered.start].start, edit.start), max(tokens[covered.stop - 1].end, edit.end)
    mended = text[first : edit.start] + edit.replacement + text[edit.end : last]
    forms = [token.form.lower() for token in context.parser.tokenizer.tokens(mended)]
    start, end = covered.start, covered.stop
    while start < end and forms and forms[0] == tokens[start].form.lower():
        start, forms = start + 1, forms[1:]
    while start < end and forms and forms[-1] == tokens[end - 1].form.lower():
        end, forms = end - 1, forms[:-1]
    return Change(start, end, forms)


def gain_of(change: Change, context: Context) -> float | None:
    """The ranker's log odds for the changed sentence. It has none where a word is unknown or only the case changes."""
    ranking, (start, end, forms) = context.words.ranking, change
    if ranking is None or not (forms or start < end):
        return None
    known = context.reader.lexicon.lookup
    if not all(known(form) or not form.isalpha() for form in [*forms, *ranking.gaps.forms[start:end]]):
        return None
    return ranking.gaps.gain(start, end, forms)


def seam_gain(edit: Edit, index: int, form: str, context: Context) -> float:
    """What the ranker's odds for one word lack when its edit also elides or contracts the word before."""
    ranking = context.words.ranking
    if ranking is None or edit.start >= context.words.tokens[index].start:
        return 0.0
    whole, alone = gain_of(change_of(edit, context), context), ranking.gaps.gain(index, index + 1, [form])
    return 0.0 if whole is None or alone is None else max(whole - alone, 0.0)


def _differ_by_hyphens(one: str, other: str) -> bool:
    bare = {text.replace("-", "").replace(" ", "") for text in (one, other)}
    return len(bare) == 1 and one.count("-") != other.count("-")


def _is_strange(index: int, context: Context) -> bool:
    """Code, symbols and unknown words leave the ranker and the parser little to go by."""
    kind = context.words.tokens[index].kind
    return kind in ("opaque", "symbol") or (kind == "word" and not context.words.entries[index])


def _has_capital(index: int, context: Context) -> bool:
    return context.words.tokens[index].form[:1].isupper() and "first" not in context.words.flags[index]
