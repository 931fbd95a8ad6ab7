"""The parts of a Geneva drive."""
