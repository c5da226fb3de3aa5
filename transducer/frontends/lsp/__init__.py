"""`greffe lsp`: the language server."""
