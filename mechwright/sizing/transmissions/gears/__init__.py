"""Spur and helical gears: their teeth, measurement, rating and sizing."""
