"""The projected treebank: from source trees and target tokens to target trees."""

from collections.abc import Sequence
from typing import NamedTuple

from transducer.morphology.casing import match_case
from transducer.morphology.tokens import Token
from transducer.morphology.treebank import Multiword, Row, TreebankSentence
from transducer.transplant.alignment import Alignment, align
from transducer.transplant.contractions import Contractions, find_contractions
from transducer.transplant.corpus import ReportProgress, Rows
from transducer.transplant.projection import project
from transducer.transplant.repair import repair
from transducer.transplant.supertags import supertags

UNALIGNED = "Unaligned"
"""This key of the last column marks a word that has no partner in the source."""


class Treebank(NamedTuple):
    sentences: list[TreebankSentence]
    """There is a sentence for each line that has tokens. Its `sent_id` is the number of the line."""
    contractions: Contractions


def project_treebank(sources: Sequence[Rows], targets: Sequence[Sequence[Token]], progress: ReportProgress) -> Treebank:
    forms = [[token.form for token in tokens] for tokens in targets]
    alignments = align(sources, forms, progress)
    if contractions := find_contractions(sources, forms, alignments):
        forms = [[word for token in tokens for word in _words(token, contractions)] for tokens in targets]
        alignments = align(sources, forms, lambda _, share: progress("aligning with contractions split", share))
    progress("repairing", 0.0)
    lines = [at for at, tokens in enumerate(targets) if tokens]
    trees = repair([project(sources[at], forms[at], alignments[at]) for at in lines])
    sentences = [
        _sentence(at + 1, targets[at], _annotated(rows, alignments[at]), contractions)
        for at, rows in zip(lines, trees, strict=True)
    ]
    return Treebank(sentences, contractions)


def _words(token: Token, contractions: Contractions) -> list[str]:
    if parts := contractions.get(token.form.lower()):
        return [match_case(token.form, parts[0]), parts[1]]
    return [token.form]


def _annotated(rows: Rows, alignment: Alignment) -> list[Row]:
    paired = {word + 1 for pairing in alignment for word in pairing.target}
    return [
        row._replace(misc={"Supertag": str(supertag)} | ({} if row.id in paired else {UNALIGNED: "Yes"}))
        for row, supertag in zip(rows, supertags(rows), strict=True)
    ]


def _sentence(line: int, tokens: Sequence[Token], rows: list[Row], contractions: Contractions) -> TreebankSentence:
    """The tree with its words as they were typed."""
    multiwords, text, at = [], "", 0
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        glued = {"SpaceAfter": "No"} if following and following.start == token.end else {}
        text += token.text if glued else f"{token.text} "
        size = len(_words(token, contractions))
        if size > 1:
            multiwords.append(Multiword(at + 1, at + size, token.text, glued))
        else:
            rows[at] = rows[at]._replace(form=token.text, misc={**glued, **rows[at].misc})
        at += size
    return TreebankSentence(tuple(rows), tuple(multiwords), {"sent_id": str(line), "text": text.rstrip()})
