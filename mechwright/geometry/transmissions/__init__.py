"""The parts of gears, belts, chains, cams, Geneva drives and power screws."""
