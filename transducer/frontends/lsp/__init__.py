"""`greffe lsp`: the language server.

Start with `server.py`, which answers the requests. An open file is kept by `documents.py`, or by `rule_files.py`.
"""
