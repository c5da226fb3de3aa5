"""Decides which proposals become issues. model.py turns evidence into probabilities, and selection.py chooses."""
