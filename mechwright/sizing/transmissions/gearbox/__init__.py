"""A reducer: its stages, shafts, housing, oil and heat."""
