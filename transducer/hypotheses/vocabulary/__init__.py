"""Whether an unknown word is just what the writer meant. Start at unknown_words.py."""
