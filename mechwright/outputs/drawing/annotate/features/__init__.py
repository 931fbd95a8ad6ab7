"""The annotations of each family of features."""
