"""What a doubtful word may have been meant to be."""
