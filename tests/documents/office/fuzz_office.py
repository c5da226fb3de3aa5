"""Fuzzes the reading and annotating of office files with atheris.

    python tests/documents/office/fuzz_office.py -max_total_time=20

The first byte of an input chooses what the rest stands for: one part of a sample document, or a whole archive. A file
must be refused with a GreffeError, or else take an edit and read back with that edit made.
"""

import random
import re
import sys
import tempfile
import zipfile
from copy import deepcopy
from io import BytesIO
from pathlib import Path

import atheris
from lxml import etree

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
ODD_VALUES = ["", "0", "-1", "9" * 30, "²", "end", "../x", " "]


def packed(parts):
    with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def reshape(root, chance):
    elements = list(root.iter(etree.Element))
    one, other = chance.choice(elements), chance.choice(elements)
    match chance.randrange(6):
        case 0 if one is not root:
            one.getparent().remove(one)
        case 1:
            one.insert(chance.randint(0, len(one)), deepcopy(other))
        case 2:
            one.tag = other.tag
        case 3 if one.attrib:
            del one.attrib[chance.choice(one.keys())]
        case 4 if one.attrib:
            one.set(chance.choice(one.keys()), chance.choice(ODD_VALUES))
        case _:
            one.text, one.tail = other.tail, None if one is root else other.text


def mutate(data, max_size, seed):
    """Changed bytes seldom leave XML well formed, so most changes are made on its tree."""
    chance = random.Random(seed)
    try:
        root = etree.fromstring(data[1:], etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        root = None
    if root is None or chance.random() < 0.1:
        return atheris.Mutate(data, max_size)
    for _ in range(chance.randint(1, 8)):
        reshape(root, chance)
    return (data[:1] + etree.tostring(root, encoding="utf-8"))[:max_size]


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
        # Each seed runs a whole sample, so all but the first few would be dropped as covering nothing new.
        atheris.Setup([*sys.argv, "-keep_seed=1", "-max_len=30000", corpus], try_input, custom_mutator=mutate)
        atheris.Fuzz()
