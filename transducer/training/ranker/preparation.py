"""Reads raw text and treebanks once, and encodes them as a Corpus."""

import lzma
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fnmatch import fnmatch
from pathlib import Path
from random import Random

import numpy as np

from transducer.errors import GreffeError
from transducer.files import read_toml
from transducer.hypotheses.confusions.rates import Confusions
from transducer.hypotheses.spelling.sounds import Sounds
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.morphology.treebank import read_treebank
from transducer.pack import Pack
from transducer.training.ranker import careless
from transducer.training.ranker.corpus import CODE_WORD, Array, Corpus
from transducer.training.ranker.supertags import Annotator, Node, backoffs
from transducer.training.ranker.vocabulary import Vocabulary

LONGEST = 80
LONGEST_RUN_ON = 40
TUNING_EVERY = 25
FEWEST_SUPERTAG = 9  # Each tree is encoded three times.
UNFINISHED_SHARE = 0.08  # of sentences lose their last mark, as titles and messages do
CARELESS_SHARE = 0.1  # of sentences lose their other marks too, and may run on
CODE_SHARE = 0.08  # of sentences gain inline code or a strange name


def prepare(pack: Pack, data: Path, seed: int, say: Callable[[str], None]) -> Corpus:
    encoder = _Encoder(pack, seed)
    treebanks, texts = sorted(data.glob("treebanks/train/*.conllu")), sorted(data.glob("text/*.txt*"))
    if not treebanks or not texts:
        raise GreffeError(f"{data} must hold treebanks/train/*.conllu and text/*.txt or text/*.txt.xz")
    for path in treebanks:
        encoder.add_treebank(path)
    trees = len(encoder.passes)
    for path in texts:
        encoder.add_text(path)
        say(f"{path.name}: {len(encoder.tokens):,} tokens so far")
    return encoder.corpus(trees)


class _Encoder:
    def __init__(self, pack: Pack, seed: int) -> None:
        self._lexicon = lexicon = Lexicon(pack)
        self._sounds = Sounds(pack)
        self._settings = read_toml(pack.spelling / "confusions-training.toml")
        self._tokenizer = Tokenizer(pack, lexicon)
        self._annotator = Annotator(pack, lexicon)
        self._confusions = Confusions(pack, lexicon)
        self._vocabulary = Vocabulary(lexicon)
        self._random = Random(seed)
        self._nodes: list[Node] = []
        self._strange = [CODE_WORD]
        self._sizes: list[int] = []
        self.tokens = array("i")
        self.passes: list[float] = []

    def add_treebank(self, path: Path) -> None:
        passes = _passes(path, self._settings["treebanks"])
        tuned = any(fnmatch(path.name, pattern) for pattern in self._settings["tuning"]["treebanks"])
        previous: list[Node] = []
        for number, sentence in enumerate(read_treebank(path), 1):
            nodes = self._annotator.nodes(sentence)
            if tuned and number % TUNING_EVERY == 0:
                self._add_tree(nodes, 0.0)
                continue
            bare = careless.unpunctuated_tree(nodes)
            self._add_tree(nodes, passes * (1 - UNFINISHED_SHARE - CARELESS_SHARE))
            finished = nodes[-1].token.kind == "punct" and all(0 <= node.governor < len(nodes) for node in nodes[:-1])
            self._add_tree(nodes[:-1] if finished else nodes, passes * UNFINISHED_SHARE)
            runs_on = previous and len(previous) + len(bare) <= LONGEST_RUN_ON
            self._add_tree(
                careless.run_on_tree(previous, bare, self._lexicon) if runs_on else bare, passes * CARELESS_SHARE
            )
            previous = bare

    def add_text(self, path: Path) -> None:
        passes = _passes(path, self._settings["text"])
        careless_share = _passes(path, self._settings.get("careless", {"*": CARELESS_SHARE}))
        kept = min(1.0, passes * 1.3)  # One epoch reads little more than this share.
        previous: list[Token] = []
        for line in _lines(path):
            if self._random.random() >= kept:
                continue
            for tokens in self._tokenizer.sentences(line):
                if not 2 < len(tokens) <= LONGEST:
                    continue
                is_careless = self._random.random() < careless_share
                words = self._vocabulary.encode(self._careless(previous, tokens) if is_careless else tokens)
                previous = tokens
                if not is_careless and self._random.random() < UNFINISHED_SHARE and tokens[-1].kind == "punct":
                    words.pop()
                if self._random.random() < CODE_SHARE:
                    self._add_code(words)
                if words:
                    self._add(words, passes / kept)

    def _careless(self, previous: list[Token], tokens: list[Token]) -> list[Token]:
        """The sentence without its inner marks, and often run on from the one before."""
        written = careless.unpunctuated(tokens[:-1]) + tokens[-1:] * (tokens[-1].kind != "punct" or self._toss())
        if previous and len(previous) + len(written) <= LONGEST_RUN_ON and (self._toss() or self._toss()):
            written = careless.unpunctuated(previous) + careless.uncapitalised(written, self._lexicon)
        return careless.uncapitalised(written, self._lexicon) if self._toss() else written

    def _toss(self) -> bool:
        return self._random.random() < 0.5

    def _add_tree(self, nodes: list[Node], passes: float) -> None:
        if nodes:
            self._add(self._vocabulary.encode([node.token for node in nodes]), passes)
            self._nodes += nodes

    def _add(self, words: list[int], passes: float) -> None:
        self.tokens.extend(words)
        self._sizes.append(len(words))
        self.passes.append(passes)

    def _add_code(self, words: list[int]) -> None:
        """Put code or an unknown word after a noun, or in place of the noun and its article."""
        code, categories = self._settings["code"], [self._vocabulary.category(word) for word in words]
        self._strange += [word for word, category in zip(words, categories, strict=True) if not category]
        nouns = [
            i
            for i in range(1, len(words))
            if categories[i] in code["nouns"] and categories[i - 1] in code["determiners"]
        ]
        if nouns:
            i = self._random.choice(nouns)
            stranger = self._random.choice([CODE_WORD, self._random.choice(self._strange)])
            alone = self._random.random() < 0.3 and set(categories[i + 1 : i + 2]).isdisjoint(code["adjectives"])
            words[i - 1 if alone else i + 1 : i + 1] = [stranger]

    def corpus(self, trees: int) -> Corpus:
        tokens = np.array(self.tokens, np.int32)
        words = self._vocabulary.tabulate(tokens, self._confusions, self._sounds)
        names = [
            self._vocabulary.category(word) in self._settings["code"]["names"] for word in range(len(words["rows"]))
        ]
        return Corpus(
            **words,
            **self._answers(),
            names=np.array(names),
            tokens=tokens,
            starts=np.cumsum([0, *self._sizes]),
            passes=np.array(self.passes),
            treebank_size=np.array(trees),
        )

    def _answers(self) -> dict[str, Array]:
        counts = Counter(node.supertag for node in self._nodes)
        choices = {tag: backoffs(tag) for tag in counts}
        folded = {
            tag: next((c for c in choices[tag] if counts[c] >= FEWEST_SUPERTAG), choices[tag][-1]) for tag in counts
        }
        labels, token_labels = np.unique([node.label for node in self._nodes], return_inverse=True)
        supertags, token_supertags = np.unique([folded[node.supertag] for node in self._nodes], return_inverse=True)
        return {
            "governors": np.array([node.governor for node in self._nodes]),
            "labels": labels,
            "token_labels": token_labels,
            "supertags": supertags,
            "token_supertags": token_supertags,
        }


def _passes(path: Path, table: Mapping[str, float]) -> float:
    return next((passes for pattern, passes in table.items() if fnmatch(path.name, pattern)), 1.0)


def _lines(path: Path) -> Iterator[str]:
    try:
        with (lzma.open if path.suffix == ".xz" else open)(path, "rt", encoding="utf-8") as file:
            yield from file
    except (UnicodeDecodeError, lzma.LZMAError, EOFError) as error:
        raise GreffeError(f"{path}: cannot be read: {error}") from error
