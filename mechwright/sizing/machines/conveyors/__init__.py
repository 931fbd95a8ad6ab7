"""Machines that carry and store bulk solids."""
