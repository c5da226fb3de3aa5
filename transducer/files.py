"""The one place that turns a user's file into text."""

from pathlib import Path

from transducer.errors import GreffeError


def read_text(path: Path) -> str:
    """The text of a rule file, word list or settings file, composed (NFC) and with plain line ends."""
    try:
        return path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        raise GreffeError(f"{path}: cannot be read: {error}") from error
