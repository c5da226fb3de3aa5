"""The rule language. A file is read into phrases (reading/), which are compiled (compiling/) into searches (matching/).

Start at grammar.py, which calls those stages in order. interface.py says what a rule can see of a word and of its
sentence, and house_style/ turns a table of words into rules. docs/rule-language.md describes the language itself.
"""
