"""What an unknown word may have been meant as.

Each technique finds words that resemble the typed one, in letters or in sound. Each such hypothesis costs the slips
that turn it into what was typed (slips.py), plus its rarity. Start at speller.py, then generator.py
and search.py.
"""
