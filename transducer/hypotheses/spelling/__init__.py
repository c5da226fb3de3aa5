"""What an unknown word may have been meant as. Start at speller.py, then generator.py."""
