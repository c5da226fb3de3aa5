"""Thin front ends: command line, HTTP, language server, ispell pipe."""
