"""Trains the ranker: `python -m transducer.training.ranker DATA`."""
