"""Rewrites a writer's text in another number, gender, person or tense. Start at rewriter.py."""
