"""The user's own parts."""
