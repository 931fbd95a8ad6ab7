"""Shearing sheet between two discs that overlap."""

import math
from dataclasses import dataclass

from mechwright.core.units import (
    FORCE,
    LENGTH,
    POWER,
    SECTION_AREA,
    STRESS,
    VELOCITY,
    Megapascals,
    MetresPerSecond,
    Millimetres,
    Newtons,
    Watts,
)
from mechwright.sizing.calculation.result import Working

STATIC_FRICTION, SLIDING_FRICTION = 0.61, 0.47  # aluminium on steel


@dataclass(frozen=True)
class Shear:
    disc: Millimetres  # diameter
    overlap: Millimetres
    thickness: Millimetres
    shear_strength: Megapascals
    speed: MetresPerSecond

    @property
    def area(self) -> float:
        """Of the sheet between the two edges, from where they meet it to where they cross."""
        radius, centres = self.disc / 2, self.disc - self.overlap

        def swept(gap: Millimetres) -> float:
            x = math.sqrt(radius**2 - (centres - gap) ** 2 / 4)
            return centres * x - x * (centres - gap) / 2 - radius**2 * math.asin(x / radius)

        return swept(self.thickness) - swept(0.0)

    @property
    def force(self) -> Newtons:
        """That parts the discs. It is an upper estimate: the sheet breaks before the edges cross."""
        return self.shear_strength * self.area

    @property
    def drag(self) -> Newtons:
        """At the rim of each disc."""
        return STATIC_FRICTION * self.force

    @property
    def power(self) -> Watts:
        return max(friction_power(self.force, self.speed), self.shear_strength * self.thickness**2 * self.speed / 2)

    @property
    def bite(self) -> float:
        """The friction that draws the sheet in."""
        return math.tan(math.acos(1 - (self.thickness + self.overlap) / self.disc))


def friction_power(force: Newtons, speed: MetresPerSecond) -> Watts:
    return 2 * STATIC_FRICTION * force * speed


def offcut_area(side: Millimetres, diameter: Millimetres) -> float:
    return side**2 - math.pi * diameter**2 / 4


def record_shear(working: Working, shear: Shear) -> None:
    sizes = {"D": (shear.disc, LENGTH), "overlap": (shear.overlap, LENGTH), "t": (shear.thickness, LENGTH)}
    formula = "integral of (c - 2 sqrt(R^2 - x^2)) dx, from a gap of 0 to one of t"
    working.step("Section being sheared", formula, shear.area, SECTION_AREA, given=sizes, result="area")
    working.step(
        "Force between the discs",
        "tau A",
        shear.force,
        FORCE,
        given={"tau": (shear.shear_strength, STRESS)},
        result="force",
    )
    working.step("Drag on each", "mu F", shear.drag, FORCE, given={"mu": STATIC_FRICTION}, result="drag")
    working.step(
        "Power",
        "the greater of 2 mu F v and tau t^2 v / 2",
        shear.power,
        POWER,
        given={"v": (shear.speed, VELOCITY)},
        result="power",
    )
    bite = working.step("Friction needed to bite", "tan(acos(1 - (t + overlap) / D))", shear.bite, result="bite")
    working.at_most("bite", bite, SLIDING_FRICTION, remedy="Raise cutter_diameter, or lower overlap.")
