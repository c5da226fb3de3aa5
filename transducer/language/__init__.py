"""The rule language: syntax, validation and compilation."""
