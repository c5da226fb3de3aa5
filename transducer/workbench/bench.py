"""A pack and a rule author's files, loaded together; and which files go with which pack."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from transducer.checking.pipeline import Pipeline
from transducer.errors import GreffeError, Place, nearest
from transducer.hypotheses.spelling.speller import Speller
from transducer.language.compiling.check_rules import Check
from transducer.language.compiling.syntax_rules import SyntaxRule
from transducer.language.grammar import Grammar, compile_grammar
from transducer.language.reading.sources import rule_files
from transducer.pack import Pack
from transducer.parsing.parser import Parser, load_ranker

if TYPE_CHECKING:
    from transducer.ranking.ranker import Ranker

Rule = SyntaxRule | Check
CONFIDENCE = 0.5


class Bench:
    """A pack with further rule files. The tools report on `files`; those of `extra` are only loaded beside them."""

    def __init__(
        self,
        pack: Pack,
        files: Sequence[Path] = (),
        extra: Sequence[Path] = (),
        *,
        ranker: bool = True,
        buffers: Mapping[Path, str] | None = None,
    ) -> None:
        """`buffers` gives the text of files that are being edited, in place of what is saved."""
        self.buffers = buffers
        self.pack = pack
        self.files = tuple(files)
        self.extra = tuple(extra)
        self.ranked = ranker
        self._studied = {file.resolve() for file in files}
        self.studies = lru_cache(1024)(self._studies)
        self._pipeline = lru_cache(8)(self._new_pipeline)

    @cached_property
    def grammar(self) -> Grammar:
        grammar, problems = compile_grammar(self.pack, [*self.extra, *self.files], self.buffers)
        if problems:
            raise GreffeError("\n".join(map(str, problems))) if problems[1:] else problems[0]
        return grammar

    @cached_property
    def parser(self) -> Parser:
        return Parser(self.pack, self.grammar, *_words(self.pack, self.ranked))

    @cached_property
    def rules(self) -> dict[str, Rule]:
        """The syntax rules, then the checks, by name."""
        return {rule.name: rule for rule in self.grammar.rules} | self.grammar.checks

    def rule(self, name: str) -> Rule:
        if name not in self.rules:
            raise GreffeError(f"no rule '{name}'{nearest(name, self.rules)}")
        return self.rules[name]

    def holds(self, place: Place) -> bool:
        """Whether a place is in a file under study."""
        return self.studies(place.path)

    def pipeline(self, rule: Rule | None = None) -> Pipeline:
        """The checks that are on by default, and this one."""
        return self._pipeline(rule if isinstance(rule, Check) and rule.picky else None)

    def _new_pipeline(self, picky: Check | None) -> Pipeline:
        checks = [check for check in self.grammar.checks.values() if check is picky or not check.picky]
        return Pipeline(self.parser, checks, CONFIDENCE)

    def _studies(self, path: str) -> bool:
        return Path(path).resolve() in self._studied


@lru_cache(4)
def _words(pack: Pack, ranked: bool) -> tuple[Speller, "Ranker | None"]:
    """The speller and the ranker. They do not depend on rule files, so benches share them."""
    speller = Speller(pack.root)
    return speller, load_ranker(pack, speller) if ranked else None


def benches(
    paths: Iterable[Path], pack: Path | None = None, extra: Sequence[Path] = (), *, ranker: bool = True
) -> list[Bench]:
    """A bench for each pack that these files or folders concern. Without paths, the pack and `extra` are studied."""
    default = Pack.find(pack)
    by_pack: dict[Pack, list[Path]] = {}
    for path in list(paths) or [default.rules, *extra]:
        if not path.exists():
            raise GreffeError(f"{path}: no such file or folder")
        if not (files := rule_files(path)):
            raise GreffeError(f"{path} holds no .rules file")
        for file in files:
            by_pack.setdefault(default if pack else pack_of(file) or default, []).append(file)
    return [Bench(own, files, extra, ranker=ranker) for own, files in by_pack.items()]


def pack_of(file: Path) -> Pack | None:
    """The pack whose rules/ folder holds this file, if any does."""
    for folder in file.resolve().parents:
        if folder.name == "rules" and (folder.parent / "lexicon").is_dir():
            shipped = Pack.find()
            return shipped if shipped.root.resolve() == folder.parent else Pack(folder.parent)
    return None
