"""`greffe-ispell`: the ispell pipe, for Emacs and other editors.

It answers as Hunspell does, because that is the dialect in which editors send UTF-8 and find the dictionaries
themselves. A dictionary is a stub spelling/ispell/NAME.aff that tells the editor which signs belong inside a word.
"""

import codecs
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click
from platformdirs import user_config_path

from transducer.checking.issue import Edit
from transducer.decoding import decode
from transducer.documents.blocks import Block
from transducer.documents.formats import blocks
from transducer.errors import GreffeError
from transducer.files import read_bytes, read_text, write_atomically
from transducer.frontends.commands.options import norm_option
from transducer.frontends.terminal import complain
from transducer.frontends.version import version
from transducer.hypotheses.spelling.speller import Speller
from transducer.hypotheses.vocabulary.excuses import starts_sentence
from transducer.morphology.personal import read_dictionary
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack

BANNER = "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.0) (served by Greffe {})"


class PipedWord(NamedTuple):
    text: str
    start: int
    misspelt: bool
    prose: str
    """The word without its markup: `fermée` for `ferm\\'ee`."""
    rewrite: Callable[[str], str | None] = str
    """Gives what to write in place of `text` for another word, or None if that would damage the markup."""


class Session:
    """The state of one pipe: its modes, and the words that the user has accepted."""

    def __init__(self, pack: Pack, personal: Path, norm: str | None, markup: str | None) -> None:
        """`markup` is the format of the input, if it is not plain text."""
        self._pack, self._personal, self._norm, self._markup = pack, personal, norm, markup
        self._other_markup = None if markup == "latex" else markup
        self._terse = False
        self._accepted = read_dictionary(personal) if personal.exists() else []
        self._unsaved: list[str] = []
        self._load()

    def _load(self) -> None:
        self._speller = Speller(self._pack, self._accepted, self._norm)
        self._tokenizer = Tokenizer(self._pack, self._speller.lexicon)

    def answer(self, line: str) -> list[str]:
        """The lines that answer one line of input: none for a command."""
        command, word = line[:1], line[1:].strip()
        if command in ("*", "&", "@"):
            self._accept(word.lower() if command == "&" else word, keep=command != "@")
        elif command == "#":
            self._save()
        elif command in ("!", "%"):
            self._terse = command == "!"
        elif command in ("+", "-"):
            self._markup = "latex" if command == "+" else self._other_markup
        elif command != "~" and not line.startswith("$$"):
            words = self.words(" " + line[1:] if command == "^" else line)
            return [*(self._reply(word) for word in words if word.misspelt or not self._terse), ""]
        return []

    def words(self, text: str) -> Iterator[PipedWord]:
        """The words of a text as an editor sees them: "l'arbre" and "dit-il" are one each."""
        if self._markup is None:
            yield from self._plain_words(text)
            return
        for block in blocks(text, self._markup, language=""):
            for word in self._plain_words(block.text):
                start, end = block.span(word.start, word.start + len(word.text))
                yield word._replace(text=text[start:end], start=start, rewrite=partial(_rewritten, block, word))

    def _plain_words(self, prose: str) -> Iterator[PipedWord]:
        for tokens in self._tokenizer.sentences(prose):
            lexicon = self._speller.lexicon
            entries = [lexicon.analyse(token, starts_sentence(tokens, at)) for at, token in enumerate(tokens)]
            alarms = self._speller.misspelt(tokens, entries)
            runs: list[list[int]] = []
            for at, token in enumerate(tokens):
                if token.kind != "word":
                    continue
                if runs and tokens[runs[-1][-1]].end == token.start:
                    runs[-1].append(at)
                else:
                    runs.append([at])
            for run in runs:
                start, end = tokens[run[0]].start, tokens[run[-1]].end
                yield PipedWord(prose[start:end], start, not alarms.isdisjoint(run), prose[start:end])

    def _reply(self, word: PipedWord) -> str:
        if not word.misspelt:
            return "*"
        # The protocol has no way to name a word that holds a space, as `fa\c con` does. Its first part gets no fix.
        shown, *rest = word.text.split()
        if suggestions := [] if rest else list(filter(None, map(word.rewrite, self._speller.suggest(word.prose)))):
            return f"& {shown} {len(suggestions)} {word.start}: {', '.join(suggestions)}"
        return f"# {shown} {word.start}"

    def _accept(self, word: str, keep: bool) -> None:
        """Of "l'Unistra", accept the part that the lexicon lacks."""
        prose = " ".join(it.prose for it in self.words(word)) if self._markup else word
        forms = [token.form for token in self._tokenizer.tokens(prose) if token.kind == "word"]
        new = [form for form in forms if not self._speller.known(form)] or forms
        self._accepted += new
        self._unsaved += new if keep else []
        self._load()

    def _save(self) -> None:
        """Add to the file as it is now: another editor may have written to it meanwhile."""
        lines = read_text(self._personal).splitlines() if self._personal.exists() else []
        if new := [word for word in dict.fromkeys(self._unsaved) if word not in lines]:
            self._personal.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._personal, "".join(f"{line}\n" for line in lines + new).encode())
        self._unsaved.clear()


def _rewritten(block: Block, word: PipedWord, wanted: str) -> str | None:
    edit = block.rewrite(Edit(word.start, word.start + len(word.text), wanted))
    return edit.replacement if edit else None


def _dictionaries(pack: Pack) -> list[Path]:
    return sorted((pack.spelling / "ispell").glob("*.aff"))


def _find_pack(name: str) -> Pack:
    """The shipped pack for a name that begins like one of its dictionaries; any other name is the folder of a pack."""
    pack = Pack.find()
    names = [path.stem for path in _dictionaries(pack)]
    if "/" not in name and (name == "default" or name[:2] in {known[:2] for known in names}):
        return pack
    if not Path(name).is_dir():
        raise GreffeError(f"no dictionary '{name}'; give one of {', '.join(names)}, or the folder of a pack")
    return Pack.find(name)


def _lines(files: Iterable[str], encoding: str) -> Iterator[str]:
    """The lines of the files, or of standard input as they come. There a bad byte must not end the session."""
    for name in files:
        text = decode(read_bytes(Path(name)), name, encoding, option="-i").text
        yield from re.split("\r?\n", text.removesuffix("\n"))
    if not files:
        yield from (line.decode(encoding, "replace").rstrip("\r\n") for line in sys.stdin.buffer)


def _write(lines: Iterable[str], encoding: str) -> None:
    sys.stdout.buffer.write("".join(f"{line}\n" for line in lines).encode(encoding, "replace"))
    sys.stdout.buffer.flush()


def _check_encoding(_context: click.Context, _option: click.Parameter, name: str) -> str:
    try:
        b"a\n".decode(name, "replace")
    except LookupError as error:
        raise click.BadParameter(f"unknown encoding '{name}'") from error
    return codecs.lookup(name).name


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.option("-a", "pipe", is_flag=True, help="Speak the ispell pipe protocol.")
@click.option("-l", "listing", is_flag=True, help="List the misspelt words of the input, one a line.")
@click.option("-v", "banner", count=True, help="Print the version line (also -vv).")
@click.option("-D", "dictionaries", is_flag=True, help="List the dictionaries on standard error.")
@click.option("-d", "name", default="default", metavar="NAME", help="A dictionary's name, or the folder of a pack.")
@click.option("-p", "personal", type=click.Path(path_type=Path), metavar="FILE", help="The personal dictionary.")
@click.option("-i", "encoding", default="utf-8", callback=_check_encoding, metavar="NAME", help="The encoding.")
@click.option("-t", "tex", is_flag=True, help="The input is TeX.")
@click.option("-H", "html", is_flag=True, help="The input is HTML.")
@norm_option
@click.option("-m", "-B", "-C", "-S", "-n", is_flag=True, expose_value=False, hidden=True)
@click.option("-T", "-w", "-W", expose_value=False, hidden=True)
@click.argument("files", nargs=-1)
def main(
    pipe: bool,
    listing: bool,
    banner: int,
    dictionaries: bool,
    name: str,
    personal: Path | None,
    encoding: str,
    tex: bool,
    html: bool,
    norm: str | None,
    files: tuple[str, ...],
) -> None:
    """Check spelling as ispell and Hunspell do, for editors."""
    if not (pipe or listing or banner or dictionaries):
        raise click.UsageError("give -a, -l, -v or -D")
    greeting = BANNER.format(version())
    try:
        if banner:
            _write([greeting], encoding)
        elif dictionaries:
            stubs = _dictionaries(_find_pack(name))
            listed = [*(stub.with_suffix("") for stub in stubs), "LOADED DICTIONARY:", *stubs[:1]]
            click.echo("\n".join(map(str, ["AVAILABLE DICTIONARIES:", *listed])), err=True)
        else:
            personal = personal.expanduser() if personal else user_config_path("greffe") / "words.txt"
            markup = "html" if html else "latex" if tex else None
            session = Session(_find_pack(name), personal, norm, markup)
            lines = _lines([file for file in files if file], encoding)  # Emacs passes an empty argument
            if listing:
                texts = ["\n".join(lines)] if markup else lines  # Markup may run over several lines.
                _write((word.text for text in texts for word in session.words(text) if word.misspelt), encoding)
            else:
                _write([greeting], encoding)
                _converse(session, lines, encoding)
    except GreffeError as error:
        complain(error)
        raise click.exceptions.Exit(2) from error


def _converse(session: Session, lines: Iterable[str], encoding: str) -> None:
    for line in lines:
        try:
            _write(session.answer(line), encoding)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise GreffeError(f"{error.filename}: {error.strerror}") from error


if __name__ == "__main__":
    main()
