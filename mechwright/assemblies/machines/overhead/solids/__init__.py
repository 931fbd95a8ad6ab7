"""The parts of the overhead line."""
