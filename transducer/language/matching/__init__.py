"""What a compiled condition is made of, and runs as. Start at steps.py, then criteria.py."""
