"""Starts a pack for another language from aligned sentences, by transplanting supertags."""
