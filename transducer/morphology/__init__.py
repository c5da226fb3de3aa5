"""Sentences, tokens, lexicon look-up and inflection."""
