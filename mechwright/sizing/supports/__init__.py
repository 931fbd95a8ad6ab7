"""Shafts and what holds them: bearings, keys, rings, seals, guides and springs."""
