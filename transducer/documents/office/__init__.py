"""Word (.docx) and OpenDocument (.odt) files: their text, and a copy with tracked changes and comments.

Start with `file.py`. An `OfficeFile` streams the XML of its `Archive` through a `Scanner` (`word.py` or
`opendocument.py`), which gives paragraphs made of stretches. A stretch remembers the XML element that it came from.
`remarks.py` uses that to carry changes and comments back, and hands them to the `Writer` of the format
(`word_writer.py` or `opendocument_writer.py`). Only the writers build a tree of the XML, so checking stays light.
"""
