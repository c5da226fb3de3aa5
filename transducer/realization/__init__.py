"""Turns an unordered dependency tree back into a sentence. Start reading at realizer.py, which calls each step.

1. trees.py reads the tree, and lexical.py chooses the words that may stand for each node.
2. scoring.py prices each order of a phrase with the models of models.py, and ordering.py finds the cheapest orders.
3. derivation.py asks the syntax rules to build those orders.
4. agreement.py and inflection.py give the words their forms, and surface.py joins them into text.

conventions.py reads what the pack says about all this. The package rewriting/ uses step 4 on a writer's own text.
"""
