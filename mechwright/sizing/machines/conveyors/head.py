"""The head of an endless conveyor: a pad on each web of the casing, and a shelf on the front pad for the gearmotor.

Its X runs up the slope, its Y towards the lid, and its Z from the casing's middle towards the drive.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import SHEET, STEEL
from mechwright.sizing.machines.conveyors.drive import include_bolts, on_drive_feet
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench, summed
from mechwright.sizing.structures.mounts.bolts import Bolts, bolt_down
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.shafts.line import LineShaft, mounting_height
from mechwright.sizing.supports.shafts.reactions import bearing_loads, shaft_mass

_WELD_ROOM: Millimetres = 10.0  # of pad beyond the shelf
_BOLTS = (10, 12, 16)  # the head of a larger one would touch the drum
_ROWS = (2, 3, 4, 5)


@formula("Safety of the shelf against yield", symbol="S", method="Its more loaded half, as a cantilever from the pad")
def shelf_safety(R_e: Stress, F: Force, e: Length, b: Length, t: Length) -> Number:
    return R_e * b * t**2 / (6 * F * e)


@formula("Force on one half of the shelf", symbol="F", method="The gearmotor's feet are s apart")
def shelf_force(F_y: Force, T: Torque, s: Length) -> Force:
    return F_y / 2 + T / s


@dataclass(frozen=True, kw_only=True)
class Bracket:
    """The shape of the two pads and the shelf. Its Y points from the shelf to the shaft."""

    shaft: LineShaft
    gearmotor: Gearmotor
    half: Millimetres  # from the casing's middle to the outside of a web
    plate: Millimetres
    reverse: bool  # the motor lies towards the bracket's -X
    inverted: bool  # the shelf is above the shaft

    @property
    def frame(self) -> Frame:
        """Return the bracket's coordinates within the head's."""
        return ORIGIN.turned(math.pi) if self.inverted else ORIGIN

    @property
    def drop(self) -> Millimetres:
        """Return the distance from the shaft to the shelf."""
        return mounting_height(self.gearmotor.housing.height, round_up(self.shaft.unit.length / 2 + 5))

    @property
    def half_length(self) -> Millimetres:
        return round_up(max(self.gearmotor.housing.length, self.shaft.unit.length) / 2 + 35, 5)

    @property
    def y(self) -> tuple[Millimetres, Millimetres]:
        """Return the edges of a pad."""
        return -self.drop - self.plate - _WELD_ROOM, round_up(self.shaft.unit.length / 2 + 10, 5)

    @property
    def reach(self) -> Millimetres:
        """Return the distance from the web to the end of the shelf."""
        return round_up(self.shaft.hub("drive").middle + self.gearmotor.housing.width / 2 + 10 - self.half)

    @property
    def drive_place(self) -> Frame:
        place = self.frame.moved(z=self.shaft.hub("drive").middle)
        return place.flipped() if self.reverse else place

    @property
    def mass(self) -> Kilograms:
        """Return the mass of the plates, the shaft and the gearmotor."""
        area = 2 * self.half_length * (2 * (self.y[1] - self.y[0]) + self.reach - self.plate)
        return 1e-9 * STEEL.density * area * self.plate + shaft_mass(self.shaft) + self.gearmotor.mass


@dataclass(frozen=True)
class Head:
    bracket: Bracket
    holes: tuple[XY, ...]  # for the bolts between a web and its pad
    pad_bolts: Bolts
    unit_bolts: Bolts
    feet_bolts: Bolts
    throat: Millimetres

    @property
    def plate(self) -> Millimetres:
        return self.bracket.plate


def size_head(bracket: Bracket, down: Point) -> Sizing[Head]:
    """Rate the front pad, which carries the most, and choose its bolts and the shelf's weld.

    The shaft is rated for the gearmotor's whole weight, and so is the shelf. The web is too flexible to take the
    moment of that weight from the shaft.
    """
    working, shaft, drive = Working(), bracket.shaft, bracket.gearmotor
    on_bearing = bearing_loads(shaft)[1]
    on_feet = on_drive_feet(drive, bracket.drive_place, shaft, down)
    foot = unit_foot(shaft.unit, Frame((0, 0, shaft.plan.bearings[1])))
    unit_bolts = include_bolts(working, "bearing_bolts", bolt_down(foot, Backing((bracket.plate,), True), on_bearing))
    foot = replace(drive.foot, frame=bracket.drive_place @ drive.foot.frame)
    packer = bracket.drop - drive.housing.height
    backing = Backing((packer, bracket.plate) if packer else (bracket.plate,))
    feet_bolts = include_bolts(working, "drive_bolts", bolt_down(foot, backing, on_feet))
    throat = _rate_shelf(working.about("shelf"), bracket, {s: load.into(foot.frame) for s, load in on_feet.items()})
    on_pad = summed(on_bearing, on_feet)
    patterns = first_that_holds(_bolt_pad(bracket, on_pad, size, rows) for size in _BOLTS for rows in _ROWS)
    holes, pad_bolts = working.include(patterns)
    return working.finish(Head(bracket, holes, pad_bolts, unit_bolts, feet_bolts, throat))


def _rate_shelf(working: Working, bracket: Bracket, on_feet: Mapping[State, Wrench]) -> Millimetres:
    """Check the shelf under loads in the coordinates of the gearmotor's feet, and return the throat of its welds."""
    plate, width = bracket.plate, bracket.half_length
    arm = bracket.shaft.hub("drive").middle - bracket.half - plate
    spacing = bracket.gearmotor.housing.foot_length
    rated, on_weld = {}, {}
    for state, load in on_feet.items():
        with recording(own := Working()):
            force = shelf_force(abs(load.force[2]), abs(load.moment[1]), spacing)
            safety = shelf_safety(STEEL.at_thickness(plate).yield_strength, force, arm, width, plate)
        own.at_least("yield", safety, state.safety, remedy="")
        rated[state] = own.finish(None)
        on_weld[state] = Wrench.at((0, 0, arm), (load.force[0] / 2, force, 0))
    working.include(governing(rated))
    fillets = WeldGroup(tuple(((-width / 2, y), (width / 2, y)) for y in (-plate / 2, plate / 2)))
    return working.about("weld").include(size_fillets(fillets, on_weld, (plate, plate), STEEL))


def _bolt_pad(
    bracket: Bracket, loads: Mapping[State, Wrench], size: Millimetres, rows: int
) -> Sizing[tuple[tuple[XY, ...], Bolts]]:
    """Rate a column of bolts at each end of the pad, from inside the casing."""
    working, edge = Working(), round_up(1.2 * size + 3)
    low, high = edge + _WELD_ROOM - bracket.drop, bracket.y[1] - edge
    rows = min(rows, 1 + int((high - low) // (2.2 * size)))
    levels = [round(low + (high - low) * row / (rows - 1)) for row in range(rows)]
    holes = tuple((side * (bracket.half_length - edge), y) for side in (-1, 1) for y in levels)
    foot = Foot(
        frame=bracket.frame.moved(z=bracket.half),
        low=(-bracket.half_length, bracket.y[0]),
        high=(bracket.half_length, bracket.y[1]),
        thickness=bracket.plate,
        holes=holes,
        bolt=size,
        tapped=True,
    )
    return working.finish((holes, include_bolts(working, "bolts", bolt_down(foot, Backing((SHEET,)), loads))))
