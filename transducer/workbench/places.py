"""Places in rule files, as a rule author reads them."""

from pathlib import Path

from transducer.errors import Place


def from_here(place: Place) -> Place:
    """With its path from the current folder, when the file is under it."""
    path, here = Path(place.path), Path.cwd()
    return place._replace(path=str(path.relative_to(here))) if path.is_relative_to(here) else place


def show_place(place: Place) -> str:
    return f"{from_here(place).path}:{place.line}"
