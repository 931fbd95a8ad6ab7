"""Quantities as people type them, read into the units used inside."""

from mechwright.core.quantities.numerals import DecimalMark, Reading
from mechwright.core.quantities.parse import read_number, read_percentage, read_quantity

__all__ = ["DecimalMark", "Reading", "read_number", "read_percentage", "read_quantity"]
