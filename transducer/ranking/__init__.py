"""Runs the neural ranker, which tells for each word what was likely meant, its supertag and its governor.

Start reading at ranker.py, then at ranking.py, which holds the answers for one sentence.

1. features.py names what the ranker sees of a word, and vectors.py turns those names into a vector.
2. network.py reads the vectors of the sentence.
3. links.py and projective.py turn the scores of links into what the parser asks for.

kernel.py and readout.py define the arithmetic in numpy, and native/ does the same in C.
model.py loads the trained files. The training is in training/ranker/.
"""
