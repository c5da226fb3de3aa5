"""From a text to its issues: every source proposes, drafts try the proposals together, and one model decides.

Start at pipeline.py, which calls the stages in order. checker.py is the public face.
"""
