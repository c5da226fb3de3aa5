"""Builds the compiled spelling index of a pack."""
