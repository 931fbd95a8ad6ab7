"""Straight bevel gears as parts."""
