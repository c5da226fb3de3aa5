"""Fits lexicon/decision.toml. Start at __main__.py: it gathers texts, observes their proposals, fits, and writes."""
