"""How often a single line is decoded rightly from each code page, and how often French is taken for foreign."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

from harness.errors import Unmeasured
from harness.markdown import heading, table
from harness.setting import Setting

from transducer.decoding import decode
from transducer.documents.languages import LanguageGuesser
from transducer.errors import GreffeError
from transducer.pack import Pack

ENCODINGS = ("cp1252", "iso8859-15", "mac-roman")
LINES_PER_FILE = 400


def outcome(text: str, encoding: str) -> str | None:
    try:
        return "right" if decode(text.encode(encoding), "line").text == text else "misread"
    except UnicodeEncodeError:
        return None
    except GreffeError:
        return "refused"


def row(lines: Sequence[str], encoding: str) -> list[object]:
    count = Counter(filter(None, (outcome(line, encoding) for line in lines if not line.isascii())))
    return [encoding, count.total(), count["right"], count["refused"], count["misread"]]


def report(setting: Setting) -> None:
    heading("Encodings and languages")
    if not (files := sorted(setting.data.glob("text/*.txt.xz"))):
        raise Unmeasured(f"{setting.data / 'text'} holds no .txt.xz file")
    french = setting.sample([it for file in files for it in islice(setting.text(file.name), 0, LINES_PER_FILE * 5, 5)])
    table(["Encoding", "Lines", "Right", "Refused", "Misread"], (row(french, encoding) for encoding in ENCODINGS))
    guesser = LanguageGuesser(Pack.find())
    samples = {"French": french, "Spanish": setting.sample(setting.lines("treebanks/parallel/es.txt"))}
    table(
        ["Language", "Lines", "Taken for foreign"],
        ([name, len(lines), sum(map(guesser.is_foreign, lines))] for name, lines in samples.items()),
    )
