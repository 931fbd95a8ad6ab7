"""The solids and the drawing features of worms and their wheels."""
