"""The dimensions of a rope drum."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import find_material

STEEL = find_material("S355")
ROPE_GRADE = 1770.0  # MPa
_ROPE_MASS_FACTOR = 0.00409  # kg/m for each square mm of diameter
FLANGES = (8, 10, 12, 15, 20, 25, 30)


@dataclass(frozen=True, kw_only=True)
class Drum:
    """The first hub starts at Z = 0. Each hub stands in its flange, and reaches into the tube."""

    rope: Millimetres
    rope_length: Millimetres
    tube: Millimetres
    wall: Millimetres
    between: Millimetres  # the flanges
    bore: Millimetres
    hub_length: Millimetres
    pull: Frame  # on the axis, with X along the rope
    throats: tuple[Millimetres, Millimetres] = (0.0, 0.0)  # at the hub and at the tube

    @property
    def pitch_diameter(self) -> Millimetres:
        return self.tube + self.rope

    @property
    def hub(self) -> Millimetres:
        return round_up(max(1.6 * self.bore, self.bore + 20))

    @property
    def flange(self) -> Millimetres:
        """Return the diameter of a flange.

        It stands two rope diameters above the rope, with room for the hole that the rope's end passes.
        """
        return round_up(self.tube + 6 * self.rope + 16, 5)

    @property
    def flange_thickness(self) -> Millimetres:
        return next_size(max(self.wall, self.rope), FLANGES)

    @property
    def boss(self) -> Millimetres:
        """Return how far a hub stands out of its flange: past the weld and the rope's clamp."""
        return round_up(self.rope + 22)

    @property
    def start(self) -> Millimetres:
        return self.boss + self.flange_thickness

    @property
    def length(self) -> Millimetres:
        return self.between + 2 * self.start

    @property
    def tail(self) -> Millimetres:
        """Return how much of the free rope is modelled."""
        return round_up(self.flange, 50)

    @property
    def rope_mass(self) -> float:
        return _ROPE_MASS_FACTOR * self.rope**2 * self.rope_length / 1000

    @cached_property
    def weight(self) -> Lump:
        end = [
            Lump.ring(STEEL, self.hub, self.bore, 0, self.hub_length),
            Lump.ring(STEEL, self.flange, self.hub, self.boss, self.start),
        ]
        far = [lump.at(z=self.length - 2 * lump.centre[2]) for lump in end]
        tube = Lump.ring(STEEL, self.tube, self.tube - 2 * self.wall, self.start, self.start + self.between)
        rope = Lump(self.rope_mass, tube.centre, self.rope_mass * self.pitch_diameter**2 / 4)
        return Lump.total([*end, *far, tube, rope])
