"""Power screws, their nuts and their bushes."""
