"""Chains, belts, gears and the Geneva drive."""
