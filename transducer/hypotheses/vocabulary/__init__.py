"""Whether an unknown word is just what the writer meant.

Start at excuses.py, which judges a word in its sentence. unknown_words.py describes the word for those who judge it
later: the decision, and the pass over a whole document in `checking/vocabulary.py`.
"""
