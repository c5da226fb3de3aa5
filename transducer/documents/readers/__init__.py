"""One reader a format. Each turns a source text into the events of `documents.events`."""


def names(listed: str) -> frozenset[str]:
    """A set of element or command names, written with spaces between."""
    return frozenset(listed.split())
