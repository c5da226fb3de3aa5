"""What a doubtful word may have been meant to be.

`vocabulary/` decides whether an unknown word is a misspelling, `spelling/` finds what it may stand for, and
`confusions/` does so for real words. Start with `spelling/speller.py`.
"""
