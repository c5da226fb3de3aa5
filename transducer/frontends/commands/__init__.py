"""One module a command; `frontends.cli` imports each only when it is asked for.

Start with `check.py`. The options that several commands share are in `options.py`.
"""
