"""Agreement, run the other way: the Agree cases of the checks say which word takes which features from which.

A checker's exceptions often ask whether the form as written could be right. Here the form is what is being decided, so
an exception holds only if it does whatever values the word has.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf

from transducer.checking.agreement.chains import Bond
from transducer.checking.context import Context
from transducer.checking.proposals.matching import Match, Matcher
from transducer.errors import GreffeError
from transducer.language.compiling.check_rules import Case, compile_check
from transducer.language.compiling.fixes import Agreement, Replacement
from transducer.language.compiling.psi import overlay
from transducer.language.reading.sources import RuleFiles
from transducer.morphology.tokens import Token
from transducer.parsing.parser import Parser
from transducer.parsing.sentence import Node, Sentence
from transducer.parsing.words import Words
from transducer.realization.conventions import Values
from transducer.realization.inflection import Inflector, OutputWord
from transducer.terms.hierarchy import TOP
from transducer.terms.term import flat

SUPPLEMENT = "realization.rules"
MAX_ROUNDS = 4


class AgreementRules:
    def __init__(self, parser: Parser, inflector: Inflector) -> None:
        self._parser = parser
        self._inflector = inflector
        self._signature = parser.grammar.signature
        own = list(self._supplement())
        checks = [case for check in parser.grammar.checks.values() if not check.picky for case in check.cases]
        self._agreements = Matcher(case for case in (*checks, *own) if _calls(case, "Agree"))
        self._auxiliaries = Matcher(case for case in own if _calls(case, "Replace"))

    def context(self, sentence: Sentence, text: str = "") -> Context:
        """A context for matching checks. It leaves the ranker out, whose hypotheses only serve to find errors."""
        words = sentence.words
        unranked = Words(words.tokens, words.entries, words.flags, words.hypotheses)
        return Context(text, Sentence(sentence.nodes, unranked), self._parser, inf)

    def bonds(self, sentence: Sentence) -> list[Bond]:
        """The agreements that the checks state for a sentence, the heaviest first."""
        found = [
            Bond(target, controller, fix.features, fix.values, match.case.weight)
            for match in self._agreements.matches(self.context(sentence))
            for fix in match.case.fixes
            if isinstance(fix, Agreement) and not self._always_excepted(match, fix)
            for target in [match.bindings[fix.target].index]
            for controller in [None if fix.controller is None else match.bindings[fix.controller].index]
            if target != controller
        ]
        return sorted(found, key=lambda bond: -bond.weight)

    def auxiliaries(self, sentence: Sentence) -> dict[int, str]:
        """For the verbs that the supplement speaks of, the lemma of their auxiliary."""
        context = self.context(sentence)
        return {
            match.bindings[fix.span.first].index: lemma
            for match in self._auxiliaries.matches(context)
            for fix in match.case.fixes
            if isinstance(fix, Replacement) and not match.is_excepted()
            for template in fix.texts[:1]
            for lemma in context.renderer.texts(template, match.bindings)
        }

    def complete(self, words: Sequence[OutputWord]) -> None:
        """Give each word the features that are open to it. New forms may meet other cases, so it takes some rounds."""
        if not any(word.open and len(word.forms) > 1 for word in words):
            return
        for _ in range(MAX_ROUNDS):
            before = [word.entry for word in words]
            bonds = self.bonds(self._sentence(words))
            for _ in range(MAX_ROUNDS):
                if not self._spread(words, bonds):
                    break
            if before == [word.entry for word in words]:
                break

    def _spread(self, words: Sequence[OutputWord], bonds: list[Bond]) -> bool:
        wanted: dict[OutputWord, Values] = {}
        for bond in bonds:
            values = bond.values if bond.controller is None else words[bond.controller].values
            for feature in words[bond.target].open.intersection(bond.features, values):
                wanted.setdefault(words[bond.target], {}).setdefault(feature, values[feature])
        for bond in (it for it in bonds if it.controller is not None):  # a dependent may be the one that has a feature
            target, controller = words[bond.target], words[bond.controller or 0]
            for feature in controller.open.intersection(bond.features, target.values) - target.open:
                wanted.setdefault(controller, {}).setdefault(feature, target.values[feature])
        before = [word.values for word in wanted]
        for word, values in wanted.items():
            fixed = {feature: code for feature, code in word.values.items() if feature not in word.open}
            if not self._inflector.inflect(word, fixed | values):
                for feature, code in values.items():
                    self._inflector.inflect(word, fixed | {feature: code})
        return before != [word.values for word in wanted]

    def _sentence(self, words: Sequence[OutputWord]) -> Sentence:
        """The words as the checks would see them, had they been parsed."""
        reader, forms = self._parser.reader, [word.entry.form for word in words]
        tokens = [Token(form, 2 * index, 2 * index + 1, form, "word") for index, form in enumerate(forms)]
        first = next((index for index, form in enumerate(forms) if form[:1].isalnum()), 0)
        flags = [frozenset({"first"} if index == first else ()) for index in range(len(words))]
        read = Words(tokens, [(word.entry, *reader.lexicon.lookup(word.entry.form)) for word in words], flags, {})
        nodes = {}
        for index, word in enumerate(words):
            reading = reader.reading(read, index, word.entry)
            nodes[word] = Node(reading, overlay(reading.term, flat(TOP, word.values)), word.label, None)
        for word, node in nodes.items():
            if word.governor:
                node.governor = nodes[word.governor]
                node.governor.dependents.append(node)
        return Sentence(list(nodes.values()), read)

    def _always_excepted(self, match: Match, fix: Agreement) -> bool:
        if not match.is_excepted():
            return False
        node, signature = match.bindings[fix.target], self._signature
        for codes in product(*(signature.hierarchy.leaf_codes(signature.features[it]) for it in fix.features)):
            bindings = match.bindings.copy()
            values = flat(TOP, dict(zip(fix.features, codes, strict=True)))
            bindings[fix.target] = node.stand_in(node.reading, overlay(node.term, values))
            if not Match(match.case, bindings).is_excepted():
                return False
        return True

    def _supplement(self) -> Iterator[Case]:
        path = self._parser.pack.lexicon / SUPPLEMENT
        problems: list[GreffeError] = []
        for statement in RuleFiles(problems, {}).read([path] if path.exists() else []).statements:
            if statement.kind != "check":
                raise GreffeError("this file holds only checks; declarations belong under rules/", statement.place)
            yield from compile_check(statement, self._signature, lazily=True).cases
        if problems:
            raise problems[0]


def _calls(case: Case, name: str) -> bool:
    """Whether a case has this fix. The source is read, since compiling a case is slow and most are not needed."""
    return not case.is_regex and any(it.parts[0].text == name for it in case.source.all("call"))
