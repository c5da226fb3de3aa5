"""Documents as people have them: settings, formats, the prose inside and the way back to the source."""
