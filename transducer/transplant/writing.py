"""Writes the new pack, and keeps only the rules whose example it then parses as the corpus has it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from transducer.hypotheses.spelling.speller import Speller
from transducer.language.grammar import compile_grammar
from transducer.morphology.treebank import CONTRACTION, to_conllu
from transducer.pack import Pack
from transducer.parsing.parser import Parser
from transducer.transplant import lexicon
from transducer.transplant.contractions import PREPOSITION
from transducer.transplant.corpus import ReportProgress, Rows
from transducer.transplant.induction import CorpusExample, InducedRule, induce
from transducer.transplant.treebank import Treebank

FILES = {
    "arguments": "nsubj csubj obj iobj ccomp xcomp expl",
    "modifiers": "nmod obl amod advmod nummod appos acl advcl",
    "function-words": "det case mark aux cop",
    "coordination": "conj cc",
    "punctuation": "punct",
    "others": "",
}
"""The rule files, each with the labels that it builds."""


def write_lines(path: Path, lines: Iterable[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes("".join(f"{line}\n" for line in lines).encode())


def write_pack(pack: Pack, treebank: Treebank, progress: ReportProgress) -> list[InducedRule]:
    """Fills a folder that holds only `lexicon/tokens.toml`. Returns the rules that were kept."""
    progress("writing rules", 0.0)
    trees: list[Rows] = [
        [row._replace(upos=PREPOSITION) if row.upos == CONTRACTION else row for row in sentence.surface()]
        for sentence in treebank.sentences
    ]
    write_lines(pack.root / "projected.conllu", (to_conllu(it).removesuffix("\n") for it in treebank.sentences))
    write_lines(pack.root / "supertags.tsv", lexicon.supertag_list(treebank))
    write_lines(pack.lexicon / "projected.words", lexicon.word_list(trees))
    write_lines(pack.lexicon / "morphology.toml", lexicon.MORPHOLOGY.splitlines())
    write_lines(pack.lexicon / "universal.toml", lexicon.universal_settings(treebank.contractions))
    write_lines(pack.rules / "categories.rules", lexicon.category_rules(trees))
    write_lines(pack.rules / "unknown-words.rules", lexicon.guessing_rules(trees))
    speller, rules = Speller(pack.root), induce(trees)
    while True:  # taking a rule out may change how the examples of the others are parsed
        _write_rules(pack, rules)
        grammar, problems = compile_grammar(pack)
        if problems:
            raise problems[0]
        parser, kept = Parser(pack, grammar, speller), []
        for done, rule in enumerate(rules):
            progress("testing rules", done / len(rules))
            if example := next((it for it in rule.examples if _shows(parser, rule, it)), None):
                kept.append(rule._replace(examples=rule.examples[rule.examples.index(example) :]))
        if len(kept) == len(rules):
            _write_rules(pack, kept)
            return kept
        rules = kept


def _write_rules(pack: Pack, rules: Sequence[InducedRule]) -> None:
    homes = {label: name for name, labels in FILES.items() for label in labels.split()}
    by_file = defaultdict(list)
    for rule in rules:
        by_file[homes.get(rule.label, "others")].append(f"\n{rule}")
    for name in FILES:
        heading = f"-- {name.replace('-', ' ').capitalize()}, as read off projected.conllu: the commonest rules first."
        write_lines(pack.rules / "syntax" / f"{name}.rules", [heading, *by_file[name]])


def _shows(parser: Parser, rule: InducedRule, example: CorpusExample) -> bool:
    return any(
        (node.rule.name, node.governor.token.text, node.token.text) == (rule.name, example.governor, example.dependent)
        for sentence in parser.parse(example.text)
        for node in sentence.nodes
        if node.rule and node.governor
    )
