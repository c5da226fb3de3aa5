"""Builds the word list and the models. Nothing at run time imports it."""
