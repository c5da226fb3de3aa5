"""Thin front ends: command line, HTTP, language server, ispell pipe.

Start with `cli.py`, which finds a command, and `run.py`, which is the work of `greffe check`.
"""
