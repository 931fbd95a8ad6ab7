"""Dimensions, leaders and symbols, and the search for a free place for each."""
