"""A wood pellet plant: its mass balance, its stages and their layout."""
