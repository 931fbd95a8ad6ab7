"""Sprockets and roller chains."""
