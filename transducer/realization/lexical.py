"""Lexical choice: from a node's lemma, part of speech and features to the entries that may realise it."""

from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.universal import Universal
from transducer.parsing.parser import Parser
from transducer.realization.conventions import Values
from transducer.realization.inflection import UNKNOWN, Inflector, OutputWord, clashes
from transducer.realization.trees import Vertex
from transducer.terms.hierarchy import TOP, TOP_NAME
from transducer.terms.term import CATEGORY

_UNINFLECTED = frozenset({"PROPN", "NUM", "SYM", "X", "PUNCT"})


class Chooser:
    def __init__(self, parser: Parser, inflector: Inflector) -> None:
        self._inflector = inflector
        self._conventions = inflector.conventions
        self._signature = parser.grammar.signature
        self._universal = Universal(parser.pack)

    def words(self, vertex: Vertex) -> list[OutputWord]:
        """The words for a node, likeliest first. Only syntax can choose among them, by category or by side."""
        inflector = self._inflector
        alias = self._conventions.alias(vertex.upos, vertex.lemma, vertex.feats)
        given = (alias.values if alias else {}) | self._signature.types(self._universal.tags(vertex.feats))
        categories = self._categories(vertex, given)
        if alias:
            forms = [it for lemma in alias.lemmas for name in categories for it in inflector.forms(lemma, name)]
        else:
            forms, given = self._listed(vertex, categories, given)
        groups: dict[tuple[str, bool], list[Entry]] = {}
        for entry in forms or self._guessed(vertex, categories):
            groups.setdefault((entry.category, self._conventions.inverted in entry.tags), []).append(entry)
        exact = self._universal.categories(vertex.upos, vertex.feats, vertex.label)

        def misfit(entry: Entry) -> tuple[int, bool]:
            return clashes(inflector.values(entry), given), entry.category not in exact

        def rank(entry: Entry) -> tuple[object, ...]:
            return misfit(entry), -len(given.keys() & inflector.values(entry).keys() - agreeing), default(entry)

        def default(entry: Entry) -> tuple[object, ...]:
            return inflector.distance(entry, {}), entry.form != vertex.lemma, entry.lemma != vertex.lemma

        agreeing = frozenset(self._conventions.agreeing)
        best = sorted(((min(group, key=rank), group) for group in groups.values()), key=lambda it: rank(it[0]))
        return [
            OutputWord(entry, vertex.label, inflector.narrowed(entry, given), forms=group, open=agreeing - given.keys())
            for entry, group in best
            if misfit(entry) == misfit(best[0][0])
        ]

    def _categories(self, vertex: Vertex, given: Values) -> list[str]:
        """Treebanks and the word list draw the lines between pronouns, or determiners, differently: all are tried."""
        universal, hierarchy = self._universal, self._signature.hierarchy
        exact = universal.categories(vertex.upos, vertex.feats, vertex.label)
        related = [it for it in hierarchy if universal.upos(it, vertex.label) == vertex.upos]
        names = [*sorted(exact), *([] if "VerbForm" in vertex.feats and len(exact) == 1 else related)]
        wanted = given.get(CATEGORY, TOP)
        return [it for it in dict.fromkeys(names) if it in hierarchy and hierarchy.code(it) & wanted]

    def _listed(self, vertex: Vertex, categories: list[str], given: Values) -> tuple[list[Entry], Values]:
        """The forms of the lemma, which the word list may have as a form of another; and the values that it fixes."""
        inflector, lemma = self._inflector, vertex.lemma
        cited = inflector.lexicon.lookup(lemma) or inflector.lexicon.lookup(lemma.lower())
        if vertex.upos in _UNINFLECTED and not any(it.lemma == lemma for it in cited if vertex.upos == "NUM"):
            return [it._replace(form=lemma) for it in cited if it.category in categories][:1], given
        forms = [
            entry
            for name in categories
            for other in (self._conventions.series(name, lemma) if name in self._conventions.inherent else [lemma])
            for entry in inflector.forms(other, name)
        ]
        if not forms:
            lemmas = dict.fromkeys(it.lemma for it in cited)
            forms = [it for other in lemmas for name in categories for it in inflector.forms(other, name)]
            forms = [it._replace(form=match_case(lemma, it.form)) for it in forms]
        if not forms and not categories:  # a pack that does not name its categories in Universal Dependencies
            forms = [it for entry in cited for it in inflector.lexicon.paradigm(entry)]
        for entry in [it for it in cited if it.category in categories][:1]:
            values = inflector.values(entry)
            if (feature := self._conventions.inherent.get(entry.category, "")) in values:
                given = {feature: values[feature]} | given
        return forms, given

    def _guessed(self, vertex: Vertex, categories: list[str]) -> list[Entry]:
        entry = Entry(vertex.lemma, vertex.lemma, next(iter(categories), TOP_NAME), frozenset({UNKNOWN}))
        return self._inflector.guesses(entry) or [entry]
