"""Starts a pack for another language from translated sentences, by carrying the source's trees across.

Start reading at pipeline.py, which calls the steps in order.

1. corpus.py reads the two files and parses the source; tokenisation.py learns how to cut the target.
2. treebank.py makes the target's trees: alignment.py pairs the words, projection.py carries the links across, and
   repair.py fills the holes.
3. writing.py writes the pack, with the rules of induction.py and the words of lexicon.py.
"""
