"""All that rule files declare, and that rules refer to by name: types, features, links, classes, lists, patterns."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from transducer.errors import GreffeError, Place, nearest
from transducer.language.reading.phrase import Phrase
from transducer.terms.hierarchy import TOP, TOP_NAME, Hierarchy, IsA
from transducer.terms.term import CATEGORY

WORD_TYPE = "UL"
"""The type of a word's term: the paper's lexical unit."""
UNLABELLED = "dep"
ENGINE_CLASSES = frozenset({"first", "glued", "guessed", "misspelt", "opaque", "unknown", "vowel"})


class WordList(NamedTuple):
    forms: frozenset[str] = frozenset()
    lemmas: frozenset[str] = frozenset()
    classes: frozenset[str] = frozenset()


def union(lists: list[WordList]) -> WordList:
    if len(lists) == 1:
        return lists[0]
    return WordList(
        frozenset[str]().union(*[it.forms for it in lists]),
        frozenset[str]().union(*[it.lemmas for it in lists]),
        frozenset[str]().union(*[it.classes for it in lists]),
    )


def plain(form: str) -> str:
    """A form in lower case and with a straight apostrophe, which is how rules compare forms."""
    return form.lower().replace("’", "'")


class Signature:
    """Declarations hold for every file, whatever their order. Faulty ones are added to `problems` and passed over.

    `further` holds the statements of a user's files. A pattern or a list of theirs that has the name of one of the
    pack's hides it from those files only, so a new name in the pack never breaks them.
    """

    def __init__(
        self, statements: Sequence[Phrase], problems: list[GreffeError], further: Sequence[Phrase] = ()
    ) -> None:
        self._hidden = _names(further) & _names(statements) if further else set()
        self._hiding_files = {it.path for it in further} if self._hidden else set()
        declared: dict[str, list[Phrase]] = {}
        for statement in (*statements, *further):
            declared.setdefault(statement.kind, []).append(statement)
        features = declared.get("feature", [])
        self.hierarchy = _hierarchy(declared.get("is_a", []), features)
        self.features = {CATEGORY: TOP} | {f.parts[0].text: self.hierarchy.code(f.parts[1].text) for f in features}
        declarations = declared.get("hypertag", [])
        self.dimensions = [arc.parts[0].text for it in declarations[-1:] for arc in it.parts[0].all("arc")]
        """The features that make up a hypertag, the frame first."""
        self.labels = {UNLABELLED} | {label.text for links in declared.get("links", []) for label in links.parts}
        self.classes = ENGINE_CLASSES | {name.text for names in declared.get("classes", []) for name in names.parts}
        self.wordings = {say.parts[0].text: say.parts[1].string for say in declared.get("say", [])}
        self.patterns = self._by_name(declared.get("pattern", []), problems)
        self.compiled: dict[Hashable, Any] = {}
        """The descriptions and patterns compiled so far: rules repeat them, and so can share them."""
        self.sound_files: set[str] = set()
        """The files that have compiled before, whose regular expressions can wait until they are needed."""
        self._declared_lists = {name: [it] for name, it in self._by_name(declared.get("list", []), problems).items()}
        """For each list, the statements that fill it."""
        self._labels_under = {"": frozenset(self.labels)}
        self._lists: dict[str, WordList] = {}
        self._owners = {
            name: feature
            for feature, values in reversed(self.features.items())
            for name in self.hierarchy
            if values != TOP and not self.hierarchy.code(name) & ~values
        }
        for statement in declared.get("list", []):
            statement.fold()
        for more in declared.get("list_more", []):
            name = more.parts[0]
            if (key := self._key("list", name.text, name.path)) in self._declared_lists:
                self._declared_lists[key].append(more)
            else:
                cause = f"no list '{name.text}' to add to{nearest(name.text, self._declared_lists)}"
                problems.append(GreffeError(cause, name.place))

    def pattern(self, name: Phrase) -> Phrase | None:
        """The pattern that a name stands for in the file where it is written."""
        return self.patterns.get(self._key("pattern", name.text, name.path))

    def hides_names(self, path: str) -> bool:
        """Whether a name may mean something else in this file than in the pack."""
        return path in self._hiding_files

    def feature(self, name: str, place: Place) -> str:
        if name not in self.features:
            raise GreffeError(f"undeclared feature '{name}'{nearest(name, self.features)}", place)
        return name

    def value(self, name: str, place: Place | None = None) -> tuple[str, int]:
        """The feature that a type is a value of, and the type's code."""
        return self._owners.get(name, CATEGORY), self.hierarchy.code(name, place)

    def types(self, names: Iterable[str]) -> dict[str, int]:
        """Feature values from a word's tags: two values of one feature are a disjunction, and classes are left out."""
        types: dict[str, int] = {}
        for name in names:
            if name in self.hierarchy:
                feature, code = self.value(name)
                types[feature] = types.get(feature, 0) | code
        return types

    def label(self, name: str, place: Place) -> str:
        if name not in self.labels:
            raise GreffeError(f"undeclared link '{name}'{nearest(name, self.labels)}", place)
        return name

    def labels_under(self, choice: str, place: Place) -> frozenset[str]:
        """The labels that `a|b` stands for in a condition, subtypes included. An empty choice means any label."""
        if choice not in self._labels_under:
            found: set[str] = set()
            for name in choice.split("|"):
                found |= {it for it in self.labels if f"{it}:".startswith(f"{name}:")} or {self.label(name, place)}
            self._labels_under[choice] = frozenset(found)
        return self._labels_under[choice]

    def word_list(self, member: Phrase, within: tuple[str, ...] = ()) -> WordList:
        """The words that a "form", a <lemma> or a @name stands for."""
        if member.kind == "STRING":
            return WordList(forms=frozenset([plain(member.string)]))
        if member.kind == "LEMMA":
            return WordList(lemmas=frozenset([member.text[1:-1]]))
        name = self._key("list", member.text[1:], member.path)
        if name in within or len(within) > 20:
            raise GreffeError(f"the list '{name}' holds itself, or lists nested too deep", member.place)
        if name not in self._declared_lists:
            if name not in self.classes:
                known = [*self.classes, *self._declared_lists]
                raise GreffeError(f"undeclared list or class '{name}'{nearest(name, known)}", member.place)
            return WordList(classes=frozenset([name]))
        if name not in self._lists:
            members = [it for statement in self._declared_lists[name] for it in statement.parts[1:]]
            words = WordList(
                frozenset(plain(it.string) for it in members if it.kind == "STRING"),
                frozenset(it.text[1:-1] for it in members if it.kind == "LEMMA"),
                self.classes & {name},
            )
            inner = [self.word_list(it, (*within, name)) for it in members if it.kind == "CLASS"]
            self._lists[name] = union([words, *inner])
            for statement in self._declared_lists[name]:
                statement.fold()
        return self._lists[name]

    def wording(self, code: int) -> str:
        """The words that `say` declares for a type, for use in messages."""
        names = [] if code == TOP else self.hierarchy.names(code)
        return "/".join(self.wordings.get(name, name) for name in names)

    def _key(self, kind: str, name: str, path: str) -> str:
        return f"{name} (yours)" if path in self._hiding_files and (kind, name) in self._hidden else name

    def _by_name(self, statements: list[Phrase], problems: list[GreffeError]) -> dict[str, Phrase]:
        named: dict[str, Phrase] = {}
        for statement in statements:
            name = statement.parts[0]
            first = named.setdefault(self._key(statement.kind, name.text, name.path), statement)
            if first is not statement:
                cause = f"the {statement.kind} '{name.text}' is already declared at {first.place}"
                problems.append(GreffeError(cause, name.place))
        return named


def _hierarchy(is_as: list[Phrase], features: list[Phrase]) -> Hierarchy:
    edges = [IsA(child.text, it.parts[1].text, it.parts[1].place) for it in is_as for child in it.parts[0].parts]
    # A feature declares the type of its values.
    ranges = dict.fromkeys([WORD_TYPE, *(feature.parts[1].text for feature in features)])
    return Hierarchy([*(IsA(name, TOP_NAME) for name in ranges if name != TOP_NAME), *edges])


def _names(statements: Sequence[Phrase]) -> set[tuple[str, str]]:
    return {(it.kind, it.parts[0].text) for it in statements if it.kind in ("pattern", "list")}
