"""Runs rules on their examples and on corpora, and lints them. Start at examples.py."""
