"""The parts of the pellet plant."""
