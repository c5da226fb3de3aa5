"""Tells why a rule does or does not apply. Start at why.py."""
