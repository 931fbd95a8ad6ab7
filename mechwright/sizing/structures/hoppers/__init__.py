"""Hoppers and bins: capacity, flow, wall pressure, and the sheet and stiffening that carry it."""
