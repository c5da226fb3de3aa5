"""Runs the pipeline on texts whose errors are known, and notes each proposal's evidence and whether it was right."""

from collections.abc import Iterator
from typing import NamedTuple

from transducer.checking.decision.model import amounts
from transducer.checking.issue import Edit
from transducer.checking.pipeline import Pipeline
from transducer.morphology.normal import normalise
from transducer.training.corrections import Corrected, edited
from transducer.training.decision.texts import Genre, Sample


class Observation(NamedTuple):
    case: str
    source: str
    evidence: dict[str, float]
    genre: Genre
    is_error: bool
    is_right: bool
    """Whether its first fix is the marked one."""
    text: str
    """The sentence, with the fix in the notation of a faulty example."""


def observe(sample: Sample, pipeline: Pipeline) -> Iterator[Observation]:
    corrected, proposals = sample.corrected, pipeline.proposals(sample.corrected.text)
    refined = {earlier for proposal in proposals if proposal.score >= 0 for earlier in proposal.refines}
    for proposal in proposals:
        issue = proposal.issue
        if proposal.source == "typography" or proposal.gives_way_to or proposal in refined or not issue.replacements:
            continue
        is_right = _is_marked(proposal.edit, corrected)
        # Another repair of the same error shows that there is one; but the span of a refinement was known to be wrong.
        is_error = any(proposal.overlaps(start, end) for start, end, _ in corrected.edits) and not proposal.refines
        is_error = is_error or is_right or any(_is_marked(it, corrected) for it in issue.alternatives)
        start, end, fix = proposal.edit
        shown = edited(corrected.text, [Edit(start, end, f"[{corrected.text[start:end]} > {fix}]")])
        yield Observation(proposal.case.id, proposal.source, amounts(proposal), sample.genre, is_error, is_right, shown)


def _is_marked(edit: Edit, corrected: Corrected) -> bool:
    """Whether an edit gives the same text as the marked edits that it touches, apart from spaces."""
    marked = [it for it in corrected.edits if it.start < edit.end and edit.start < it.end]
    touching = [it for it in corrected.edits if it.start <= edit.end + 1 and edit.start <= it.end + 1]
    made = _plain(edited(corrected.text, [edit]))
    return any(made == _plain(edited(corrected.text, it)) for it in (marked, touching) if it)


def _plain(text: str) -> str:
    return " ".join(normalise(text).split()).replace("' ", "'")
