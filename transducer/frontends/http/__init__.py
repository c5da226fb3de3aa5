"""`greffe serve`: LanguageTool's HTTP API, and an editor in the browser."""
