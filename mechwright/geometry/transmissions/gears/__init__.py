"""The solids and the drawing features of involute gears."""
