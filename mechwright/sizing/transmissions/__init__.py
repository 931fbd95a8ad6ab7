"""Gears, belts, chains, cams, Geneva drives and power screws."""
