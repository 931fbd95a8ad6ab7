"""The driven end, which takes the thrust, and the tail.

From left to right: a keyed end, a thread for two lock nuts, the journal, a collar, the power thread and the tail.
Z = 0 is the collar's face. Where the thread is large enough, all of it can be turned from threaded bar.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres, Newtons, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fasteners import LockNutSize, lock_nuts
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, list_bearings
from mechwright.sizing.supports.bearings.rating import BearingDuty, rate_bearing
from mechwright.sizing.supports.bearings.seats import shaft_seat
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import pitch_line_speed, round_bar_stress
from mechwright.sizing.transmissions.gears.hubs import keyseat
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput, Tail, Thrust
from mechwright.sizing.transmissions.screws.rubbing import Rubbing
from mechwright.sizing.transmissions.screws.thread import PowerThread

END_PLAY = 0.1  # mm, between a thrust bush and the lock nut
TAIL_GAP = 2.0  # mm, for the screw to grow
ROLLING_FRICTION = 0.002  # at the bore
_DRIVE_ENDS = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 35, 38, 42, 45, 48, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95)
_TAILS = (3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95)
_OVERHANG = 1.0  # of the outer bearing beyond its journal, so that the lock nut reaches it
_LOCK_NUT_YIELD = 235.0  # MPa, of a mild steel
_USUAL_LIFE = 1000.0  # h
_LARGER = "Raise diameter."


@formula("Pressure on the collar", symbol="p")
def _collar_pressure(F: Force, D: Length, d: Length) -> Stress:
    return 4 * F / (math.pi * (D**2 - d**2))


@formula("Torque lost where the thrust is taken", symbol="T_c")
def thrust_friction(F: Force, mu: Number, d_c: Length) -> Torque:
    return F * mu * d_c / 2


@formula("Equivalent stress of the shear in the lock nut's thread", method="von Mises", symbol="sigma_v")
def _lock_nut_stress(F: Force, D_1: Length, B: Length, P: Length) -> Stress:
    tau = F / (0.75 * math.pi * D_1 * (B - P))
    return math.sqrt(3) * tau


@dataclass(frozen=True, kw_only=True)
class BushShape:
    bore: Millimetres
    length: Millimetres
    face_diameter: Millimetres = 0.0  # that a collar rubs on

    @property
    def diameter(self) -> Millimetres:
        return round_up(1.15 * self.bore + 4)

    @property
    def flange_thickness(self) -> Millimetres:
        return round_up(2 + max(self.bore, self.face_diameter) / 15)

    @property
    def flange_diameter(self) -> Millimetres:
        return max(self.face_diameter, self.diameter + 2 * self.flange_thickness)


@dataclass(frozen=True, kw_only=True)
class DrivenEnd:
    lock_nut: LockNutSize
    support: Bearing | BushShape  # of bearings there are two, back to back
    key: ParallelKey
    torque: NewtonMillimetres  # of its friction, under the load

    @property
    def rib(self) -> Millimetres:
        """Return the width of the housing's rib, between the bearings' outer rings."""
        return round_up(0.4 * self.lock_nut.diameter + 4)

    @property
    def length(self) -> Millimetres:
        """Return the length from the collar to the lock nuts."""
        if isinstance(self.support, Bearing):
            return 2 * self.support.width + self.rib
        return self.support.length + END_PLAY


def size_driven_end(inputs: PowerScrewInput, thread: PowerThread) -> Sizing[DrivenEnd]:
    return first_that_holds(_verify(inputs, thread, nut, support) for nut, support in _supports(inputs, thread))


def tail_bush(inputs: PowerScrewInput, thread: PowerThread) -> BushShape | None:
    """Size the tail's bush. The nut goes on over the tail, so the bore is under the thread's root."""
    if inputs.tail is Tail.FREE:
        return None
    bore = float(max(size for size in _TAILS if size <= max(3, thread.root_diameter - 0.4)))
    return BushShape(bore=bore, length=round_up(0.8 * bore + 6, 2))


def screw_shape(thread: PowerThread, length: Millimetres, end: DrivenEnd, tail: BushShape | None) -> ShaftShape:
    """Shape the screw, with both threads at their outside diameters. `length` is that of the power thread."""
    nut, key, support = end.lock_nut, end.key, end.support
    edge = 0.5 if nut.diameter < 20 else 1.0
    if isinstance(support, Bearing):
        fit, fillet, collar = shaft_seat(support), support.largest_fillet, round_up(support.shaft_shoulder)
    else:
        fit, fillet, collar = tolerance(nut.diameter, "f7"), 0.4, support.face_diameter
    if collar <= thread.diameter:
        collar = thread.diameter
    seat = ShaftStep(
        name="drive",
        diameter=key.diameter,
        length=key.length + 7,
        role=Role.HUB_SEAT,
        tolerance=tolerance(key.diameter, "h6"),
        fillet=0.4,
        chamfer=edge,
        keyseats=(keyseat(key, key.length + 6),),
    )
    relief = _relief_width(nut)
    left = (
        seat,
        ShaftStep(name="lock", diameter=nut.diameter, length=2 * nut.width + 4 - relief + _OVERHANG, chamfer=edge),
        ShaftStep(name="relief", diameter=_relief_diameter(nut), length=relief, fillet=0.4),
        ShaftStep(
            name="journal",
            diameter=nut.diameter,
            length=round(end.length - _OVERHANG, 1) if isinstance(support, Bearing) else support.length - _OVERHANG,
            role=Role.JOURNAL,
            tolerance=fit,
            fillet=fillet,
        ),
    )
    right = [
        ShaftStep(name="collar", diameter=collar, length=round_up(max(4, 0.25 * collar)), role=Role.COLLAR),
        ShaftStep(
            name="undercut",
            diameter=round_down(thread.root_diameter - 0.2, 0.1),
            length=round_up(1.5 * thread.lead + 1),
            fillet=round_down(thread.pitch / 4, 0.1),
        ),
        ShaftStep(name="thread", diameter=thread.diameter, length=length, chamfer=round_down(thread.pitch / 4, 0.1)),
    ]
    if tail:
        fit, span = tolerance(tail.bore, "f7"), tail.length + 2 * TAIL_GAP
        right.append(
            ShaftStep(
                name="tail", diameter=tail.bore, length=span, role=Role.JOURNAL, tolerance=fit, fillet=0.4, chamfer=0.5
            )
        )
    return ShaftShape(steps=(*left, *right), start=-round(sum(step.length for step in left), 6))


def _relief_diameter(nut: LockNutSize) -> Millimetres:
    return round(round_down(nut.diameter - 1.55 * nut.pitch, 0.1), 1)


def _relief_width(nut: LockNutSize) -> Millimetres:
    return round_up(2 * nut.pitch + 0.5)


def _supports(inputs: PowerScrewInput, thread: PowerThread) -> Iterator[tuple[LockNutSize, Bearing | BushShape]]:
    """List the supports, from the largest journal that the thread's core holds to one a little over the thread."""
    nuts = lock_nuts()
    least = max((nut.diameter for nut in nuts if nut.diameter <= thread.root_diameter), default=nuts[0].diameter)
    suitable = [nut for nut in nuts if least <= nut.diameter <= thread.diameter + 5]
    if inputs.thrust is Thrust.BEARINGS:
        for nut in suitable:
            for type in (BearingType.ANGULAR_CONTACT, BearingType.TAPERED):
                yield from ((nut, bearing) for bearing in list_bearings(type, nut.diameter))
        return
    for nut in suitable:
        bush = BushShape(
            bore=nut.diameter, length=round_up(1.5 * nut.diameter + 4, 2), face_diameter=_collar(inputs, thread, nut)
        )
        if bush.face_diameter >= nut.diameter + 4:
            yield nut, bush
        elif nut is suitable[0]:
            raise InputError(
                f"it leaves no face round the journal of {nut.diameter:g} mm that this screw needs",
                key="collar_diameter",
                remedy=f"Give {nut.diameter + 2:g} mm or more, or leave it out.",
            )


def _collar(inputs: PowerScrewInput, thread: PowerThread, nut: LockNutSize) -> Millimetres:
    """Choose the outside diameter of the collar."""
    if inputs.collar_diameter:
        return round(2 * inputs.collar_diameter - nut.diameter, 2)
    bore, outside = nut.diameter, round_up(max(1.4 * nut.diameter + 2, thread.diameter), 2)
    while outside < 3 * bore + 10:
        permitted = Rubbing(inputs).permitted(surface_speed((outside + bore) / 2, inputs.speed_of(thread)))
        if inputs.load <= permitted * math.pi / 4 * (outside**2 - bore**2):
            break
        outside += 2
    return outside


def _verify(
    inputs: PowerScrewInput, thread: PowerThread, nut: LockNutSize, support: Bearing | BushShape
) -> Sizing[DrivenEnd]:
    working, load = Working(), inputs.load
    nut.report_to(working)
    working.result("lock_nut", nut.designation)
    friction = _rate_support(working, inputs, thread, support)
    torque = thread.raising_torque(load, inputs.friction, friction)
    material = inputs.material.at_thickness(thread.diameter)
    neck = _relief_diameter(nut)
    diameter = float(max(size for size in _DRIVE_ENDS if size <= neck))
    duty = KeyInput(torque=torque, diameter=diameter, shaft_material=material, safety_factor=inputs.safety_factor)
    key = size_key(duty.model_copy(update={"hub_length": round_up(2 * diameter)}), Case.RUNNING)
    if key.dimensions.length < 1.2 * diameter:  # a hub needs some length to sit square
        given = next(length for length in key.dimensions.section.lengths if length >= 1.2 * diameter)
        key = size_key(duty.model_copy(update={"length": given}), Case.RUNNING)
    working.about("key").include(key.with_remedy(_LARGER))
    working.result("drive_diameter", diameter, LENGTH)
    core = diameter - key.dimensions.section.shaft_depth
    pull = load if inputs.thrust is Thrust.BEARINGS else 0.0
    sections = (("drive_end", "beside the keyway", core, 0.0), ("relief", "in the lock nuts' relief", neck, pull))
    running = working.in_case(Case.RUNNING)
    for name, where, size, force in sections:
        stress = working.record(round_bar_stress(force, 0.0, torque, size), title=f"Stress {where}")
        check_stress(running, name, material.yield_strength, stress, inputs.safety_factor, _LARGER)
    if pull:
        check_lock_nut(running, nut, material, pull, inputs.safety_factor, _LARGER)
    return working.finish(DrivenEnd(lock_nut=nut, support=support, key=key.dimensions, torque=friction))


def check_lock_nut(
    working: Working, nut: LockNutSize, screw: Material, pull: Newtons, least: float, remedy: str
) -> None:
    """Check the thread of a lock nut, or of the screw if that is weaker, against stripping."""
    nut.report_to(working)
    stress = _lock_nut_stress(pull, nut.tap_drill, nut.width, nut.pitch)
    check_stress(working, "lock_nut", min(screw.yield_strength, _LOCK_NUT_YIELD), stress, least, remedy)


def _rate_support(
    working: Working, inputs: PowerScrewInput, thread: PowerThread, support: Bearing | BushShape
) -> NewtonMillimetres:
    """Rate whatever takes the thrust, and return the torque of its friction."""
    load, speed = inputs.load, inputs.speed_of(thread)
    if isinstance(support, Bearing):
        duty = BearingDuty(
            radial_load=0.0, axial_load=load, speed=speed, life=inputs.life or _USUAL_LIFE, static_safety=1.5
        )
        rate_bearing(working.about("bearing").in_case(Case.RUNNING), support, duty, remedy=_LARGER)
        friction, diameter = ROLLING_FRICTION, support.bore
    else:
        friction, diameter = inputs.collar_friction or inputs.friction, (support.face_diameter + support.bore) / 2
        collar = working.about("collar")
        collar.result("diameter", diameter, LENGTH)
        pressure = collar.record(_collar_pressure(load, support.face_diameter, support.bore), result="pressure")
        remedy = 'Raise collar_diameter, or set thrust = "bearings".'
        Rubbing(inputs).rate(collar, pressure, pitch_line_speed(diameter, speed), remedy)
    return working.record(thrust_friction(load, friction, diameter), result="thrust_torque")
