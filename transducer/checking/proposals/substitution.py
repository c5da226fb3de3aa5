"""The fix Substitute: another word takes the inflection of the one written. Start with `substitutions`."""

from collections.abc import Iterator

from transducer.checking.context import DETERMINER, Context
from transducer.checking.issue import Edit
from transducer.checking.proposals.reagreement import Values, bonds, fits, inflected, values_of, with_agreement
from transducer.checking.proposals.splicing import splice
from transducer.morphology.entry import Entry
from transducer.morphology.phrases import ADJECTIVE, INFINITIVE, NOUN, inflecting, is_dictionary_form, without_article
from transducer.parsing.sentence import Node
from transducer.terms.hierarchy import TOP

GENDER, NUMBER = "gnr", "nbr"
AUXILIARY_LINK, AUXILIARY_CLASS = "aux:tense", "aux_"


def substitutions(context: Context, first: Node, last: Node, text: str) -> list[Edit]:
    """The edits that put `text` in place of some words, the likeliest first; none if it lacks the form needed."""
    lexicon, span = context.reader.lexicon, context.nodes[first.index : last.index + 1]
    if (old := _head(context, span)) is None:
        return [splice(context, first.index, last.index + 1, [text])]
    head, entry, category = old
    # An article before a new noun only tells its gender, since the sentence has a determiner of its own.
    article, text = without_article(lexicon, text) if category == NOUN else (None, text)
    gender = {GENDER: code} if article and (code := values_of(context, article).get(GENDER)) else {}
    words = text.split(" ")
    new = inflecting(lexicon, words, category)
    if not new:
        lacks_form = not is_dictionary_form(lexicon, entry) and text.islower() and not lexicon.lookup(words[0])
        return [] if lacks_form else [with_agreement(context, span, head, [text], gender)]
    at, new_head = next(iter(new.items()))
    edits = []
    for form in _forms(context, head, entry, _of_gender(context, new_head, gender)):
        values = values_of(context, form) | gender
        own = {place: inflected(context, it, values) or it for place, it in new.items()} | {at: form}
        phrase: list[Entry | str] = [own.get(place, word) for place, word in enumerate(words)]
        edits.append(with_agreement(context, span, head, phrase, values if category == NOUN else {}))
    return edits


def _of_gender(context: Context, entry: Entry, gender: Values) -> Entry:
    """Of the homographs of a word, the first that has this gender."""
    homographs = [entry, *(it for it in context.reader.lexicon.lookup(entry.form) if it.category == entry.category)]
    return next((it for it in homographs if fits(context, it, gender)), entry)


def _head(context: Context, span: list[Node]) -> tuple[Node, Entry, str] | None:
    """The word of a span that bears its inflection, its reading, and the category of its dictionary form."""
    lexicon, first = context.reader.lexicon, span[0]
    words = [node.reading.written for node in span]
    if len(span) == 1 and not lexicon.knows(words[0]):
        return _foreign_noun(first)
    is_verb = any(it.category == INFINITIVE for it in lexicon.paradigm(first.entry))
    if is_verb and "guessed" not in first.reading.classes:
        return first, first.entry, INFINITIVE
    for category in (ADJECTIVE, NOUN) if len(span) == 1 and first.entry.category == ADJECTIVE else (NOUN, ADJECTIVE):
        for at, entry in inflecting(lexicon, words, category).items():
            return span[at], span[at].entry if span[at].entry.category == category else entry, category
    determined = [it for it in span if any(d.label == DETERMINER and d not in span for d in it.dependents)]
    return _foreign_noun(determined[0]) if determined else None


def _foreign_noun(node: Node) -> tuple[Node, Entry, str]:
    """A noun of which the lexicon knows neither the gender nor the number."""
    return node, Entry(node.reading.written, node.reading.written, NOUN, frozenset()), NOUN


def _forms(context: Context, head: Node, old: Entry, new: Entry) -> list[Entry]:
    """The forms of the new word that can stand where the old one does. One that is given inflected stays as it is."""
    if new.category == NOUN and not is_dictionary_form(context.reader.lexicon, new):
        return [new]
    if _changes_auxiliary(head, old, new):
        return []
    wanted = values_of(context, old)
    for bonded, features in _partners(context, head):
        for feature in features:
            allowed = wanted.get(feature, TOP)
            wanted[feature] = allowed & bonded.term.types.get(feature, TOP) or allowed
    if new.category == NOUN:
        return _noun_forms(context, old, new, wanted)[:1]
    forms = [it for it in context.inflections(new) if it.category == old.category and fits(context, it, wanted)]
    # Only forms of different tenses or persons are offered. Of two spellings, the lexicon has the commoner first.
    distinct: dict[tuple[int, ...], Entry] = {}
    for form in forms:
        own = values_of(context, form)
        distinct.setdefault(tuple(own[it] for it in sorted(own) if it not in (GENDER, NUMBER)), form)
    forms = list(distinct.values())
    if context.words.ranking and forms[1:]:
        fitness = context.words.ranking.fits(head.index, [it.form for it in forms])
        forms.sort(key=lambda it: -fitness[it.form.lower()])
    return forms


def _noun_forms(context: Context, old: Entry, new: Entry, wanted: Values) -> list[Entry]:
    """A new noun keeps its own gender, unless the old one serves for both, as the name of a trade may."""
    genders = [values_of(context, new).get(GENDER, TOP)]
    if old.tags and GENDER not in values_of(context, old) and GENDER in wanted:
        genders.insert(0, wanted[GENDER])
    number, forms = wanted.get(NUMBER, TOP), context.inflections(new)
    return [it for gender in genders for it in forms if fits(context, it, {GENDER: gender, NUMBER: number})]


def _changes_auxiliary(head: Node, old: Entry, new: Entry) -> bool:
    ours, theirs = ({tag for tag in it.tags if tag.startswith(AUXILIARY_CLASS)} for it in (old, new))
    return ours != theirs and not ours <= theirs and any(it.label == AUXILIARY_LINK for it in head.dependents)


def _partners(context: Context, head: Node) -> Iterator[tuple[Node, tuple[str, ...]]]:
    """The words that share features with a word. They tell what its own form leaves open, such as a verb's person."""
    for target, controller, features in bonds(context):
        if head in (target, controller):
            yield controller if target is head else target, features
