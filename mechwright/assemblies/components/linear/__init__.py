"""Cams, power screws and cylinders."""
