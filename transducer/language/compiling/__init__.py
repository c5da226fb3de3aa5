"""Compiles phrases into rules. Start at check_rules.py or syntax_rules.py; both lead to conditions.py."""
