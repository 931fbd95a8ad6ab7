"""Pulleys and V-belts."""
