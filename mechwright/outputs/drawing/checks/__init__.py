"""Checks that a sheet is complete and legible."""
