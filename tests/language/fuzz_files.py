"""Fuzz a file that users write with atheris: python tests/language/fuzz_files.py KIND [libFuzzer's flags].

The kinds are rules, settings, dictionary and style. The only failure allowed is a GreffeError.
"""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

ROOT = Path(__file__).parents[2]
FUZZED = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for pattern in ["language/**/*.py", "documents/settings.py", "morphology/personal.py", "decoding.py", "files.py"]
    for path in (ROOT / "transducer").glob(pattern)
]
with atheris.instrument_imports(include=FUZZED):
    from test_fuzzing import STATEMENTS, TEXT

    from transducer import Checker, GreffeError
    from transducer.checking.pipeline import Pipeline
    from transducer.documents.settings import Settings
    from transducer.files import read_text
    from transducer.hypotheses.spelling.speller import Speller
    from transducer.language.grammar import compile_grammar
    from transducer.language.house_style.translation import as_rules
    from transducer.language.reading.reader import read
    from transducer.morphology.personal import PersonalWords, read_dictionary
    from transducer.morphology.settings import PackSettings
    from transducer.pack import Pack
    from transducer.parsing.parser import Parser

TOY = ROOT / "tests" / "toy"
TOY_PACK, TOY_SPELLER = Pack(TOY), Speller(TOY)
FRENCH = Checker(disabled=["grammar", "typography"], ranker=False)
LEXICON, MORPHOLOGY = FRENCH.speller.lexicon, PackSettings.load(Pack.find().lexicon / "morphology.toml")
PERSONAL = PersonalWords(MORPHOLOGY.table("personal"), LEXICON.lookup, LEXICON.paradigm, [])


def rules(path: Path) -> None:
    grammar, problems = compile_grammar(TOY_PACK, [path], {path: read_text(path)})  # A buffer is not cached.
    if not problems:
        for issue in Pipeline(Parser(TOY_PACK, grammar, TOY_SPELLER), grammar.checks.values(), 0.5).issues(TEXT):
            assert 0 <= issue.start < issue.end <= len(TEXT)


def style(path: Path) -> None:
    """A table that is read must compile, since its author never sees the rules that it becomes."""
    text = as_rules(path, Pack.find(None))
    try:
        read(text, str(path))
    except GreffeError as error:
        raise AssertionError(text) from error


def settings(path: Path) -> None:
    loaded = Settings.load(path)
    loaded.excludes(path.with_name("a.md"))
    loaded.includes(path.with_name("a.md"))
    FRENCH.replace(words=loaded.dictionary_lines(), disabled=loaded.disable, enabled=loaded.enable)


def dictionary(path: Path) -> None:
    for entries in PERSONAL.read(read_dictionary(path)):
        assert all(entry.form and entry.lemma for entry in entries)


KINDS = {
    "rules": (rules, "a.rules", STATEMENTS),
    "style": (
        style,
        "a.csv",
        ['Write;Avoid;Why\nune lettre;un mail;"a\nb"\n;suite à;\n', "Avoid,Write\nRDV,Voir / dire\nfaire sens,y voir"],
    ),
    "settings": (
        settings,
        "greffe.toml",
        [
            'words = ["a like b"]\nexclude = ["*.md", "![a-z]/**"]\nconfidence = 0.5\nnorm = "reformed"',
            '[tool.greffe]\ndisable = ["style"]\ndictionaries = ["greffe.toml"]\npack = "~"\nhouse-style = "a.csv"',
        ],
    ),
    "dictionary": (
        dictionary,
        "a.txt",
        ['zorg noun mas sin # a\n"le zorg" propn\n', "zorger like aimer inf\nzorgal like cheval\nZorg et fils\n"],
    ),
}


def main() -> None:
    load, name, samples = KINDS[sys.argv[1]]
    with tempfile.TemporaryDirectory() as corpus, tempfile.TemporaryDirectory() as folder:
        for number, sample in enumerate(samples):
            Path(corpus, str(number)).write_text(sample, encoding="utf-8")

        def check(data: bytes) -> None:
            Path(folder, name).write_bytes(data)
            with suppress(GreffeError):
                load(Path(folder, name))

        atheris.Setup([sys.argv[0], corpus, "-max_len=400", "-timeout=60", *sys.argv[2:]], check)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
