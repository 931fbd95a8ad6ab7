"""The package of a design: its folder, and the work of filling it."""
