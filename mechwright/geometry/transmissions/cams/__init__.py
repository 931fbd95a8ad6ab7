"""Cams, and the parts of their followers and stand."""
