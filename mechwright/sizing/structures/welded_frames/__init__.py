"""Welded frames: their analysis, the choice of sections, and the joints between their members."""
