"""The data that rules compute with: types in a hierarchy, and psi-terms, which are graphs of typed features.

Start reading at hierarchy.py, where a type is a bit set. term.py builds terms from those types, and unification.py
combines two terms. hypertags.py keeps all the supertags of a word in one term, and printing.py writes a term out.
"""
