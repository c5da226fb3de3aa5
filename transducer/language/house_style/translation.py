"""Writes a house-style table as a check. A row gives one line of cases, so both have the same line numbers."""

import json
from collections.abc import Iterator
from pathlib import Path

import regex

from transducer.language.house_style.table import StyleRow, read_table
from transducer.morphology.casing import capitalise
from transducer.morphology.entry import Entry
from transducer.morphology.euphony import Euphony
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.phrases import ADJECTIVE, INFINITIVE, NOUN, inflecting, is_dictionary_form, without_article
from transducer.morphology.settings import PackSettings
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack

CHECK = "house-style"
FILE = "house-style.toml"
_HEADINGS = {"write": "write", "avoid": "avoid", "reason": "because"}
_NOT_A_NAME = r'(!~"\p{Lu}\p{Ll}.*"; @first)'


def as_rules(path: Path, pack: Pack) -> str:
    settings = PackSettings.load(pack.lexicon / FILE)
    titles = settings.table("headings")
    rows = read_table(path, {name: titles.text(name, own).split(",") for name, own in _HEADINGS.items()})
    if not rows:
        return ""
    translator, lines = _Translator(pack, settings), [""] * rows[-1].line
    lines[0] = f"check {CHECK} {_quoted(settings.text('description', 'House style'))} style ["
    for row in rows:
        cases = enumerate(translator.cases(row), 1)
        lines[row.line - 1] = " ".join(f"case line-{row.line}-{number} {case}" for number, case in cases)
    return "\n".join(lines) + " ]\n"


class _Translator:
    def __init__(self, pack: Pack, settings: PackSettings) -> None:
        self._settings = settings
        self._lexicon = Lexicon(pack)
        self._tokenizer = Tokenizer(pack, self._lexicon)
        self._euphony = Euphony(pack, self._lexicon)

    def cases(self, row: StyleRow) -> Iterator[str]:
        row = self._without_automatic_capitals(row)
        bare = [without_article(self._lexicon, phrase)[1] for phrase in row.write]
        written = [self._words(phrase) for phrase in bare]
        for phrase in row.avoid:
            # When both cells give an article, the row is about the nouns, with any determiner.
            words = self._words(without_article(self._lexicon, phrase)[1] if bare != row.write else phrase)
            # The longer of two phrases that overlap stands, and either stands over an unknown word.
            details = f"message {self._message(row, phrase)} priority {len(words)}"
            for descriptions, texts in self._ways(words, row.write):
                chain = " ".join(f"w{at}:{{{description}}}" for at, description in enumerate(descriptions))
                condition = ", ".join([chain, *_not_within(words, written)])
                fix = ", ".join([f"w0..w{len(words) - 1}", *map(_quoted, texts)])
                yield f"/{condition}/ => Substitute({fix}) {details}"

    def _without_automatic_capitals(self, row: StyleRow) -> StyleRow:
        """A spreadsheet puts a capital on each cell. It is dropped if all have one, from words that do without."""
        if not all(phrase[0].isupper() for phrase in row.write + row.avoid):
            return row

        def lowered(phrase: str) -> str:
            lookup, first = self._lexicon.lookup, self._words(phrase)[0]
            is_name = lookup(first) and not lookup(first.lower())
            is_plain = regex.fullmatch(r"\p{Lu}[\p{Ll}'-]*", phrase.split(" ")[0])
            return phrase[0].lower() + phrase[1:] if is_plain and not is_name else phrase

        avoid = [lowered(phrase) for phrase in row.avoid]
        write = [lowered(phrase) if self._lexicon.knows(self._words(phrase)[0]) else phrase for phrase in row.write]
        if avoid == row.avoid:
            return row
        # Beside a replacement that is a name, the capital may have been meant, so both cases are matched.
        return row._replace(write=write, avoid=avoid + row.avoid if write and write == row.write else avoid)

    def _ways(self, words: list[str], texts: list[str]) -> Iterator[tuple[list[str], list[str]]]:
        """Each way in which a phrase stands in a text: a description of each word, and the replacements."""
        plain = [self._as_written(word) for word in words]
        if words[0].islower():
            plain[0] += f" {_NOT_A_NAME}"
        for descriptions in list(self._inflected(words, "".join(texts[:1]), plain)) or [plain]:
            yield descriptions, texts
            # A last word that has merged with an article gives that article back.
            for article, merged in self._euphony.contractions_of(words[-1]).items() if words[1:] else ():
                yield [*descriptions[:-1], _quoted(merged)], [f"{text} {article}" for text in texts]
        mark = self._settings.table("plural").text("mark")
        if mark and len(words) == 1 and words[0].islower() and not self._lexicon.knows(words[0]):
            yield [f"{_quoted(words[0] + mark)} {_NOT_A_NAME}"], [self._in_the_plural(text) for text in texts]

    def _inflected(self, words: list[str], replacement: str, plain: list[str]) -> Iterator[list[str]]:
        """The descriptions of a phrase in dictionary form, for each category that its replacement can have too."""
        article, replacement = without_article(self._lexicon, replacement)
        types, new = self._settings.texts("categories"), replacement.split(" ")
        takes_any = not replacement or not self._lexicon.lookup(self._words(replacement)[0])
        for category in (NOUN,) if article else (NOUN, INFINITIVE, ADJECTIVE):
            found = inflecting(self._lexicon, words, category)
            if found and (takes_any or inflecting(self._lexicon, new, category)):
                head, entry = next(iter(found.items()))
                if is_dictionary_form(self._lexicon, entry) and entry.form.islower():
                    forms = {at: self._any_form(it, is_head=at == head) for at, it in found.items()}
                    if category in types and self._has_homograph(entry):
                        forms[head] += f" {types[category]}"
                    yield [f"{forms[at]} {_NOT_A_NAME}" if at in forms else it for at, it in enumerate(plain)]

    def _in_the_plural(self, text: str) -> str:
        """For a noun that the lexicon lacks, whose number Substitute could not tell."""
        plural, noun = self._settings.table("plural"), without_article(self._lexicon, text)[1]
        words = noun.split(" ")
        if len(words) == 1 and noun.islower() and not self._lexicon.knows(noun):
            return text + plural.text("mark")
        for at, entry in inflecting(self._lexicon, words, NOUN).items():
            forms = [it for it in self._lexicon.paradigm(entry) if plural.text("tag") in it.tags]
            words[at] = min(forms, key=lambda it: len(it.tags ^ entry.tags), default=entry).form
        return text.removesuffix(noun) + " ".join(words)

    def _has_homograph(self, entry: Entry) -> bool:
        """Whether a form of the word can be another word. Only then is the parser's choice of category trusted."""
        forms = self._lexicon.paradigm(entry)
        return any(other not in forms for it in forms for other in self._lexicon.lookup(it.form))

    def _any_form(self, entry: Entry, *, is_head: bool) -> str:
        """A noun only changes in number, since its other gender may call for another replacement."""
        lexicon = self._lexicon
        forms = [it for it in lexicon.paradigm(entry) if is_head or it.category == entry.category]
        if entry.category == NOUN:
            spellings = set(self._settings.words("spellings"))
            forms = [it for it in forms if it.tags ^ entry.tags <= lexicon.numbers | spellings]
        return _any_of([it.form for it in forms])

    def _as_written(self, word: str) -> str:
        """A word with a capital is matched with its case; any other, elided or not."""
        if word != word.lower():
            return f'{_quoted(word)} ~"{regex.escape(word)}"'
        return _any_of([word, *self._euphony.short_forms(word)])

    def _message(self, row: StyleRow, avoided: str) -> str:
        default = "Write “{write}”, not “{avoid}”." if row.write else "Avoid “{avoid}”."
        template = self._settings.text("message" if row.write else "ban", default)
        message = template.replace("{write}", "".join(row.write[:1])).replace("{avoid}", avoided)
        # In a message, braces would quote a word of the match.
        reason = row.reason.translate(str.maketrans("{}", "()"))
        if reason and reason[-1] not in ".!?…":
            reason += "."
        return _quoted(f"{message} {capitalise(reason)}".strip())

    def _words(self, phrase: str) -> list[str]:
        return [token.form for token in self._tokenizer.tokens(phrase)]


def _not_within(words: list[str], written: list[list[str]]) -> Iterator[str]:
    """When a replacement holds the avoided words, the clauses that keep it from being reported in its turn."""
    for phrase in written:
        for start in range(len(phrase) - len(words) + 1):
            if phrase[start : start + len(words)] == words and phrase != words:
                after = phrase[start + len(words) :]
                neighbour = (after or phrase[start - 1 :])[0]
                beside = (
                    f"{{{_quoted(neighbour)}; <{neighbour}>}}" if neighbour.isalpha() else f"{{{_quoted(neighbour)}}}"
                )
                yield f"not w{len(words) - 1} {beside}" if after else f"not {beside} w0"


def _any_of(forms: list[str]) -> str:
    return "(" + "; ".join(map(_quoted, dict.fromkeys(forms))) + ")"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
