"""The tools of a rule author, behind `greffe rules`: tests and lint (testing/), `why` (explaining/), trees (drawing/).

Start at bench.py, which loads a pack with the author's files for every tool. glossary.py lists the names that rules
may use.
"""
