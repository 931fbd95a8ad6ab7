"""The parts of the conveyors and the silo."""
