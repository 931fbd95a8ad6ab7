"""Rolled and hollow steel sections: their outlines, their properties and the sizes that are stocked."""
