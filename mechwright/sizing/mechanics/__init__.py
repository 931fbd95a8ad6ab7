"""Mechanics that needs no table: buckling, load sharing, inertia, timing and the stall case."""
