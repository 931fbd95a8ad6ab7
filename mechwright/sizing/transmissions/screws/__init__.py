"""Power screws."""
