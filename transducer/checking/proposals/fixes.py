"""Turns the fix of a case, such as Replace or Delete, into the edits that it offers for one match."""

from transducer.checking.context import CAUTION, Context
from transducer.checking.proposals.edits import Option, deletion, rewrite, surface
from transducer.checking.proposals.matching import Match
from transducer.checking.proposals.spelling import respellings, sureness
from transducer.language.compiling.fixes import Deletion, Fix, Replacement, Respelling
from transducer.language.compiling.templates import Inflection


def options_of(fix: Fix, match: Match, context: Context) -> list[Option]:
    bindings = match.bindings
    if isinstance(fix, Respelling):
        sure = sureness(bindings[fix.slot], context)
        return [Option(edit, sure) for edit in respellings(bindings[fix.slot], context)]
    if isinstance(fix, Deletion):
        return [Option(deletion(context, bindings[fix.span.first], bindings[fix.span.last]))]
    if isinstance(fix, Inflection):
        first = last = bindings[fix.slot]
        texts = [surface(context, first, entry) for entry in context.renderer.inflections(fix, bindings)]
    elif isinstance(fix, Replacement):
        first, last = bindings[fix.span.first], bindings[fix.span.last]
        texts = [text for template in fix.texts for text in context.renderer.texts(template, bindings)]
    else:
        return []
    if first.index > last.index:
        first, last = last, first
    if first.index != last.index:
        return [Option(rewrite(context, first, last, text)) for text in texts]
    # A fix that only changes case means that case; and the ranker's silence about some texts must not favour them.
    written, odds = context.nodes[first.index].reading.written, context.odds(first.index)
    heard = {} if first.index in context.words.hypotheses else {form: it - CAUTION for form, it in odds.items()}
    silence = min([0.0, *(heard[text.lower()] for text in texts if text.lower() in heard)])
    recasing = isinstance(fix, Replacement)
    return [
        Option(
            rewrite(context, first, last, text, keep_case=not recasing or text.lower() != written),
            heard.get(text.lower(), silence),
        )
        for text in texts
    ]
