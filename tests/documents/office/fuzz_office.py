"""Fuzzes the reading and annotating of office files with atheris.

    python tests/documents/office/fuzz_office.py -max_total_time=20

The first byte of an input chooses what the rest stands for: one part of a sample document, or a whole archive. A file
must be refused with a GreffeError, or else take an edit and read back with that edit made.
"""

import re
import sys
import tempfile
import zipfile
from io import BytesIO
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["transducer.documents.office"]):
    from transducer.checking.issue import Edit
    from transducer.documents.languages import LanguageGuesser
    from transducer.documents.office.archive import Archive, refusing
    from transducer.documents.office.file import OfficeFile
    from transducer.documents.office.remarks import Annotator, Remark
    from transducer.errors import GreffeError
    from transducer.pack import Pack

GUESSER = LanguageGuesser(Pack.find())
SAMPLES = [
    {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    for folder in sorted(Path(__file__).with_name("samples").iterdir())
]
TARGETS = [(sample, name) for sample in SAMPLES for name in sorted(sample) if name.endswith((".xml", ".xml.rels"))]


def packed(parts):
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def try_input(data):
    content = data[1:]
    if data and data[0] < len(TARGETS):
        sample, name = TARGETS[data[0]]
        content = packed(sample | {name: content})
    try:
        with refusing("input"):
            file = OfficeFile(Archive(BytesIO(content)), GUESSER)
            annotator = Annotator(file)
            edits = [Edit(*word.span(), "QZ") for word in re.finditer(r"\w{6,}", file.text)]
            made = sum(map(annotator.can_change, edits))
            annotator.write(Remark(start, end, ["Note"], "Rappel", text) for start, end, text in edits)
            copy = file.archive.packed()
    except GreffeError as error:
        # A slip in the code must not pass for a damaged file.
        if isinstance(error.__cause__, IndexError):
            raise
        return
    assert OfficeFile(Archive(BytesIO(copy)), GUESSER).text.count("QZ") >= made


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        seeds = [bytes([number]) + sample[name] for number, (sample, name) in enumerate(TARGETS)]
        for number, seed in enumerate([*seeds, *(b"\xff" + packed(sample) for sample in SAMPLES)]):
            Path(corpus, str(number)).write_bytes(seed)
        atheris.Setup([*sys.argv, corpus], try_input)
        atheris.Fuzz()
