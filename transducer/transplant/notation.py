"""Bits of the rule language, for the files of the new pack."""

import textwrap

_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
CATEGORIES = {upos: "other" if upos == "X" else upos.lower() for upos in _UPOS.split()}
"""The name in the pack of each universal part of speech."""


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def wrapped(declaration: str) -> str:
    return textwrap.fill(declaration, 120, subsequent_indent="    ", break_on_hyphens=False)
