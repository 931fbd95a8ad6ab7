"""The parts that only a gearbox has: housing halves, covers, shims and spacers."""
