"""The permitted deviations of one size."""

from dataclasses import dataclass

from mechwright.core.units import Millimetres


@dataclass(frozen=True)
class Tolerance:
    upper: Millimetres
    lower: Millimetres
    name: str = ""  # the ISO 286 class, such as "k6", if it is one

    @classmethod
    def plus_minus(cls, deviation: Millimetres) -> "Tolerance":
        return cls(deviation, -deviation)
