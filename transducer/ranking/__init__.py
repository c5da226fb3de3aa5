"""The supertagger at run time."""
