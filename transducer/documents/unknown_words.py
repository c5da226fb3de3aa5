"""The unknown words of many documents, counted, for `greffe words`. Neither the grammar nor the ranker is loaded."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from transducer.checking.vocabulary import Census
from transducer.documents.document import Document
from transducer.documents.formats import blocks
from transducer.documents.languages import LanguageGuesser
from transducer.documents.settings import Settings
from transducer.hypotheses.spelling.speller import Speller
from transducer.hypotheses.vocabulary.excuses import starts_sentence
from transducer.hypotheses.vocabulary.unknown_words import UnknownWord
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack


@dataclass
class WordCount:
    word: UnknownWord
    spellings: Counter[str] = field(default_factory=Counter)
    family_uses: int = 0
    """With those of its relatives: a plural vouches for its singular."""
    misspelt_uses: int = 0
    meant: str = ""
    """What it most likely stands for, if it is a misspelling."""
    projects: set[Settings] = field(default_factory=set)

    @property
    def uses(self) -> int:
        return self.spellings.total()

    @property
    def spelling(self) -> str:
        """A dictionary's word in lower case is also known with capitals, and not the other way round."""
        return self.word.form if self.word.form in self.spellings else self.spellings.most_common(1)[0][0]

    @property
    def looks_misspelt(self) -> bool:
        is_lone_slip = self.family_uses == 1 and bool(self.word.near) and not self.word.is_foreign
        return is_lone_slip or 2 * self.misspelt_uses > self.uses


class UnknownWordTally:
    def __init__(self) -> None:
        self._counts: dict[str, WordCount] = {}
        self._spellers = lru_cache(maxsize=8)(_speller)

    def add(self, document: Document) -> None:
        speller, census = self._spellers(document.settings), Census(document.text)
        for form, joined in _alarms(document, speller):
            known = self._counts.get(form.lower())
            if word := known.word if known else speller.describe(form):
                count = self._counts.setdefault(word.form, WordCount(word))
                count.spellings[form] += 1
                count.projects.add(document.settings)
                count.misspelt_uses += bool(joined) or census.shows_misspelt(word)
                count.meant = joined or count.meant or "".join(speller.suggest(form, 1))

    def ranked(self) -> list[WordCount]:
        """The words so far, commonest first."""
        for count in self._counts.values():
            count.family_uses = sum(self._counts[form].uses for form in count.word.family if form in self._counts)
        return sorted(self._counts.values(), key=lambda count: (-count.uses, count.word.form))


def _speller(settings: Settings) -> Speller:
    return Speller(settings.pack, settings.dictionary_lines())


def _alarms(document: Document, speller: Speller) -> Iterator[tuple[str, str]]:
    """Each word that `greffe check` would take for unknown, and what it makes with a neighbour if it is a fragment."""
    pack = Pack.find(document.settings.pack)
    guesser, tokenizer = LanguageGuesser(pack), Tokenizer(pack, speller.lexicon)
    for block in blocks(document.text, document.format, guesser.code, document.settings.macros):
        for start, end in guesser.native_spans(block.text):
            for tokens in tokenizer.sentences(block.text[start:end]):
                entries = [speller.lexicon.analyse(it, starts_sentence(tokens, at)) for at, it in enumerate(tokens)]
                for at in sorted(speller.misspelt(tokens, entries)):
                    way = speller.rejoining(tokens, at)
                    yield tokens[at].form, way.text if way else ""
