"""Builds a dependency tree for each sentence. Start reading at parser.py, which calls the steps in order.

1. readings.py gives each token its readings: those of the lexicon, and those of its hypotheses. pricing.py puts a cost
   on each, and entries.py gives it its psi-term.
2. shortcut.py asks the syntax rules to confirm the ranker's favourite tree, which is enough for most sentences.
3. Otherwise interpreter.py searches from left to right, with the method of Genthial, Courtin and Kowarski (1990).
   application.py applies one rule; ranked.py orders the forests with the ranker, and scores.py without it.
4. sentence.py lays the best forest out for the checks, and universal_trees.py turns it into a treebank's rows.
"""
