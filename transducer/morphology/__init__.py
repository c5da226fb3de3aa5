"""Sentences, tokens, lexicon look-up and inflection.

Start at lexicon.py, which gives a form its readings, then tokenizer.py, which cuts a text with the lexicon's help.
"""
