"""Solves chains of agreement. Start at repair.py; chains.py holds the algorithm."""
