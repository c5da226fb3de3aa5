"""The incremental interpreter of syntax rules."""
