"""A module for each section, whose `report(setting)` prints its Markdown."""
