"""The dimensions of the lathe's drum and its belt drive."""

from __future__ import annotations

from dataclasses import dataclass

from mechwright.assemblies.components.transmissions.loop_drive import LoopDimensions
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.transmissions.belts.belts import Belts
from mechwright.sizing.transmissions.belts.sections import Grooves
from mechwright.sizing.transmissions.gears.body import GearBody

PULLEY_STEEL = find_material("C45")
DRUM_IRON = find_material("EN-GJS-500-7")  # the table's bolts would strip a thread in grey iron
WEB, RIM, SPIGOT = 25.0, 18.0, 10.0  # mm


@dataclass(frozen=True)
class Casting:
    """The drum. Its origin is in the middle of the belts."""

    bearing: Bearing
    grooves: Grooves

    @property
    def length(self) -> Millimetres:
        """Return the length over both bearings."""
        return round_up(max(1.6 * self.bearing.bore, self.grooves.width + 30), 10)

    @property
    def hub(self) -> Millimetres:
        return round_up(self.bearing.outside_diameter + 110, 10)

    @property
    def spigot(self) -> Millimetres:
        return self.bearing.outside_diameter + 25

    @property
    def rim_bore(self) -> Millimetres:
        return self.grooves.root_diameter - 2 * RIM

    @property
    def weight(self) -> Lump:
        rings = (
            (self.grooves.datum_diameter, self.rim_bore, self.grooves.width),
            (self.rim_bore, self.hub, WEB),
            (self.hub, self.bearing.housing_shoulder, self.length),
        )
        return Lump.total(Lump.ring(DRUM_IRON, outside, inside, -long / 2, long / 2) for outside, inside, long in rings)


@dataclass(frozen=True, kw_only=True)
class DrumDimensions(LoopDimensions):
    belts: Belts
    pulley: GearBody
    casting: Casting
    static: Newtons  # in one run of all the belts, run in and at rest
    centrifugal: Newtons
