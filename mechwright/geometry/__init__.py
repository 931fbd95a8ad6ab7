"""The parts: each turns its dimensions into a solid, and into the features that its drawing must state."""
