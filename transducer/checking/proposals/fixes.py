"""Turns the fix of a case, such as Replace or Delete, into the edits that it offers for one match."""

from transducer.checking.context import Context
from transducer.checking.proposals.edits import Option, deletion, insertion, move, rewrite, surface
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.spelling import respellings
from transducer.checking.proposals.substitution import substitutions
from transducer.language.compiling.fixes import Deletion, Fix, Gap, Insertion, Movement, Replacement, Respelling
from transducer.language.pieces import Inflection, Span
from transducer.parsing.sentence import Node


def options_of(fix: Fix, match: Match, context: Context) -> list[Option]:
    bindings = match.bindings
    if isinstance(fix, Respelling):
        return [Option(edit) for edit in respellings(bindings[fix.slot], context)]
    if isinstance(fix, Deletion):
        return [Option(deletion(context, *_ends(fix.span, match)))]
    if isinstance(fix, Insertion):
        texts = [text for template in fix.texts for text in context.renderer.texts(template, bindings)]
        return [Option(insertion(context, _index(fix.gap, match), text)) for text in texts]
    if isinstance(fix, Movement):
        moved = move(context, *_ends(fix.span, match), _index(fix.gap, match))
        return [Option(moved)] if moved else []
    if isinstance(fix, Inflection):
        first = last = bindings[fix.slot]
        texts = [surface(context, first, entry) for entry in context.renderer.inflections(fix, bindings)]
    elif isinstance(fix, Replacement):
        first, last = _ends(fix.span, match)
        texts = [text for template in fix.texts for text in context.renderer.texts(template, bindings)]
        if fix.inflects:
            return [Option(edit) for text in texts for edit in substitutions(context, first, last, text)]
    else:
        return []
    if first.index != last.index:
        return [Option(rewrite(context, first, last, text)) for text in texts]
    # A fix that only changes case means that case; and the ranker's silence about some texts must not favour them.
    written, odds = context.nodes[first.index].reading.written, context.odds(first.index)
    caution = context.costs.proposals.caution
    heard = {} if first.index in context.words.hypotheses else {form: it - caution for form, it in odds.items()}
    silence = min([0.0, *(heard[text.lower()] for text in texts if text.lower() in heard)])
    recasing = isinstance(fix, Replacement)
    return [
        Option(
            rewrite(context, first, last, text, keep_case=not recasing or text.lower() != written),
            heard.get(text.lower(), silence),
        )
        for text in texts
    ]


def _ends(span: Span, match: Match) -> tuple[Node, Node]:
    """The two ends of a span, in the order of the sentence."""
    one, other = match.word(span.first), match.word(span.last)
    return (one, other) if one.index <= other.index else (other, one)


def _index(gap: Gap, match: Match) -> int:
    """The index of the token that follows a gap."""
    return match.word(gap.slot).index + gap.after
