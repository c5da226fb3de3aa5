"""One reader a format. Each turns a source text into the events of `documents.events`.

Start with `subtitles.py`, a short reader. `documents/formats.py` says which reader a file gets.
"""


def names(listed: str) -> frozenset[str]:
    """A set of element or command names, written with spaces between."""
    return frozenset(listed.split())
