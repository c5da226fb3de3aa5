"""From two files of aligned sentences to a folder. The pack is made aside, so a failed run leaves nothing."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from transducer.errors import GreffeError
from transducer.files import write_atomically
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.morphology.tokens import Token
from transducer.pack import Pack
from transducer.parsing.parser import Parser
from transducer.transplant.corpus import ReportProgress, Text, parse_source, read_parallel
from transducer.transplant.summary import doubts, summary
from transducer.transplant.tokenisation import token_settings
from transducer.transplant.treebank import project_treebank
from transducer.transplant.writing import write_lines, write_pack


def transplant(
    source: Path,
    target: Path,
    out: Path,
    parser: Parser,
    progress: ReportProgress,
    *,
    force: bool = False,
    encoding: str | None = None,
) -> list[str]:
    """Writes the pack and `projected.conllu` in `out`, and returns a summary. `parser` reads the source."""
    _check_folder(out, force)
    source_text, target_text = read_parallel(source, target, encoding)
    with new_pack(target_text) as (pack, tokens):
        sources = parse_source(source_text, parser, progress)
        treebank = project_treebank(sources, tokens, progress)
        rules = write_pack(pack, treebank, progress)
        _check_folder(out, force)
        _copy(pack.root, out)
    return [*summary(treebank, len(tokens), len(rules)), *doubts(sources, parser.reader.lexicon)]


@contextmanager
def new_pack(text: Text) -> Iterator[tuple[Pack, list[list[Token]]]]:
    """A temporary pack that knows only how to cut this text, and the tokens of each line."""
    with TemporaryDirectory(prefix="greffe-") as folder:
        pack = Pack(Path(folder))
        write_lines(pack.lexicon / "tokens.toml", token_settings(text.lines).splitlines())
        tokens = text.tokens(Tokenizer(pack, Lexicon(pack)).tokens)
        if not any(tokens):
            raise GreffeError(f"{text.path}: holds no sentence")
        yield pack, tokens


def _check_folder(out: Path, force: bool) -> None:
    existing = next(it for it in (out, *out.absolute().parents) if os.path.lexists(it))
    if not existing.is_dir():
        raise GreffeError(f"{existing}: is not a folder")
    if not os.access(existing, os.W_OK):
        raise GreffeError(f"{existing}: cannot be written")
    if existing == out and any(out.iterdir()) and not force:
        raise GreffeError(f"{out}: is not empty; name another folder, or give --force to overwrite the pack in it")


def _copy(made: Path, out: Path) -> None:
    for file in sorted(it for it in made.rglob("*") if it.is_file()):
        copy = out / file.relative_to(made)
        copy.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(copy, file.read_bytes())
