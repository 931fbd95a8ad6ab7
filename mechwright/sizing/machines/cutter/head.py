"""The cutter head: two shafts geared together, each with a disc on its nose. Along them, Z = 0 is the cutting plane."""

from dataclasses import dataclass, replace
from functools import lru_cache, partial

from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.inputs import Length
from mechwright.core.units import LENGTH, SPEED, Millimetres, NewtonMillimetres, Rpm, torque_from
from mechwright.sizing.actuators.drives.train import wheel_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.processes.shearing import Shear, record_shear
from mechwright.sizing.machines.protection import with_clutch
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import RUNNING, State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle, list_units
from mechwright.sizing.supports.shafts.line import Hub, LineShaft, ShaftPlan, end_bore, reach_of, size_line_shaft
from mechwright.sizing.supports.shafts.reactions import bolt_bearings, shaft_mass
from mechwright.sizing.supports.shafts.statics import Load
from mechwright.sizing.transmissions.gears.body import GearBody, gear_body
from mechwright.sizing.transmissions.gears.forces import mesh_forces
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput
from mechwright.sizing.transmissions.gears.pair import size_teeth
from mechwright.sizing.transmissions.masses import wheel_mass

JAM = State(Case.STALL, "cutters")
WALL, BETWEEN_WALLS = 20.0, 150.0  # mm
_LEAST_SHAFT, _LEAST_CENTRES, _LEAST_THROAT = 25.0, 90.0, 190.0  # mm; the last leaves room for the scrap hopper
_SHOCKS = 1.5  # on the torque of a steady cut
_LIGHTER = "Lower thickness or cutting_speed."
_OPENING = 1 / 3  # of the overlap: the most that the shafts may bend apart


@formula("Overlap of the cutters", symbol="u")
def cutter_overlap(D: Length, a: Length) -> Length:
    return D - a


@formula("Error of the overlap", symbol="Delta_u")
def overlap_error(u: Length, u_wanted: Length) -> Length:
    return abs(u - u_wanted)


@dataclass(frozen=True)
class CutterHead:
    working_height: Millimetres
    cutter_width: Millimetres
    shear: Shear
    gears: GearPair
    gear: GearBody
    speed: Rpm
    side_gap: Millimetres
    throat: Millimetres  # from the cutting plane to the front wall
    lower: LineShaft
    upper: LineShaft
    gearmotor: Gearmotor
    bearing_bolts: Bolts

    @property
    def axis(self) -> Frame:
        """Return the coordinates of the lower shaft. Their Y is up."""
        level = self.working_height + self.shear.overlap - self.shear.disc / 2
        return Frame((0, 0, level), z=(1, 0, 0), x=(0, 1, 0))

    @property
    def drop(self) -> Millimetres:
        """Return the height of the lower shaft above the table."""
        gear, bearing = self.gears.pinion.tip_diameter / 2 + 10, self.lower.unit.boss / 2 + 10
        return round_up(max(gear, bearing, self.gearmotor.housing.height + 4))

    @property
    def level(self) -> Millimetres:
        """Return the level of the table."""
        return self.axis.origin[2] - self.drop

    @property
    def walls(self) -> dict[str, Extent]:
        """List the two walls that hold the bearings, by the names of their feet."""
        half = round_up(self.lower.unit.length / 2 + 10, 5)
        top = self.level + round_up(self.drop + self.gears.centre_distance + self.upper.unit.boss / 2 + 10)
        faces = {"front_wall": -self.throat, "rear_wall": -self.throat - WALL - BETWEEN_WALLS}
        return {name: Extent((x - WALL, -half, self.level), (x, half, top)) for name, x in faces.items()}

    @property
    def drive_weight(self) -> Lump:
        place = self.axis.moved(z=self.lower.hub("drive").middle)
        return Lump(self.gearmotor.mass, place.point(self.gearmotor.centre))

    @property
    def weight(self) -> Lump:
        lumps = [self.drive_weight, *(Lump.filling(STEEL, wall) for wall in self.walls.values())]
        gear = wheel_mass(self.gear, STEEL, self.gears.pinion.pitch_diameter)
        for shaft, rise in ((self.lower, 0.0), (self.upper, self.gears.centre_distance)):
            own = [
                Lump(shaft_mass(shaft), (0.0, 0.0, (shaft.shape.start + shaft.shape.end) / 2)),
                Lump(gear.mass, (0.0, 0.0, shaft.hub("gear").middle)),
                Lump.ring(STEEL, self.shear.disc, shaft.hub("cutter").bore, 0.0, self.cutter_width),
            ]
            lumps.append(Lump.total(own).out_of(self.axis.moved(y=rise)))
        return Lump.total(lumps)

    def torque(self, state: State) -> NewtonMillimetres:
        """Return the torque that the gearmotor gives."""
        torques = {RUNNING: torque_from(self.shear.power, self.speed), JAM: self.gearmotor.stall_torque}
        return torques.get(state, 0.0)

    def cut(self, state: State) -> Wrench:
        """Return the force of the sheet on both discs. They draw it towards +Y."""
        rim = self.axis.point((0.0, self.shear.disc / 2, 0.0))
        return Wrench.at(rim, (0.0, -2 * self.torque(state) / self.shear.disc, 0.0))


@lru_cache(maxsize=4)
def size_cutter_head(inputs: CutterInput) -> Sizing[CutterHead]:
    """Size the head on the least bearings that hold. Their housings set the centres, and so the gears and discs."""
    listed = [unit for unit in list_units() if unit.style is UnitStyle.UCFL and unit.insert.bore >= _LEAST_SHAFT]
    if not (units := [unit for unit in listed if inputs.shaft_diameter in (None, unit.insert.bore)]):
        raise InputError(
            "no housed bearing has this bore", key="shaft_diameter", remedy="Give 25 to 60 mm, in steps of 5."
        )
    trials, refusals = [], []
    for unit in units:
        try:
            trials.append(_verify(inputs, unit))
        except InputError as refusal:
            refusals.append(refusal)
        if trials and trials[-1].ok:
            break
    if not trials:
        raise refusals[-1]
    return first_that_holds(trials)


def _verify(inputs: CutterInput, unit: BearingUnit, stall: NewtonMillimetres = 0.0) -> Sizing[CutterHead]:
    """Size the head on these bearings, with gears that take the torque `stall`."""
    working, bar = Working(), unit.insert.bore
    least = max(unit.boss + 4, _LEAST_CENTRES)
    given = (
        inputs.module * inputs.teeth
        if inputs.module and inputs.teeth
        else inputs.cutter_diameter and inputs.cutter_diameter - inputs.overlap
    )
    # The gears are sized for the largest discs that are likely to come of them.
    first = _shear(inputs, given or 1.1 * least)
    gears = element(
        working,
        "gears",
        lambda: _size_gears(inputs, first, least, bar, stall),
        "cutter_diameter",
        "Raise cutter_diameter, module or teeth, or leave them out.",
    )
    shear = _shear(inputs, gears.centre_distance)
    working.result("cutter_diameter", shear.disc, LENGTH)
    overlap = working.record(cutter_overlap(shear.disc, gears.centre_distance), result="overlap")
    remedy = "The gears and the cutters disagree: leave out cutter_diameter, or module and teeth."
    working.at_most("overlap_error", overlap_error(overlap, inputs.overlap), 0.1, remedy=remedy)
    remedy = "The bearings do not fit one above the other: raise cutter_diameter or teeth, or leave them out."
    centres = working.choose("Centre distance", "that of the gears", gears.centre_distance, LENGTH)
    working.at_least("centres", centres, unit.boss + 2, remedy=remedy)
    record_shear(working.about("shear"), shear)
    side_gap = working.result("side_gap", round(clamp(0.08 * inputs.thickness, 0.03, 0.3), 2), LENGTH)
    speed = working.result("cutter_speed", wheel_speed(shear.speed, shear.disc), SPEED)
    torque = torque_from(shear.power, speed)
    drive = element(
        working,
        "drive",
        lambda: size_gearmotor(torque, speed, frequency=inputs.frequency, inertia=2e4, power=inputs.motor_power),
        "cutting_speed",
        "Lower cutting_speed, or raise motor_power or leave it out.",
    )
    drive = with_clutch(working.about("drive"), drive, _SHOCKS * torque, _LIGHTER)
    if drive.stall_torque > stall:
        # The gears set the discs' size, and so the drive's. Settings rise in steps to the motor's peak, so this ends.
        return _verify(inputs, unit, drive.stall_torque)
    throat = working.result(
        "throat",
        round_up(max(inputs.corner - inputs.radius + unit.centre + reach_of(unit) + 10, _LEAST_THROAT), 5),
        LENGTH,
    )
    gear = gear_body(gears.pinion, bar, hub_right=max(0.0, bar + 6 - gears.pinion.face_width))
    mesh = mesh_forces(gears, torque / 2)

    def lay_out(_: BearingUnit, *, lower: bool) -> ShaftPlan:
        bearings = -throat - 2 * WALL - BETWEEN_WALLS - unit.centre, unit.centre - throat
        length = round_up(end_bore(bar) + 6)
        cutter = Hub("cutter", -length if lower else side_gap, length, end_bore(bar), torque / 2, ringed=True)
        teeth = Hub("gear", round(-throat - WALL - BETWEEN_WALLS / 2 - gear.length / 2), gear.length, bar, torque / 2)
        # The other shaft lies towards `side`. At both rims the sheet and the teeth move towards +X.
        side, driven = (1, -1) if lower else (-1, 1)
        on_disc = Load.off_axis("cutter", (0, side * shear.disc / 2, 0), (-torque / shear.disc, -side * shear.force, 0))
        pitch_point = 0, side * gears.centre_distance / 2, teeth.middle
        on_gear = Load.off_axis("gear", pitch_point, (driven * torque / gears.centre_distance, -side * mesh.radial, 0))
        loads = [replace(on_disc, deflection_limit=_OPENING * inputs.overlap / 2), on_gear]
        # Either disc may jam alone, and then takes the whole torque: twice its share.
        jammed = ShaftPlan(bearings, (teeth, cutter), tuple(loads)).stalling_at(2 * drive.stall_torque / torque)
        if not lower:
            return jammed
        hub = drive.hub(
            round(bearings[0] - reach_of(unit) - 5 - drive.half_width - drive.housing.shaft_length / 2), torque
        )
        driving = Load(name="drive", at=hub.middle, torque=-on_disc.torque - on_gear.torque)
        at_cutter, at_gear = jammed.stall_loads
        stall_loads = at_cutter, replace(at_gear, torque=0.0), replace(driving, torque=-at_cutter.torque)
        return ShaftPlan(bearings, (hub, *jammed.hubs), (*loads, driving), stall_loads)

    def shaft(name: str) -> LineShaft:
        plan = partial(lay_out, lower=name == "lower_shaft")
        return element(
            working,
            name,
            lambda: size_line_shaft(UnitStyle.UCFL, plan, speed=speed, life=inputs.life, diameter=bar),
            "shaft_diameter",
            "Raise shaft_diameter or leave it out; or raise overlap, or lower thickness or diameter.",
        )

    lower, upper = shaft("lower_shaft"), shaft("upper_shaft")
    bolts = element(working, "bearing_bolts", lambda: bolt_bearings((lower, upper), WALL), "thickness", _LIGHTER)
    sizes = inputs.working_height, inputs.cutter_width
    return working.finish(CutterHead(*sizes, shear, gears, gear, speed, side_gap, throat, lower, upper, drive, bolts))


def _shear(inputs: CutterInput, centres: Millimetres) -> Shear:
    disc = inputs.cutter_diameter or centres + inputs.overlap
    if not 0.1 <= disc - centres <= 8:
        cause = f"cutters of {disc:g} mm on centres of {centres:g} mm cannot cut"
        raise InputError(cause, key="cutter_diameter", remedy="Leave it out, or leave out module and teeth.")
    return Shear(disc, round(disc - centres, 6), inputs.thickness, inputs.shear_strength, inputs.cutting_speed)


def _size_gears(
    inputs: CutterInput, shear: Shear, least: Millimetres, bar: Millimetres, stall: NewtonMillimetres
) -> Sizing[GearPair]:
    speed = wheel_speed(shear.speed, shear.disc)
    duty: dict[str, object] = {
        "power": shear.power / 2,
        "speed": speed,
        "life": inputs.life,
        "service_factor": _SHOCKS,
        "peak_factor": max(1.0, stall / torque_from(shear.power / 2, speed)),
    }
    if inputs.teeth:
        duty |= {"module": inputs.module, "teeth": (inputs.teeth, inputs.teeth), "shift": (0, 0)}
    elif inputs.cutter_diameter:
        duty |= {"ratio": 1, "centre_distance": inputs.cutter_diameter - inputs.overlap}
    else:
        duty |= {"ratio": 1, "least_centre_distance": least, "least_root_diameter": 1.8 * bar}
    return size_teeth(GearPairInput.model_validate(duty | {"backlash": 0.3})).with_results(
        "module", "centre_distance", "face_width", "pinion.teeth"
    )
