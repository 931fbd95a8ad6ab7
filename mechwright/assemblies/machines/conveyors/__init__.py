"""Machines that carry and store bulk solids. Each `fit_` function returns its two port flanges."""
