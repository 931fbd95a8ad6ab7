"""Helical springs of round wire."""
