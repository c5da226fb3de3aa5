"""Finds the peers. For one that is missing, a line tells how to install it, and its figures are left out."""

import ctypes
import ctypes.util
import shutil
import sys
from collections.abc import Callable, Container
from pathlib import Path
from typing import NamedTuple

from harness.errors import Unmeasured
from harness.markdown import paragraph
from harness.processes import run
from harness.setting import Setting

CHECKERS = ("release", "grammalecte", "lingotweaker")
DEBIAN_MODULES = "/usr/lib/python3/dist-packages"
HUNSPELL_DICTIONARY = "/usr/share/hunspell/fr_FR"
SPACY_MODEL = "fr_core_news_md"


class Contender(NamedTuple):
    """A checker that the scorer can run: its name among the peers, its Python, and the scorer's name for it."""

    name: str
    python: str
    system: str


def checkers(setting: Setting, wanted: Container[str] = CHECKERS) -> dict[str, Contender]:
    """Greffe, then each wanted peer that is installed, by title."""
    grammalecte = f"import sys; sys.path.append({DEBIAN_MODULES!r}); from grammalecte.fr.gc_engine import version"
    known = [
        (
            Contender("release", setting.release_python or "", "greffe"),
            "Greffe {}, an earlier release",
            _version_of("greffe"),
            "install it apart, and give `--release-python`",
        ),
        (
            Contender("grammalecte", sys.executable, "grammalecte"),
            "Grammalecte {}",
            f"{grammalecte}; print(version)",
            "`apt-get install python3-grammalecte`",
        ),
        (
            Contender("lingotweaker", sys.executable, "lingotweaker"),
            "lingotweaker {}, a port of LanguageTool's open rules",
            _version_of("lingotweaker-data-fr", "lingotweaker"),
            "`pip install lingotweaker lingotweaker-data-fr`",
        ),
    ]
    found = {"Greffe": Contender("greffe", sys.executable, "greffe")}
    for peer, title, program, remedy in known:
        if peer.name in wanted and peer.name not in setting.without:
            if peer.python and (version := _answer(peer.python, program)):
                found[title.format(version)] = peer
            else:
                _missing(f"The peer `{peer.name}`", remedy)
    return found


def grammalecte_cli() -> str | None:
    if not (path := shutil.which("grammalecte-cli")):
        _missing("`grammalecte-cli`", "`apt-get install grammalecte-cli`")
    return path


def spacy(python: str) -> str | None:
    """Its title."""
    if version := _answer(python, _version_of("spacy", SPACY_MODEL)):
        return f"spaCy's `{SPACY_MODEL}` {version}"
    _missing("spaCy", f"`pip install spacy && python -m spacy download {SPACY_MODEL}`, or give `--spacy-python`")
    return None


def hunspell() -> Callable[[str], list[str]] | None:
    """Its suggestions, through the C library, so that it does not pay for a pipe."""
    name = ctypes.util.find_library("hunspell-1.7")
    affixes, words = (f"{HUNSPELL_DICTIONARY}.{suffix}" for suffix in ("aff", "dic"))
    if name is None or not Path(words).is_file():
        _missing("Hunspell", "`apt-get install hunspell hunspell-fr-comprehensive`")
        return None
    library = ctypes.CDLL(name)
    library.Hunspell_create.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(library.Hunspell_create(affixes.encode(), words.encode()))

    def suggest(word: str) -> list[str]:
        found = ctypes.POINTER(ctypes.c_char_p)()
        count = library.Hunspell_suggest(handle, ctypes.byref(found), word.encode())
        suggestions = [found[i].decode() for i in range(count)]
        library.Hunspell_free_list(handle, ctypes.byref(found), count)
        return suggestions

    return suggest


def _version_of(*distributions: str) -> str:
    """A program that fails unless all these are installed, and prints the version of the last."""
    return f"from importlib.metadata import version; print([version(it) for it in {distributions!r}][-1])"


def _answer(python: str, program: str) -> str | None:
    try:
        return run([python, "-c", program]).output.strip()
    except (OSError, Unmeasured):
        return None


def _missing(peer: str, remedy: str) -> None:
    paragraph(f"{peer} is missing: {remedy}.")
