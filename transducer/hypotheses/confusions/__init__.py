"""What a real word may have been meant as. Start at rates.py; homonyms.py holds those that differ by sense."""
