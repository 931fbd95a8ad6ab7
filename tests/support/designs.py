"""Designs that are read, and not sized."""

from mechwright.design.reading import load_design


def read_design(design, settings):
    return load_design(design).finish(settings)
