"""SubRip and WebVTT. A sentence runs from one cue to the next, and no fix can remove what stands between them."""

import re
from collections.abc import Iterator

from transducer.documents.events import Comment, Event, Mark, Space, Unread
from transducer.documents.readers.inline import Inline
from transducer.documents.readers.outline import with_plain_line_ends

_TIMING = r"[^\n]*?\d[ \t]*+-->[^\n]*+"
# A cue ends at a blank line, or at the next cue if the blank line is missing.
_BLOCK = re.compile(
    rf"^(?:[^\n]*+\n)??{_TIMING}(?P<cue>(?:\n(?![ \t]*+$|(?:\d++[ \t]*+\n)?{_TIMING})[^\n]*+)*+)"
    r"|^(?:(?<=\n\n)|(?<=\n \n))NOTE\b(?P<comment>[^\n]*+(?:\n[ \t]*+\S[^\n]*+)*+)"
    r"|^(?:WEBVTT|STYLE|REGION)[^\n]*+(?:\n(?![^\n]*-->)[ \t]*+\S[^\n]*+)*+"
    r"|^[ \t]*+(?P<stray>[^\n]*?[^\W\d_][^\n]*+)",
    re.MULTILINE,
)
_CUE = Inline(
    r"""
      (?P<cut> ^(?:<[^<>]*+>|\{[^{}]*+\})*+ [-–—][ ]? | <v[ .][^<>]*+> | [♪♫] )   # another speaker, or a song
    | \[ (?P<note>[^\[\]]++) \]
    | <lang[ ][^<>]*+> (?P<object>[^<>]++) | </?[\w:.][^<>]*+> | \{[\\yY][^{}]*+\} | (?P<entity>&\#?\w{1,32};)
    | (?P<newline>[ \t]*+\n|\\N)
    """
)
_ENDS_SENTENCE = re.compile(r"(?:[!?]|(?<!\.)(?<!\b[A-Z])\.)(?:[\s»\"]|<[^<>]*+>)*+\Z")


def read(text: str) -> Iterator[Event]:
    text = with_plain_line_ends(text)
    notes: list[Comment] = []
    has_cues = False
    for block in _BLOCK.finditer(text):
        if block["comment"] is not None:
            notes.append(Comment(block["comment"], *block.span()))
        elif block.lastgroup == "cue" or (block.lastgroup == "stray" and has_cues):
            part = block.lastgroup  # A stray line belongs to a cue that has a blank line in it.
            yield from (note._replace(subject=block.span()) for note in notes)
            notes, has_cues = [], True
            yield Space(block.start(part), block.start(part), "\n")
            yield from _CUE.read(text, *block.span(part))
            if _ENDS_SENTENCE.search(block[part][-200:]):
                yield Mark.BREAK
    if text.strip() and not has_cues and not text.startswith("WEBVTT"):
        yield Unread("not subtitles: no line gives the times of a cue", 0, 1)


def escape(text: str) -> str:
    return text.replace("<", "&lt;")
