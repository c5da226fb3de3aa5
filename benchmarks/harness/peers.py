"""Finds the peers. For one that is missing, a line tells how to install it, and its figures are left out."""

import ctypes
import ctypes.util
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from harness.errors import Unmeasured
from harness.markdown import paragraph
from harness.processes import run

DEBIAN_MODULES = "/usr/lib/python3/dist-packages"
HUNSPELL_DICTIONARY = "/usr/share/hunspell/fr_FR"
SPACY_MODEL = "fr_core_news_md"


def checkers() -> dict[str, str]:
    """The scorer's name for each checker that is installed, by its title."""
    program = f"import sys; sys.path.append({DEBIAN_MODULES!r}); import grammalecte.fr.gc_engine as e; print(e.version)"
    if version := _answer(sys.executable, program):
        return {"Greffe": "greffe", f"Grammalecte {version}": "grammalecte"}
    _missing("Grammalecte", "`apt-get install python3-grammalecte`")
    return {"Greffe": "greffe"}


def grammalecte_cli() -> str | None:
    if not (path := shutil.which("grammalecte-cli")):
        _missing("`grammalecte-cli`", "`apt-get install grammalecte-cli`")
    return path


def spacy(python: str) -> str | None:
    """Its title."""
    program = f"from importlib.metadata import version; version('spacy'); print(version({SPACY_MODEL!r}))"
    if version := _answer(python, program):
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


def _answer(python: str, program: str) -> str | None:
    try:
        return run([python, "-c", program]).output.strip()
    except (OSError, Unmeasured):
        return None


def _missing(peer: str, remedy: str) -> None:
    paragraph(f"{peer} is missing: {remedy}.")
