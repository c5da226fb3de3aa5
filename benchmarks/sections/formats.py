"""Processor time and memory of each format's reader, and of the guard on fixes, at two sizes of file."""

import tracemalloc
from collections.abc import Iterator
from time import process_time

from harness.markdown import heading, paragraph, table
from harness.setting import Setting

from transducer.checking.issue import Edit
from transducer.documents.formats import blocks
from transducer.documents.guard import safe_edits

SIZES, QUICK_SIZES = (30_000, 300_000), (1_000, 10_000)
SENTENCE = "Les habitants du quartier ont planté un arbre devant la mairie"

# For each format: what stands before the repeated part, that part with S for a sentence, and what stands after.
SHAPES = {
    "text": ("", "S.\nS.\n\ntotal = calcule(a)\n\n", ""),
    "markdown": ("", "## S\n\n*S*, `a`. [S](a.html).\n\n!!! note\n\n    S.\n\n", ""),
    "mdx": ("", "<A b={c}>\nS {d}.\n</A>\n\nS.\n\n", ""),
    "notebook": ('{"cells": [', '{"cell_type": "markdown", "source": ["S.\\n", "*S*."]},\n', "{}]}"),
    "html": ("", '<p class="a"><b>S</b>, <code>a</code>. S.</p>\n', ""),
    "latex": ("", "\\section{S}\n\\emph{S}~\\ref{a}\\footnote{S.}, $x$.\n\n", ""),
    "typst": ("", "= S\n#emph[S] @a#footnote[S.], $x$.\n\n", ""),
    "asciidoc": ("", "== S\n\n*S* <<a>>. S.\n\n----\ncode\n----\n\n", ""),
    "org": ("", "* S\n/S/ =a=. [[a][S]].\n\n", ""),
    "rst": ("", "*S* ``a``. S::\n\n   code\n\n.. note:: S.\n\n", ""),
    "srt": ("", "1\n00:00:01,000 --> 00:00:02,000\nS.\n\n", ""),
    "po": ("", 'msgid "a %s"\nmsgstr "S %s."\n\n', ""),
    "json": ("[", '{"a": "S {b}."},\n', "0]"),
    "yaml": ("", "- a: S.\n", ""),
}


def measure(format: str, size: int) -> list[object]:
    before, part, after = SHAPES[format]
    part = part.replace("S", SENTENCE)
    text = before + part * max(1, size // len(part)) + after
    edits = [Edit(start, start + 2, "cet") for start in range(len(text)) if text.startswith("un arbre", start)]
    began = process_time()
    sum(1 for _ in blocks(text, format, "fr"))
    read = process_time()
    if safe_edits(text, format, edits) != edits:
        raise AssertionError(f"the guard dropped a fix in {format}")
    guarded = process_time()
    tracemalloc.start()
    sum(1 for _ in blocks(text, format, "fr"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [f"{read - began:.3f}", f"{guarded - read:.3f}", f"{peak / 1e6:.1f}"]


def rows(sizes: tuple[int, int]) -> Iterator[list[object]]:
    for format in SHAPES:
        measure(format, 1)  # This imports the reader.
        small, large = (measure(format, size) for size in sizes)
        yield [format, *(f"{one} / {other}" for one, other in zip(small, large, strict=True))]


def report(setting: Setting) -> None:
    sizes = QUICK_SIZES if setting.quick else SIZES
    heading("Formats", 3)
    table(["Format", "Reading, s", "Guarding, s", "Peak MB of reading"], rows(sizes))
    paragraph(f"Each cell is for {sizes[0]:,} / {sizes[1]:,} characters. The guard is given a fix in every sentence.")
