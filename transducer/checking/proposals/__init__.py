"""Every source of proposals but agreement. Start at proposal.py, then sources.py, which asks each source in turn."""
