"""The text that `documents.office` takes out of a Word or OpenDocument file, with one paragraph a line."""

import re
from collections.abc import Iterator
from pathlib import Path

from transducer.documents.events import Event, Mark, Space
from transducer.documents.languages import LanguageGuesser
from transducer.documents.office.archive import Archive, refusing
from transducer.documents.office.file import OfficeFile
from transducer.documents.office.scanner import LINE_BREAK
from transducer.documents.readers import plain
from transducer.pack import Pack


def read(text: str) -> Iterator[Event]:
    for line in re.finditer(f"([^\n{LINE_BREAK}]*)(.?)", text, re.DOTALL):
        yield from plain.read(text, *line.span(1))
        yield Space(*line.span(2), "\n") if line[2] == LINE_BREAK else Mark.BREAK


def extract(path: Path, pack: Path | None = None) -> str:
    guesser = LanguageGuesser(Pack.find(pack))
    with refusing(str(path)), path.open("rb") as stream:
        return OfficeFile(Archive(stream), guesser).text
