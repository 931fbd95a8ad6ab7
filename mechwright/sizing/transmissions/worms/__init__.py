"""Cylindrical worms and their wheels, on shafts at a right angle."""
