"""Straight beams, and the sections that beams and columns are made of."""
