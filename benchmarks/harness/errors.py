class Unmeasured(Exception):
    """Something that a section needs is missing or has failed. The message says what."""
