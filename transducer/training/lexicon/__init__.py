"""Builds the compiled word list: `python -m transducer.training.lexicon`."""
