"""Places in rule files, as a rule author reads them."""

from pathlib import Path

from transducer.errors import Place


def show_place(place: Place) -> str:
    """`file:line`, from the current folder when the file is under it."""
    path, here = Path(place.path), Path.cwd()
    return f"{path.relative_to(here) if path.is_relative_to(here) else path}:{place.line}"
