"""Check rules on trees, and their repairs."""
