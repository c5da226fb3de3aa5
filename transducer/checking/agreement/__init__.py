"""Solves chains of agreement. Start at repair.py: bonds.py finds the chains, and chains.py holds the algorithm."""
