"""The services of a plant: compressed air, light and power."""
