"""From bytes to text, without a silent guess.

In order of trust: the encoding the user names, a byte-order mark, the zero bytes of UTF-16, valid UTF-8,
the encoding the file declares. What remains is a code page: each that the pack lists is tried, and the one
whose characters are least surprising where they stand wins. A close call is an error that shows both readings.
"""

import codecs
import re
import tomllib
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from transducer.errors import GreffeError, Place
from transducer.pack import Pack

_MARKS = {  # UTF-32 first: its mark begins with that of UTF-16
    "utf-32-le": codecs.BOM_UTF32_LE,
    "utf-32-be": codecs.BOM_UTF32_BE,
    "utf-16-le": codecs.BOM_UTF16_LE,
    "utf-16-be": codecs.BOM_UTF16_BE,
    "utf-8": codecs.BOM_UTF8,
}
_ALIASES = {"latin-9": "iso8859-15", "ansi": "cp1252", "applemac": "mac-roman", "ansinew": "cp1252"}
_CONTROLS = re.compile(rb"[\x01-\x06\x0e-\x19\x1c-\x1f]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")

SAMPLE = 8192
UNLISTED = 7  # the cost of a character that the pack does not list
MISPLACED = 6  # added for a character that does not fit between its neighbours
MAX_MEAN_COST = 5  # above it, even the best reading is gibberish
MARGIN = 2  # by which the best reading must win


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes = b""
    """The byte-order mark that stood before the text."""

    def encode(self, text: str) -> bytes:
        """`text` saved the way this one was."""
        return self.mark + text.encode(self.encoding)


class Characters(NamedTuple):
    """What a pack says of the characters of its language."""

    encodings: dict[str, float]
    costs: dict[str, int]
    alone: str

    def cost(self, before: str, character: str, after: str) -> int:
        if character.isalpha():
            misplaced = (
                (character.isupper() and before.islower())
                or (character.islower() and before.isupper() and after.isupper())
                or not (before.isalpha() or after.isalpha() or character in self.alone)
                or all(neighbour.isalpha() and not neighbour.isascii() for neighbour in (before, after))
            )
        else:
            misplaced = (
                after.isalpha() and character not in "’\xa0\xad–—·" and (before.isalpha() or character.isalnum())
            )
        return self.costs.get(character, UNLISTED) + MISPLACED * misplaced


class _Undecodable(GreffeError):
    """What naming the encoding may overcome."""

    remedy = "save it as UTF-8"
    with_option = "name its encoding with {}"


class _EncodedTwice(_Undecodable):
    remedy = "mend it"
    with_option = "check it as it is with {} utf-8"


def decode(
    data: bytes,
    name: str,
    encoding: str | None = None,
    declared: str | None = None,
    pack: Pack | None = None,
    *,
    option: str = "",
) -> Decoded:
    """The text of the file `name`. `encoding` is the user's word; `declared` is the file's own, and may be stale.

    `option` is the flag by which the user can name this file's encoding, if there is one.
    """
    try:
        return _detected(data, name, declared, pack) if encoding is None else _as_told(data, name, encoding)
    except _Undecodable as error:
        advice = f"{error.remedy}, or {error.with_option.format(option)}" if option else error.remedy
        raise GreffeError(f"{error.cause}; {advice}", error.place) from error


def codec_name(encoding: str) -> str:
    """Python's name for an encoding of text."""
    try:
        codec = codecs.lookup(_ALIASES.get(encoding.lower(), encoding)).name
        "a".encode(codec)
    except (LookupError, ValueError) as error:
        raise GreffeError(f"unknown encoding '{encoding}'; try utf-8, utf-16, cp1252, latin-9 or mac-roman") from error
    return codec.removesuffix("-sig")


def _detected(data: bytes, name: str, declared: str | None, pack: Pack | None) -> Decoded:
    for codec, mark in _MARKS.items():
        if data.startswith(mark):
            return _strictly(data, name, codec, mark)
    if b"\0" in data:
        return _strictly(data, name, _wide_encoding(data, name))
    if len(_CONTROLS.findall(data, 0, SAMPLE)) > 8 + min(len(data), SAMPLE) // 20 or data.startswith(b"%PDF-"):
        raise GreffeError(f"{name}: is a binary file, not text")
    code_page = _code_page(declared)
    if data.isascii():
        return Decoded(data.decode("ascii"), code_page or "utf-8")
    try:
        text = data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _legacy(data, name, code_page, _characters(pack or Pack.find()), error.start)
    _refuse_double_encoding(text, name)
    return Decoded(text, "utf-8")


def _as_told(data: bytes, name: str, encoding: str) -> Decoded:
    codec = codec_name(encoding)
    for marked, mark in _MARKS.items():
        if marked.startswith(codec) and data.startswith(mark):
            return _strictly(data, name, marked, mark)
    if codec in ("utf-16", "utf-32"):
        codec += "-be" if data.startswith(b"\0") else "-le"
    return _strictly(data, name, codec)


def _strictly(data: bytes, name: str, codec: str, mark: bytes = b"") -> Decoded:
    body = data[len(mark) :]
    try:
        return Decoded(body.decode(codec), codec, mark)
    except UnicodeDecodeError as error:
        place = _place(name, body[: error.start].decode(codec, "replace"))
        raise _Undecodable(f"byte 0x{body[error.start]:02X} is not valid {codec}", place) from error
    except UnicodeError as error:
        raise _Undecodable(f"{name}: is not valid {codec}") from error


def _wide_encoding(data: bytes, name: str) -> str:
    """In UTF-16, most characters of a Latin script have a zero byte, always on the same side."""
    for codec, high in (("utf-16-le", 1), ("utf-16-be", 0)):
        highs, lows = data[high:SAMPLE:2], data[1 - high : SAMPLE : 2]
        if highs.count(0) > 0.6 * len(highs) and lows.count(0) + len(_CONTROLS.findall(lows)) <= len(lows) // 20:
            return codec
    raise GreffeError(f"{name}: is a binary file, not text (byte {data.index(0) + 1} is zero)")


def _code_page(declared: str | None) -> str | None:
    """A declaration worth following: one that names an extension of ASCII other than UTF-8."""
    try:
        codec = codec_name(declared or "utf-8")
        ascii_bytes = bytes(range(128))
        extends_ascii = ascii_bytes.decode(codec).encode(codec) == ascii_bytes
    except (GreffeError, UnicodeError):
        return None
    return codec if extends_ascii and not codec.startswith(("utf", "ascii")) else None


def _refuse_double_encoding(text: str, name: str) -> None:
    sample = text[:SAMPLE]
    try:
        meant = sample.encode("cp1252", "ignore").decode("utf-8")
    except UnicodeError:
        return
    if garbled := re.search("Ã[\xa0-\xbf]|â€™", sample):
        example = next(character for character in meant if not character.isascii())
        cause = f"the text was encoded twice ('{example.encode().decode('cp1252', 'replace')}' for '{example}')"
        raise _EncodedTwice(cause, _place(name, text[: garbled.start()]))


def _legacy(data: bytes, name: str, declared: str | None, characters: Characters, first_invalid: int) -> Decoded:
    if not characters.costs.keys().isdisjoint(data.decode("utf-8", "ignore")) or not (declared or characters.encodings):
        place = _place(name, data[:first_invalid].decode("utf-8"))
        raise _Undecodable(f"byte 0x{data[first_invalid]:02X} is not valid in this UTF-8 text", place)
    padded = b" " + data + b" "
    contexts = Counter(padded[found.start() - 1 : found.end() + 1] for found in _HIGH_BYTE.finditer(padded))
    if declared is not None and declared != "iso8859-1" and declared not in characters.encodings:
        return _strictly(data, name, declared)
    # Files that declare Latin-1 are often Windows-1252, and a declaration outlives a change of encoding.
    priors = characters.encodings | ({declared: -2 * MARGIN} if declared else {})
    readings: dict[tuple[str, ...], tuple[float, str]] = {}
    for codec, prior in sorted(priors.items(), key=lambda item: item[1]):
        reading = tuple(context.decode(codec, "replace") for context in contexts)
        if not any(seen[1] == "\ufffd" or "\x80" <= seen[1] <= "\x9f" for seen in reading):
            cost = sum(characters.cost(*seen) * count for seen, count in zip(reading, contexts.values(), strict=True))
            readings.setdefault(reading, (cost + prior, codec))
    ranked = sorted(readings.values())
    if not ranked or ranked[0][0] > MAX_MEAN_COST * contexts.total() + MISPLACED:
        place = _place(name, data[:first_invalid].decode("utf-8"))
        raise _Undecodable(f"byte 0x{data[first_invalid]:02X} is in no encoding that can be told", place)
    if len(ranked) > 1 and ranked[1][0] - ranked[0][0] < MARGIN:
        raise _ambiguity(data, name, ranked[0][1], ranked[1][1])
    return _strictly(data, name, ranked[0][1])


def _ambiguity(data: bytes, name: str, first: str, second: str) -> _Undecodable:
    one, other = data.decode(first), data.decode(second)
    at = next(index for index, pair in enumerate(zip(one, other, strict=True)) if pair[0] != pair[1])
    cause = f"the encoding is ambiguous: this is '{one[at]}' in {first} and '{other[at]}' in {second}"
    return _Undecodable(cause, _place(name, one[:at]))


def _place(name: str, before: str) -> Place:
    before = before.replace("\r\n", "\n").replace("\r", "\n")
    return Place(name, before.count("\n") + 1, len(before) - before.rfind("\n"))


@lru_cache(maxsize=4)
def _characters(pack: Pack) -> Characters:
    path = pack.lexicon / "characters.toml"
    if not path.is_file():
        return Characters({}, {}, "") if pack == Pack.find() else _characters(Pack.find())
    try:
        table = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        costs = {character: int(cost) for cost, characters in table["costs"].items() for character in characters}
        encodings = {codec_name(encoding): float(cost) for encoding, cost in table["encodings"].items()}
    except (KeyError, ValueError, TypeError, AttributeError) as error:
        raise GreffeError(f"{path}: must be UTF-8 TOML with the tables [encodings] and [costs]: {error}") from error
    return Characters(encodings, costs, table.get("alone", ""))
