"""Processor time and peak memory of `greffe check` as a text file grows, in paragraphs and as one bare line."""

import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from harness.markdown import heading, paragraph, table
from harness.processes import CHECKED, GREFFE, run
from harness.setting import Setting

SIZES, QUICK_SIZES = (100_000, 1_000_000), (300, 1_500)


def one_line(setting: Setting, words: int) -> Iterator[str]:
    return (re.sub(r"[^\w'’-]+", " ", text) for text in setting.paragraphs(words))


def rows(setting: Setting, path: Path) -> Iterator[list[object]]:
    for title, shape in (("paragraphs", Setting.paragraphs), ("one line without punctuation", one_line)):
        for words in QUICK_SIZES if setting.quick else SIZES:
            with path.open("w", encoding="utf-8") as stream:
                stream.writelines(shape(setting, words))
            command = [*GREFFE, "check", "--jobs", "1", "--format", "json", path]
            finished = run(command, statuses=CHECKED, keep=False)
            seconds = finished.processor
            yield [title, words, f"{seconds:.1f}", round(words / seconds), round(finished.megabytes)]


def report(setting: Setting) -> None:
    heading("Scale", 3)
    with TemporaryDirectory() as folder:
        table(["Shape", "Words", "Seconds", "Words a second", "Peak MB"], rows(setting, Path(folder, "text.txt")))
    paragraph("One run of `greffe check --jobs 1 --format json` each, in processor time, loading included.")
