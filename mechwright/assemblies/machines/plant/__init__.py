"""A wood pellet plant."""
