"""Trains the models of the realiser."""
