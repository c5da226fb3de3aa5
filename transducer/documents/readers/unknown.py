"""A file of no known format is read as plain text, but any of its lines may stand in a string."""

from transducer.documents.readers.code_lines import escape_in_code as escape
from transducer.documents.readers.plain import read

__all__ = ["escape", "read"]
