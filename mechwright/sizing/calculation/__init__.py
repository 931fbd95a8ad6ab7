"""Formulas that record their own steps, and the load cases that checks belong to."""
