"""XHTML is read as HTML, but XML has no `&nbsp;`."""

from transducer.documents.readers.html import escape_xml as escape
from transducer.documents.readers.html import read

__all__ = ["escape", "read"]
