"""The two ends of a screw conveyor: the bearing at the tail, and the drive on a shelf at the outlet.

Z runs up the casing from the tail, and Y towards the lid. The shelf lies on two gussets, on the end plate.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import GRAVITY, Kilograms, Millimetres, NewtonMillimetres, Newtons, Rpm
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import FLANGE_BOLTS, JOINT, LIP, RIM, STEEL, Casing
from mechwright.sizing.machines.conveyors.drive import PAD, include_bolts, on_drive_feet, size_mounted_shaft
from mechwright.sizing.machines.conveyors.duty import GearedInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, STALL, State, governing, usage
from mechwright.sizing.mechanics.wrench import Wrench, summed
from mechwright.sizing.structures.mounts.bolts import CLASSES, Bolts, bolt_down, size_bolts
from mechwright.sizing.structures.mounts.foot import Backing, Foot
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup
from mechwright.sizing.supports.bearings.feet import unit_foot
from mechwright.sizing.supports.bearings.rating import BearingDuty
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, size_unit
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, mounting_height, reach_of
from mechwright.sizing.supports.shafts.reactions import bearing_loads, shaft_mass
from mechwright.sizing.supports.shafts.statics import Load

_GUSSET_DEPTH = 0.25  # of the shelf's length


@formula(
    "Safety of the shelf against yield", symbol="S", method="A strip between the gussets, under the reducer's feet"
)
def shelf_safety(R_e: Stress, F: Force, T: Torque, s: Length, L: Length, b: Length, t: Length) -> Number:
    M = (F / 2 + T / L) * (L - s) / 2
    return R_e * b * t**2 / (6 * M)


@formula("Safety of the end plate against yield", symbol="S", method="Bent over its whole width by the shelf")
def wall_safety(R_e: Stress, M: Torque, b: Length, t: Length) -> Number:
    return R_e * b * t**2 / (6 * M)


@formula("Safety of the gussets at the end plate", symbol="S", method="The torque is a couple of forces on the two")
def gusset_safety(R_e: Stress, M: Torque, T: Torque, e: Length, L: Length, h: Length, t: Length) -> Number:
    return R_e * t * h**2 / (6 * (M / 2 + T * e / L))


@dataclass(frozen=True, kw_only=True)
class ScrewDuty:
    torque: NewtonMillimetres  # while running
    starting: float  # the torque at a loaded start, over that
    speed: Rpm
    thrust: Newtons  # while running
    mass: Kilograms  # of one span of the screw, which each end is taken to carry


@dataclass(frozen=True)
class Shelf:
    shaft: LineShaft
    gearmotor: Gearmotor
    casing: Casing
    plate: Millimetres  # of the shelf, its gussets and both end plates

    @property
    def drop(self) -> Millimetres:
        """Return the distance from the shaft to the shelf."""
        return mounting_height(self.gearmotor.housing.height, self.shaft.unit.centre)

    @property
    def half_width(self) -> Millimetres:
        """Return half its width, which leaves room for the nuts between the gussets."""
        return round_up(max(self.shaft.unit.length, self.gearmotor.housing.length) / 2 + self.gusset + 15)

    @property
    def z(self) -> tuple[Millimetres, Millimetres]:
        end = round_up(self.shaft.hub("drive").middle + self.gearmotor.housing.width / 2 + 10)
        return self.casing.joints[-1] + self.plate, end

    @property
    def gusset(self) -> Millimetres:
        """Return the thickness of a gusset."""
        return 8.0 if self.plate == PAD else PAD

    @property
    def gusset_depth(self) -> Millimetres:
        """Return its depth at the end plate. At its tip it has half of that."""
        return round_up(max(100, _GUSSET_DEPTH * (self.z[1] - self.z[0]), 8 * self.plate), 20)

    @property
    def wall(self) -> Extent:
        """Return the room of the end plate."""
        half = max(self.casing.half + LIP, self.half_width + 10)
        bottom = min(self.casing.bottom - RIM, -self.drop - self.plate - self.gusset_depth - 10)
        return Extent((-half, bottom, self.z[0] - self.plate), (half, self.casing.top + RIM, self.z[0]))

    @property
    def mass(self) -> Kilograms:
        """Return the mass of the shelf and its gussets."""
        section = 2 * self.half_width * self.plate + 1.5 * self.gusset_depth * self.gusset
        return 1e-9 * STEEL.density * section * (self.z[1] - self.z[0])


@dataclass(frozen=True)
class ScrewEnds:
    shelf: Shelf
    tail_unit: BearingUnit
    tail_bolts: Bolts
    unit_bolts: Bolts
    feet_bolts: Bolts
    flange_bolts: Bolts
    throat: Millimetres

    @property
    def plate(self) -> Millimetres:
        return self.shelf.plate

    @property
    def gearmotor(self) -> Gearmotor:
        return self.shelf.gearmotor

    @property
    def weights(self) -> tuple[Lump, Lump]:
        """Weigh the two ends, in the conveyor's coordinates."""
        shelf, casing = self.shelf, self.shelf.casing
        plate = 1e-9 * STEEL.density * 2 * (casing.half + LIP) * (casing.top - casing.bottom + 2 * RIM) * self.plate
        place = ORIGIN.moved(z=shelf.shaft.hub("drive").middle)
        head = [
            Lump.filling(STEEL, shelf.wall),
            Lump(shelf.mass + shaft_mass(shelf.shaft), (0.0, 0.0, sum(shelf.z) / 2)),
            Lump(self.gearmotor.mass, self.gearmotor.centre).out_of(place),
        ]
        along = casing.frame @ Frame(z=(1, 0, 0), x=(0, 1, 0))
        return Lump(plate + self.tail_unit.mass).out_of(along), Lump.total(head).out_of(along)


def size_screw_ends(
    working: Working, inputs: GearedInput, casing: Casing, duty: ScrewDuty, drive: Gearmotor
) -> ScrewEnds:
    peak_factor = drive.stall_torque / duty.torque
    carried = BearingDuty(
        radial_load=duty.mass * GRAVITY,
        axial_load=duty.thrust,
        speed=duty.speed,
        life=inputs.life,
        peak_factor=peak_factor,
    )
    tail_unit = element(
        working,
        "tail_bearing",
        lambda: size_unit(UnitStyle.UCF, carried).without_warnings().in_case(Case.STALL),
        "length",
        "Lower length, lift or life.",
    )
    on_tail = {
        state: Wrench((0.0, -duty.mass * GRAVITY, -factor * duty.thrust))
        for state, factor in ((RUNNING, 1.0), (STALL, peak_factor))
    }

    def lay_out(plate: Millimetres, unit: BearingUnit) -> ShaftPlan:
        torque, end = duty.starting * duty.torque, casing.joints[-1]
        bore, reach = end_bore(unit.insert.bore), reach_of(unit)
        length = round_up(1.6 * bore + 5)
        hub = Hub("screw", end - 5 - length, length, bore, torque, peak=drive.stall_torque)
        first = end + plate + reach + 8
        last = first + 2 * reach + 50
        driven = drive.hub(last + reach + 3 + round_up(drive.half_width - drive.housing.shaft_length / 2), torque)

        def loads(torque: NewtonMillimetres) -> tuple[Load, Load]:
            screw = Load(name="screw", at=hub.middle, force=(0.0, -duty.mass * GRAVITY), torque=torque)
            return screw, Load(name="drive", at=driven.middle, torque=-torque)  # it turns clockwise

        return ShaftPlan((first, last), (hub, driven), loads(torque), loads(drive.stall_torque))

    def mount(shaft: LineShaft, plate: Millimetres) -> Sizing[ScrewEnds]:
        return _rate_ends(Shelf(shaft, drive, casing, plate), tail_unit, on_tail)

    return size_mounted_shaft(working, ("drive_shaft", "ends"), inputs, UnitStyle.UCP, duty.speed, lay_out, mount)


def _rate_ends(shelf: Shelf, tail_unit: BearingUnit, on_tail: Mapping[State, Wrench]) -> Sizing[ScrewEnds]:
    working, shaft, drive, casing = Working(), shelf.shaft, shelf.gearmotor, shelf.casing
    down = (0.0, -math.cos(casing.incline), -math.sin(casing.incline))

    def under(height: Millimetres, *, tapped: bool) -> Backing:
        return Backing((shelf.drop - height, shelf.plate) if shelf.drop > height else (shelf.plate,), tapped)

    foot = unit_foot(tail_unit, ORIGIN.flipped())
    tail_bolts = include_bolts(working, "tail_bolts", bolt_down(foot, Backing((shelf.plate,), True), on_tail))
    on_bearings = bearing_loads(shaft)
    feet = (unit_foot(shaft.unit, Frame((0, 0, z))) for z in shaft.plan.bearings)
    trials = [
        bolt_down(each, under(shaft.unit.centre, tapped=True), load)
        for each, load in zip(feet, on_bearings, strict=True)
    ]
    unit_bolts = include_bolts(working, "bearing_bolts", max(trials, key=lambda each: max(map(usage, each.checks))))
    place = Frame((0, 0, shaft.hub("drive").middle))
    on_feet = on_drive_feet(drive, place, shaft, down)
    foot = replace(drive.foot, frame=place @ drive.foot.frame)
    feet_bolts = include_bolts(
        working, "drive_bolts", bolt_down(foot, under(drive.housing.height, tapped=False), on_feet)
    )
    own = Wrench.weight(shelf.mass + shaft_mass(shaft), (0.0, -shelf.drop, sum(shelf.z) / 2), down)
    on_wall = {state: load + own for state, load in summed(*on_bearings, on_feet).items()}
    throat = _rate_shelf(working.about("shelf"), shelf, on_wall, {s: w.into(foot.frame) for s, w in on_feet.items()})
    flanges = first_that_holds(_bolt_flanges(shelf, size, on_wall, on_tail) for size in FLANGE_BOLTS)
    flange_bolts = working.include(flanges)
    return working.finish(ScrewEnds(shelf, tail_unit, tail_bolts, unit_bolts, feet_bolts, flange_bolts, throat))


def _rate_shelf(
    working: Working, shelf: Shelf, on_wall: Mapping[State, Wrench], on_feet: Mapping[State, Wrench]
) -> Millimetres:
    """Check the shelf, its gussets and the end plate, and return the throat of the gussets' welds."""
    box, plate, depth = shelf.gearmotor.housing, shelf.plate, shelf.gusset_depth
    strength = STEEL.at_thickness(plate).yield_strength
    span, arm = 2 * shelf.half_width - shelf.gusset, shelf.shaft.hub("drive").middle - shelf.z[0]
    rated, on_weld = {}, {}
    for state, load in on_wall.items():
        root = load.into(Frame((0.0, -shelf.drop, shelf.z[0])))
        bending, torque = abs(root.moment[0]), abs(root.moment[2])
        force, turning = abs(on_feet[state].force[2]), abs(on_feet[state].moment[1])
        safeties = {
            "yield": shelf_safety(strength, force, turning, box.foot_length, span, box.width, plate),
            "gussets.yield": gusset_safety(strength, bending, torque, arm, span, depth, shelf.gusset),
            "end_plate.yield": wall_safety(strength, bending + torque * arm / span, 2 * shelf.wall.high[0], plate),
        }
        own = Working()
        for name, safety in safeties.items():
            own.at_least(name, safety, state.safety, remedy="")
        rated[state] = own.finish(None)
        on_weld[state] = Wrench(
            (0.0, abs(root.force[1]) / 2 + torque / span, 0.0), (bending / 2 + torque * arm / span, 0, 0)
        )
    working.include(governing(rated))
    fillets = WeldGroup(tuple(((x, -depth / 2), (x, depth / 2)) for x in (-shelf.gusset / 2, shelf.gusset / 2)))
    return working.about("weld").include(size_fillets(fillets, on_weld, (shelf.gusset, plate), STEEL))


def _bolt_flanges(
    shelf: Shelf, size: Millimetres, on_wall: Mapping[State, Wrench], on_tail: Mapping[State, Wrench]
) -> Sizing[Bolts]:
    """Rate the bolts of both end plates, in the least class that serves for both. All the flanges get those."""
    casing = shelf.casing
    foot = Foot(
        low=(-casing.half - LIP, casing.bottom - RIM),
        high=(casing.half + LIP, casing.top + RIM),
        thickness=shelf.plate,
        holes=casing.flange_holes,
        bolt=size,
        tapped=True,
    )
    ends = {
        "flange_bolts": {state: load.into(Frame((0, 0, casing.joints[-1]))) for state, load in on_wall.items()},
        "tail_flange_bolts": {state: load.into(ORIGIN.flipped()) for state, load in on_tail.items()},
    }

    def rate(grade: str) -> Sizing[Bolts]:
        working = Working()
        bolts = [
            include_bolts(working, name, size_bolts(foot, Backing((JOINT,)), loads, grade=grade))
            for name, loads in ends.items()
        ]
        return working.finish(bolts[0])

    return first_that_holds(map(rate, CLASSES))
