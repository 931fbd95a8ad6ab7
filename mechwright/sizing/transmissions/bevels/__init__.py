"""Straight bevel gears: cones, tooth form, forces, rating and bodies."""
