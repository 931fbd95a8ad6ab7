"""The parts of the disc cutter's units."""
