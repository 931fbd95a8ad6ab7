"""The fixed post, its two tapered bearings, and the drum that turns on them. Levels are above the deck."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import (
    FORCE,
    FREQUENCY,
    GRAVITY,
    INERTIA,
    LENGTH,
    MASS,
    STRESS,
    TORQUE,
    Millimetres,
    NewtonMillimetres,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.lathe.drive import TableDrive
from mechwright.sizing.machines.lathe.inputs import LatheInput
from mechwright.sizing.machines.lathe.table import Table
from mechwright.sizing.machines.processes.turning import PASSIVE_SHARE
from mechwright.sizing.mechanics.rotors import Rotor, annulus, separation, together
from mechwright.sizing.mechanics.stall import STALL_SAFETY, yield_safety
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, list_bearings
from mechwright.sizing.supports.bearings.loads import pair_axial_loads
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.transmissions.belts.sections import Grooves

POST_STEEL, DRUM_IRON = find_material("C45"), find_material("EN-GJL-250")
FLANGE, WEB, RIM = 30.0, 25.0, 18.0  # mm
BOLTS, BOLT = 8, find_thread(16)  # in the post's flange
SHARE = 0.15  # of the accuracy, for each of post, base, column and tool bar; the rest is for bearings and guides
_LEAST_BORE: Millimetres = 70.0
_PRELOAD, _FRICTION = 0.7, 0.15
_SEPARATION, _SOFTER = 0.2, 0.75


@dataclass(frozen=True)
class Post:
    bearing: Bearing
    grooves: Grooves
    foot: Millimetres  # the level of the lower bearing
    length: Millimetres  # over both bearings
    deflection: Millimetres = 0.0

    @property
    def hub(self) -> Millimetres:
        return round_up(self.bearing.outside_diameter + 110, 10)

    @property
    def flange(self) -> Millimetres:
        return round_up(self.bearing.bore + 150, 10)

    @property
    def top(self) -> Millimetres:
        return self.foot + self.length

    @property
    def belt_level(self) -> Millimetres:
        return self.foot + self.length / 2

    @property
    def drum(self) -> Rotor:
        rim, density = self.grooves.root_diameter - 2 * RIM, DRUM_IRON.density
        sizes = (
            (self.grooves.datum_diameter, rim, self.grooves.width),
            (rim, self.hub, WEB),
            (self.hub, self.bearing.housing_shoulder, self.length),
        )
        return together(annulus(*each, density, self.belt_level) for each in sizes)


def size_post(inputs: LatheInput, table: Table, drive: TableDrive) -> Sizing[Post]:
    listed = [each for each in list_bearings(BearingType.TAPERED) if each.series == "320" and each.bore >= _LEAST_BORE]
    bearings = [each for each in listed if inputs.post_diameter in (None, each.bore)]
    if not bearings:
        raise InputError(f"its bearings come with bores of {', '.join(f'{each.bore:g}' for each in listed)} mm")
    return first_that_holds(_verify(inputs, table, drive, bearing) for bearing in bearings)


def _verify(inputs: LatheInput, table: Table, drive: TableDrive, bearing: Bearing) -> Sizing[Post]:
    working, grooves, force = Working().in_case(Case.RUNNING), drive.belts.grooves[1], inputs.cut.force
    length = round_up(max(1.6 * bearing.bore, grooves.width + 30), 10)
    # The belts run high enough for the drive's lower bearing.
    post = Post(bearing, grooves, max(FLANGE + 25, round_up(10 - drive.shaft.shape.start - length / 2, 5)), length)
    working.result("diameter", bearing.bore, LENGTH)
    working.result("bearings", bearing.designation)
    bearing.report_to(working)
    tool = post.top + table.work_level + inputs.height
    rotor = _rotor(inputs, table, post, inputs.heaviest)
    working.result("turning_mass", rotor.mass, MASS)
    working.result("inertia", rotor.inertia, INERTIA)
    side, feed_moment = force * math.hypot(1, PASSIVE_SHARE), PASSIVE_SHARE * force * inputs.blank_diameter / 2
    _rate_bearings(working, inputs, post, rotor, (drive.pull, side, feed_moment), tool)
    moment = working.step(
        "Moment at the post's foot",
        "Fb zb + F zt + Ff r",
        drive.pull * post.belt_level + side * tool + feed_moment,
        TORQUE,
        given={"Fb": (drive.pull, FORCE), "F": (side, FORCE), "zt": (tool, LENGTH)},
        method="belts, tool and feed all taken in one plane",
    )
    stress = working.step(
        "Stress in the post",
        "2 (32 M / (pi d^3))",
        2 * 32 * moment / (math.pi * bearing.bore**3),
        STRESS,
        method="doubled for the shoulder",
    )
    strength = POST_STEEL.at_thickness(post.flange).yield_strength
    working.at_most("stress", stress, strength / 3, STRESS, remedy="")
    # The tool's forces rise with the torque. To raise the belts' pull as much is on the safe side.
    stall = drive.gearmotor.stall_torque * drive.belts.loop.large / drive.belts.loop.small
    with recording(working):
        safety = yield_safety(strength, stress * stall / inputs.cut.torque)
    working.in_case(Case.STALL).at_least("stall_yield", safety, STALL_SAFETY, remedy="")
    _rate_bolts(working, inputs, table, post, moment, stall)
    stiffness = POST_STEEL.elastic_modulus * math.pi * bearing.bore**4 / 64
    free = tool - FLANGE
    deflection = working.step(
        "Give of the post at the tool",
        "Fp (h^3 - (h - l)^3) / (3 E I)",
        PASSIVE_SHARE * force * (free**3 - (tool - post.top) ** 3) / (3 * stiffness),
        LENGTH,
        given={"h": (free, LENGTH), "l": (post.top - FLANGE, LENGTH)},
        result="give",
    )
    working.at_most("give", deflection, SHARE * inputs.accuracy, LENGTH, remedy="")
    _check_resonance(working, inputs, table, post, stiffness, drive.motor_speed / 60)
    working.in_case(None).at_least("drum_room", grooves.root_diameter - 2 * RIM, post.hub + 20, LENGTH, remedy="")
    return working.finish(Post(bearing, grooves, post.foot, length, deflection))


def _rotor(inputs: LatheInput, table: Table, post: Post, work: float) -> Rotor:
    ring = Rotor(work, work * inputs.ring.inertia / inputs.ring.mass, post.top + table.work_level + inputs.height / 2)
    return together([post.drum, Rotor(table.rotor.mass, table.rotor.inertia, post.top + table.rotor.level), ring])


def _rate_bearings(
    working: Working, inputs: LatheInput, post: Post, rotor: Rotor, loads: tuple[float, float, float], tool: Millimetres
) -> None:
    (pull, side, moment), bearing = loads, post.bearing
    outward = bearing.pressure_centre - bearing.width
    lower, span = post.foot - outward, post.length + 2 * outward
    tipping = (side * (tool - lower) + moment) / span
    radial = pull / 2 + abs(tipping - side), pull / 2 + tipping
    axial = pair_axial_loads(
        bearing, radial[0], bearing, radial[1], rotor.mass * GRAVITY + PASSIVE_SHARE * inputs.cut.force
    )
    for name, across, along in zip(("lower_bearing", "upper_bearing"), radial, axial, strict=True):
        duty = BearingDuty(
            radial_load=across, axial_load=along, speed=inputs.cut.speed, life=inputs.life, static_safety=3
        )
        rate_bearing(own := Working(), bearing, duty)
        working.about(name).include(
            own.finish(None).without_warnings().with_results("radial_load", "axial_load", "life")
        )


def _rate_bolts(
    working: Working, inputs: LatheInput, table: Table, post: Post, moment: float, stall: NewtonMillimetres
) -> None:
    pull = working.step(
        "Pull on the worst bolt of its flange", "4 M / (n D)", 4 * moment / (BOLTS * (post.flange - 40)), FORCE
    )
    working.at_most("bolts", pull, _PRELOAD * BOLT.proof_load() / 2, FORCE, remedy="")
    grip = table.arms * _FRICTION * _PRELOAD * BOLT.proof_load() * (post.hub - 40) / 2
    working.step(
        "Torque that the table's bolts hold by friction", "n mu Fv D / 2", grip, TORQUE, given={"mu": _FRICTION}
    )
    working.at_least("table_bolts", grip, 1.5 * inputs.cut.torque, TORQUE, remedy="")
    working.in_case(Case.STALL).at_least("stall_table_bolts", grip, stall, TORQUE, remedy="")


def _check_resonance(
    working: Working, inputs: LatheInput, table: Table, post: Post, stiffness: float, motor: float
) -> None:
    """The table rocks on the post. The mode moves with the work's mass, so the motor must keep out of a band."""

    def mode(work: float) -> float:
        rotor, free = _rotor(inputs, table, post, work), post.belt_level - FLANGE
        rocking = rotor.inertia / 2 + rotor.mass * (rotor.level - FLANGE - free / 2) ** 2
        return math.sqrt(1000 * stiffness / (post.top - FLANGE) / rocking) / math.tau

    low, high = mode(inputs.heaviest), mode(inputs.ring.mass)
    method = "a rigid table on the bending post; bearings and deck are taken to lower it by up to a quarter"
    working.step(
        "First mode, with the heaviest work",
        "sqrt(E I / (l J)) / (2 pi)",
        low,
        FREQUENCY,
        method=method,
        result="natural_frequency",
    )
    apart = 0.0 if _SOFTER * low <= motor <= high else separation(motor, (_SOFTER * low, high))
    working.result("motor_separation", apart)
    working.at_least("motor_separation", apart, _SEPARATION, remedy="")
