"""Plate, grooved and barrel cams, with their followers and a stand."""
