"""Rewrites a writer's text in another number, gender, person or tense. Start reading at rewriter.py.

original.py works out which agreements the writer kept. phrases.py or tenses.py then changes the words of a draft
(draft.py), which gives the edits. Last, proofing.py runs the checker on the result, to mend what the change broke.
"""
