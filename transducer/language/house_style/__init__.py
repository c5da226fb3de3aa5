"""House style without rules: a table of "write this, not that, because", as a spreadsheet saves it.

`table` reads its rows, and `translation` writes each as a case of one check, whose fix is `Substitute`. From there on
a table is a rule file like any other. Start with `translation.as_rules`.
"""
