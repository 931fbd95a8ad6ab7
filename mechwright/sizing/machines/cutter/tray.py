"""The stack of blanks, and the tray over it that tips each circle into a rack. Levels are above the floor."""

import math
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.frames import Frame, Point
from mechwright.core.units import GRAVITY, LENGTH, Millimetres, NewtonMillimetres, Radians
from mechwright.sizing.actuators.pneumatics.rotary import RotaryActuatorInput
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.machines.cutter.swing import Carried, Swing, size_swing
from mechwright.sizing.machines.elements import element
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle
from mechwright.sizing.supports.shafts.line import Hub
from mechwright.sizing.supports.shafts.statics import Load

ALUMINIUM = find_material("EN AW-5754")
TIPPED: Radians = math.radians(35)
PARKED: Radians = math.radians(88)
TRAY, OVER_THE_HINGE, HUB, WALL = 3.0, 40.0, 30.0, 12.0  # mm
HUB_DIAMETER, RIB, RIB_DEPTH = 66.0, 8.0, 33.0  # mm; the last is under the hinge
GUIDE_GAP, GUIDE_WIDTH = 0.5, 120.0  # mm
RACK_START, RACK_STEP = 50.0, 25.0  # mm: from the hinge, and below the tipped tray, so that circles pile up
SWING_TIME = 1.5  # s
_UNDER_THE_HEAD: Millimetres = 135.0  # from the blank's middle, to clear of the pick-up head


@dataclass(frozen=True)
class Station:
    """The place where the largest blank lies, with the tray and the rack."""

    inputs: CutterInput

    @property
    def x(self) -> Millimetres:
        """Return the X of its middle. The stack must clear the shredder, and the tray a blank that is being cut."""
        inputs = self.inputs
        return inputs.radius + round_up(max(inputs.radius + 330, 1.01 * inputs.diameter + 30), 10)

    @property
    def hinge(self) -> Millimetres:
        """Return the Y of the tray's hinge."""
        return self.inputs.radius + 65

    @property
    def tray_size(self) -> tuple[Millimetres, Millimetres]:
        """Return the tray's width along X, and its length from the hinge to past the circle's middle."""
        return round(0.6 * self.inputs.diameter), round(self.hinge + 0.3 * self.inputs.radius)

    @property
    def tray_level(self) -> Millimetres:
        """Return a level from which the tray's tip, and a circle on it, can swing up under the head."""
        tip = math.sqrt(self.tray_size[1] ** 2 + OVER_THE_HINGE**2 - max(0.0, self.hinge - _UNDER_THE_HEAD) ** 2)
        edge = (self.hinge + self.inputs.radius) * math.sin(TIPPED) + OVER_THE_HINGE
        return self.inputs.working_height - round_up(max(tip, edge) + 10 - OVER_THE_HINGE, 5)

    @property
    def full(self) -> Millimetres:
        """Return the level of the top of a full stack."""
        return self.tray_level - OVER_THE_HINGE - 60

    @property
    def base(self) -> Millimetres:
        return self.full - self.inputs.stack_height

    @property
    def pile(self) -> Extent:
        """Return the room of a full stack, with its guides."""
        half = self.inputs.radius + GUIDE_GAP + WALL
        return Extent((self.x - half, -half, self.base), (self.x + half, half, self.full))

    @property
    def hinge_frame(self) -> Frame:
        """Return coordinates on the hinge, with Z towards -X and Y up. The tray rises as it turns about that Z."""
        return Frame((self.x, self.hinge, self.tray_level - OVER_THE_HINGE), z=(-1, 0, 0), x=(0, -1, 0))

    @property
    def tray_weight(self) -> Lump:
        """Weigh the tray and its two tapered ribs, lying level."""
        width, length = self.tray_size
        ribs = 2 * RIB * (OVER_THE_HINGE + RIB_DEPTH + 12) / 2
        ends = (self.x, self.hinge, self.tray_level), (self.x, self.hinge - length, self.tray_level)
        return Lump.bar(ALUMINIUM, width * TRAY + ribs, *ends)

    @property
    def circle_weight(self) -> Lump:
        return Lump(self.inputs.circle_mass, (self.x, 0.0, self.tray_level))


@dataclass(frozen=True)
class Tray:
    station: Station
    swing: Swing

    @property
    def axis(self) -> Frame:
        """Return the coordinates of the shaft."""
        return self.station.hinge_frame.moved(z=-sum(self.swing.shaft.plan.bearings) / 2)

    @property
    def upstands(self) -> dict[str, Extent]:
        """List the plates that hold the bearings and the actuator, in the coordinates of the shaft."""
        unit, (first, second) = self.swing.shaft.unit, self.swing.shaft.plan.bearings
        floor = self.station.base - self.axis.origin[2]

        def upstand(z: Millimetres, half: Millimetres, above: Millimetres) -> Extent:
            return Extent((-half, floor, z), (half, above, z + WALL))

        outline = round_up(unit.length / 2), round_up(unit.boss / 2 + 5)
        flange = self.swing.actuator.size.bolt_spacing / 2 + 18
        return {
            "near_upstand": upstand(first + unit.centre, *outline),
            "far_upstand": upstand(second - unit.centre - WALL, *outline),
            "actuator_upstand": upstand(0.0, flange, flange),
        }

    @property
    def weight(self) -> Lump:
        station = self.station
        plates = (Lump.filling(STEEL, each) for each in self.upstands.values())
        hubs = (Lump.ring(STEEL, HUB_DIAMETER, hub.bore, hub.start, hub.end) for hub in self.swing.shaft.plan.hubs[1:])
        guides = 1e-9 * STEEL.density * 3 * WALL * GUIDE_WIDTH * station.inputs.stack_height
        on_axis = Lump.total([self.swing.weight, *plates, *hubs]).out_of(self.axis)
        return Lump.total([on_axis, station.tray_weight, Lump(guides, station.pile.middle)])


@dataclass(frozen=True)
class RackShape:
    """A slope with a stop at its foot, on one web."""

    station: Station

    @property
    def slope(self) -> Frame:
        """Return the coordinates of the tipped tray."""
        return self.station.hinge_frame.turned(TIPPED)

    @property
    def sheet(self) -> Extent:
        diameter, top = self.station.inputs.diameter, OVER_THE_HINGE - RACK_STEP
        half = round(0.3 * diameter)
        return Extent((-RACK_START - diameter - 20, top - 4, -half), (-RACK_START, top, half))

    @property
    def stop(self) -> Extent:
        (end, _), (_, top), (left, right) = self.sheet.spans
        return Extent((end, top, left), (end + 8, top + 80, right))

    @property
    def web(self) -> tuple[Point, Point]:
        """Return the higher and the lower corner of the web, under the sheet."""
        end, under = self.stop.high[0], self.sheet.low[1]
        return self.slope.point((max(-270, end / 2 - 30), under, 0)), self.slope.point((end + 10, under, 0))

    @property
    def foot(self) -> tuple[Millimetres, Millimetres]:
        """Return the Y of the middle of the square foot, and its side."""
        (_, near, _), (_, far, _) = self.web
        return round((near + far) / 2), round_up(far - near + 20, 10)

    @property
    def weight(self) -> Lump:
        (x, near, high), (_, far, low) = self.web
        middle, side = self.foot
        on_slope = Lump.total(Lump.filling(STEEL, plate) for plate in (self.sheet, self.stop)).out_of(self.slope)
        web = Lump.block(STEEL, (x - 4, x + 4), (near, far), (10.0, (high + low) / 2))
        return Lump.total([on_slope, web, Lump(1e-9 * STEEL.density * 10 * side**2, (x, middle, 5.0))])


@lru_cache(maxsize=4)
def size_tray(inputs: CutterInput) -> Sizing[Tray]:
    working, station = Working(), Station(inputs)
    rack = station.tray_level - (inputs.diameter + 130) * math.sin(TIPPED) - 90
    lowest = working.choose(
        "Room above the floor", "the lesser under the stack and the rack", min(station.base - 160, rack), LENGTH
    )
    working.at_least("floor_clearance", lowest, 0.0, remedy="Stack or rack reach the floor: raise working_height.")
    remedy = "Raise air_pressure, or lower diameter or thickness."
    return working.finish(Tray(station, element(working, "tray", lambda: _size_swing(station), "air_pressure", remedy)))


def _size_swing(station: Station) -> Sizing[Swing]:
    inputs, (width, length) = station.inputs, station.tray_size
    mass, circle = station.tray_weight.mass, inputs.circle_mass
    duty = RotaryActuatorInput(
        angle=PARKED,
        swing_time=SWING_TIME / 3600,
        arm_length=length,
        arm_mass=mass,
        torque=circle * GRAVITY * station.hinge,
        pressure=inputs.air_pressure,
        cycle_rate=inputs.output,
    )

    def carried(unit: BearingUnit, first: Millimetres, torque: NewtonMillimetres) -> Carried:
        half = unit.centre + WALL + inputs.radius + 15
        starts = first + half - width / 2 + 20, first + half + width / 2 - 20 - HUB
        hubs = tuple(
            Hub(f"hub{number}", start, HUB, unit.insert.bore, torque) for number, start in enumerate(starts, 1)
        )
        loads = (
            Load(name=hub.name, at=hub.middle, force=(0.0, -(mass + circle) * GRAVITY / 2), torque=-torque / 2)
            for hub in hubs
        )
        return first + 2 * half, hubs, tuple(loads)

    return size_swing(duty, UnitStyle.UCFL, carried, inputs.life)
