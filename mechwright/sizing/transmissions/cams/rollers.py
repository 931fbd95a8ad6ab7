"""Stud-type track rollers. A radius that is not sold is made up with a tyre, pressed onto a smaller one."""

import math
from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, Newtons, Rpm
from mechwright.sizing.standards.tables import read_table
from mechwright.sizing.standards.tables.sourced import Sourced, unless_checked

RUNNING_GAP: Millimetres = 2.0  # between the cam and the slide or lever that carries the roller


@dataclass(frozen=True, kw_only=True)
class Roller(Sourced):
    series: str
    radius: Millimetres  # that runs on the cam
    diameter: Millimetres  # as bought
    width: Millimetres
    collar: Millimetres
    stud: Millimetres
    pitch: Millimetres
    length: Millimetres
    grip: Millimetres
    nut_flats: Millimetres
    nut_height: Millimetres
    dynamic_rating: Newtons
    static_rating: Newtons
    speed_limit: Rpm
    mass: Kilograms

    @property
    def has_tyre(self) -> bool:
        return 2 * self.radius > self.diameter + 1e-6

    @property
    def reach(self) -> Millimetres:
        """Return how far past the cam's face the outer ring goes, to the next millimetre."""
        return self.width - RUNNING_GAP + 1

    @property
    def track(self) -> Millimetres:
        """Return the length of its line of contact, without the ring's corner."""
        return self.width - RUNNING_GAP

    @property
    def nut_corners(self) -> Millimetres:
        return self.nut_flats / math.cos(math.pi / 6)


@cache
def standard_rollers() -> tuple[Roller, ...]:
    sizes = ("diameter", "width", "collar", "stud", "pitch", "length", "grip", "nut_flats", "nut_height", "mass")
    return tuple(
        Roller(
            series=row["series"],
            radius=float(row["diameter"]) / 2,
            dynamic_rating=round(1000 * float(row["dynamic"])),
            static_rating=round(1000 * float(row["static"])),
            speed_limit=float(row["speed"]),
            unverified=unless_checked(row, f"sizes and ratings of the track roller {row['series']}"),
            **{size: float(row[size]) for size in sizes},
        )
        for row in read_table("cam_rollers")
    )


def find_roller(radius: Millimetres) -> Roller:
    for roller in reversed(standard_rollers()):
        if abs(roller.radius - radius) < 1e-6:
            return roller
        if radius - roller.radius >= max(1.5, 0.12 * roller.radius) - 1e-6:
            return replace(roller, radius=round(radius, 6))
    nearest = min(standard_rollers(), key=lambda roller: abs(roller.radius - radius))
    raise InputError(
        f"no roller of radius {radius:g} mm is sold, and none is small enough to take a tyre of that size",
        key="roller_radius",
        remedy=f"The nearest is {nearest.radius:g} mm.",
    )
