"""Reads rule files into phrases, their syntax trees. Start at sources.py, which finds the files, then reader.py."""
