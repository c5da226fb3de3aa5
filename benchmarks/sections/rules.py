"""What a rule author waits for, and how much of the written training treebanks the syntax rules can build."""

from pathlib import Path
from statistics import median
from sys import executable
from tempfile import TemporaryDirectory, mkdtemp

from harness.markdown import heading, paragraph, share
from harness.processes import CHILDREN, GREFFE, run
from harness.setting import Setting

from transducer.checking.checker import Checker, parser_of
from transducer.language.reading.sources import rule_files
from transducer.morphology.treebank import read_treebank
from transducer.pack import Pack
from transducer.workbench.testing.links import link_coverage

WRITTEN = ("fr_sequoia-ud-train", "fr_sequoia-ud-dev", "fr_gsd-ud-dev", "fr_fqb-ud-test")
RULE = """
check sur-for-a "Sur, version VERSION" [
    /v:{<habiter>} s:{"sur"} city:{propn}/
    => Replace(s, "à")
    message "On écrit « {fix} {city} »."
    faulty "Elle habite [sur > à] Lyon."
    correct "Elle habite sur la colline."
]
"""


def loading(cache: Path) -> float:
    return float(run([executable, CHILDREN / "load_rules.py"], cache=cache).output)


def editing(cache: Path, version: int) -> float:
    file = cache / "house.rules"
    file.write_text(RULE.replace("VERSION", str(version)), encoding="utf-8")
    return run([*GREFFE, "rules", "test", file], cache=cache).processor


def report(setting: Setting) -> None:
    heading("Rules", 3)
    with TemporaryDirectory() as folder:
        caches = [Path(mkdtemp(dir=folder)) for _ in range(setting.repeats)]
        first, later = median(map(loading, caches)), median(map(loading, caches))
        edit = median(editing(cache, version) for version, cache in enumerate(caches))
    lines = sum(file.read_bytes().count(b"\n") for file in rule_files(Pack.find().rules))
    paragraph(
        f"The {lines:,} lines of French rules load in {first:.2f} s of processor time with an empty user cache, and in"
        f" {later:.2f} s afterwards. Running the examples of a one-rule file after an edit takes {edit:.1f} s."
    )
    sentences = [it for name in WRITTEN for it in read_treebank(setting.file(f"treebanks/train/{name}.conllu"))]
    coverage = link_coverage(parser_of(Checker(ranker=False)), setting.sample(sentences))
    paragraph(
        f"The rules can build {share(coverage.built, coverage.links)} of the {coverage.links:,} labelled links of the"
        " written training treebanks (Sequoia train and dev, GSD dev and FQB), as `greffe rules links` counts them."
    )
