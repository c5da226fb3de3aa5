"""Builds `lexicon/valency.txt`, the hypertag of every verb, from the word list's classes, Verb∋Net and treebanks.

Each source tells of uses of a verb. A use is a set of arguments, which names a frame, and of redistributions. The
hypertag is the union of them all.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click

from transducer.files import read_toml, write_atomically
from transducer.language.grammar import load_grammar
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.treebank import Row, read_treebank
from transducer.pack import Pack
from transducer.parsing.valency import FILE
from transducer.terms.hierarchy import Hierarchy
from transducer.training.commands import Training, pack_option, treebanks_argument

Use = frozenset[str]
HEADER = """\
# The hypertag of each verb: lemma, category, frames and redistributions (see rules/syntax/hypertags.rules).
# Built by `python -m transducer.training.valency`; NOTICE credits its sources. Several lines for a lemma add up.
"""
_ITEM = re.compile(r"(?:\{+(?P<prepositions>[^{}]*)\}+\s*)?(?P<role>[^\s<{]+)(?:<(?P<restriction>[^>]*)>)?")


def verbenet_use(syntax: str, settings: dict[str, Any]) -> Iterator[Use]:
    """The uses that a frame of Verb∋Net stands for: one for each choice of its prepositions."""
    uses, after_verb = [Use()], False
    for item in _ITEM.finditer(syntax):
        role, options = item["role"], []
        if role in settings["words"]:
            options = [settings["words"][role]]
        elif not after_verb or role.isupper() or role.islower():
            after_verb |= role == "V"
        elif item["restriction"] and re.search(r"inf|Adj|\bP", item["restriction"]):
            options = ["clause"]
        elif item["prepositions"]:
            named = item["prepositions"].split("/")
            options = [settings["prepositions"][it] for it in named if it in settings["prepositions"]]
        else:
            options = ["clause" if role == "Attribute" else "object"]
        uses = [use | {option} for use in uses for option in options] or uses
    yield from uses


def treebank_uses(paths: Iterable[Path], links: dict[str, str]) -> dict[str, Counter[Use]]:
    uses: dict[str, Counter[Use]] = defaultdict(Counter)
    for rows in (sentence.rows for path in paths for sentence in read_treebank(path)):
        below: dict[int, list[Row]] = defaultdict(list)
        for row in rows:
            below[row.head].append(row)
        # A participle without an auxiliary does not show its frame.
        for verb in (it for it in rows if it.upos == "VERB" and it.deprel != "acl"):
            names = []
            for row in below[verb.id]:
                word = next((it.lemma for it in below[row.id] if it.deprel == "case"), row.form.lower())
                names += links.get(f"{row.deprel} {word}", links.get(row.deprel, "")).split()
            uses[verb.lemma][Use(names)] += 1
    return uses


def add_uses(verbs: dict[str, set[str]], settings: dict[str, Any], treebanks: Iterable[Path]) -> None:
    """Gives each verb the frames and redistributions that Verb∋Net and the treebanks show."""
    import verbenet

    frames = {Use(arguments.split()): frame for frame, arguments in settings["frames"].items()}
    arguments = Use().union(*frames)
    words = settings["verbenet"]["words"]

    def learn(lemma: str, use: Use) -> None:
        if lemma in verbs and (frame := frames.get(use & arguments)):
            verbs[lemma] |= {frame, *(use - arguments)}

    def learn_class(verb_class: dict[str, Any], inherited: list[Use]) -> None:
        written = [frame["syntax_description"] for frame in verb_class["frames"]]
        own = [use for syntax in written for use in verbenet_use(syntax, settings["verbenet"])]
        for member in verb_class["members"]:
            lemma, *pronoun = member.split()
            for use in inherited + own:
                learn(lemma, use.union(words[it] for it in pronoun if it in words))
        for subclass in verb_class["subclasses"]:
            learn_class(subclass, inherited + own)

    for verb_class in verbenet.load():
        learn_class(verb_class, [])
    for lemma, uses in treebank_uses(treebanks, settings["treebanks"]).items():
        for use, count in uses.items():
            if count >= max(settings["least_count"], settings["least_share"] * uses.total()):
                learn(lemma, use)
    for types in verbs.values():
        if types.isdisjoint(frames.values()):
            types.add(settings["default_frame"])


def listed_verbs(lexicon: Lexicon, hierarchy: Hierarchy, settings: dict[str, Any]) -> dict[str, set[str]]:
    """Each verb of the word list, with what its classes tell."""
    categories = hierarchy.leaves(hierarchy.code(settings["category"]))
    verbs: dict[str, set[str]] = {}
    for form in lexicon.forms():
        for entry in lexicon.lookup(form):
            if entry.category in categories and entry.lemma not in verbs:
                told = [settings["classes"].get(tag, "") for tag in entry.tags]
                verbs[entry.lemma] = set(" ".join([settings["always"], *told]).split())
    return verbs


@click.command(cls=Training)
@pack_option
@treebanks_argument
def main(folder: Path | None, treebanks: tuple[Path, ...]) -> None:
    """Build the valency table. TREEBANKS are CoNLL-U files."""
    pack = Pack.find(folder)
    settings, hierarchy = read_toml(pack.lexicon / "valency-sources.toml"), load_grammar(pack).signature.hierarchy
    verbs = listed_verbs(Lexicon(pack), hierarchy, settings)
    add_uses(verbs, settings, treebanks)
    category, order = settings["category"], {name: rank for rank, name in enumerate(hierarchy)}
    lines = [" ".join([lemma, category, *sorted(verbs[lemma], key=order.__getitem__)]) for lemma in sorted(verbs)]
    write_atomically(pack.lexicon / FILE, (HEADER + "\n".join(lines) + "\n").encode())
    click.echo(f"{len(verbs)} verbs")


if __name__ == "__main__":
    main()
