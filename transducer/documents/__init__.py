"""Documents as people have them: settings, formats, the prose inside and the way back to the source.

Start at `formats.blocks`. A reader (`readers/`) turns a source into `events`; `identifiers` takes out the words that
look like code; `paragraphs` gathers the events into `blocks`, whose text `proofreader` checks. A block carries each
issue back to the source, and `guard.safe_edits` reads the fixed source again before `fixes` applies anything.
"""
