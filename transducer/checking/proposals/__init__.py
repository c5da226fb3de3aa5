"""Every source of proposals but agreement. Start at proposal.py, then rules.py."""
