"""Draws dependency trees. Start at terminal.py; svg.py draws the same trees as pictures."""
