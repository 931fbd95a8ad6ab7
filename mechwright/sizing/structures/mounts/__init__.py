"""Feet on faces, and the bolts or the weld that hold them in every load case."""
