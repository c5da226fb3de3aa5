"""Tools for rule authors: examples, lint, explanations, coverage, drawings and traces."""
