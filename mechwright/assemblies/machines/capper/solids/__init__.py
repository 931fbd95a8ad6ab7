"""The parts of the bottle capper."""
