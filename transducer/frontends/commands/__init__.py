"""One module a command; `frontends.cli` imports each only when it is asked for."""
