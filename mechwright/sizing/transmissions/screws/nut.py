"""The flanged nut: its length for wear, and its body, flange and screws for strength."""

import math
from dataclasses import dataclass

from mechwright.core.units import FORCE, LENGTH, STRESS, Millimetres, surface_speed
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fasteners import BoltType, Thread, threads
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.rubbing import Rubbing
from mechwright.sizing.transmissions.screws.thread import PowerThread

_USUAL_LENGTH, _USEFUL_LENGTH = 1.5, 2.5  # in diameters; errors of pitch keep the rest of a longer nut from bearing
_CARRIAGE = find_material("S235")
_STRONGER = "Raise diameter, or choose a stronger nut_material."


@dataclass(frozen=True, kw_only=True)
class NutShape:
    thread: PowerThread
    material: Material
    length: Millimetres
    diameter: Millimetres  # of the body, which fits the carriage
    flange_thickness: Millimetres
    bolt: Thread
    bolts: int

    @property
    def bolt_circle(self) -> Millimetres:
        return round_up(self.diameter + self.bolt.socket_diameter + 2)

    @property
    def flange_diameter(self) -> Millimetres:
        return round_up(self.bolt_circle + self.bolt.socket_diameter + 2, 2)


def size_nut(inputs: PowerScrewInput, thread: PowerThread) -> Sizing[NutShape]:
    working, rubbing, load = Working(), Rubbing(inputs), inputs.load
    sliding = surface_speed(thread.pitch_diameter, inputs.speed_of(thread)) / math.cos(thread.lead_angle)
    # The countersinks and the incomplete turns take a pitch off its length.
    needed = load / (thread.flank_area_per_length * rubbing.permitted(sliding)) + thread.pitch
    usual, useful = round_up(_USUAL_LENGTH * thread.diameter, 2), _USEFUL_LENGTH * thread.diameter
    length = working.result(
        "length", inputs.nut_length or clamp(round_up(needed, 2), usual, round_down(useful)), LENGTH
    )
    if length > useful:
        working.warn(f"only {useful:.4g} mm of its length is counted as bearing")
    bearing = min(length, useful) - thread.pitch
    figures = {"F": (load, FORCE), "m": (bearing, LENGTH)}
    pressure = working.step(
        "Pressure on the flanks",
        "p = F P / (m pi d2 H1), with H1 = P / 2, and m the length less a pitch",
        load / (bearing * thread.flank_area_per_length),
        STRESS,
        given={**figures, "d2": (thread.pitch_diameter, LENGTH)},
        result="pressure",
    )
    rubbing.rate(working, pressure, sliding, "Raise diameter, or nut_length up to 2.5 diameters.")
    material = inputs.nut_material.at_thickness(thread.diameter)
    material.report_to(working)
    stress = working.step(
        "Stress at the root of its thread, in bending and shear",
        "sqrt(3^2 + 3) 2 F / (pi d m), for a ridge as thick as it is high",
        math.sqrt(12) * 2 * load / (math.pi * thread.diameter * bearing),
        STRESS,
        given={**figures, "d": (thread.diameter, LENGTH)},
    )
    working.in_case(Case.RUNNING).at_least(
        "thread", material.yield_strength / stress, inputs.safety_factor, remedy=_STRONGER
    )
    bolts = [bolt for bolt in threads() if bolt.diameter >= max(4, min(thread.diameter / 6 + 1.3, 16))]
    bodies = (_verify_body(inputs, _proportion(inputs, thread, material, length, bolt)) for bolt in bolts)
    return working.finish(working.include(first_that_holds(bodies)))


def _proportion(
    inputs: PowerScrewInput, thread: PowerThread, material: Material, length: Millimetres, bolt: Thread
) -> NutShape:
    area = inputs.safety_factor * inputs.load / material.yield_strength
    strong = math.sqrt(thread.nut_root_diameter**2 + 4 * area / math.pi)
    diameter = round_up(max(1.35 * thread.diameter + 6, strong), 2)
    bending = math.sqrt(6 * area * (bolt.socket_diameter / 2 + 1.5) / (math.pi * diameter))
    return NutShape(
        thread=thread,
        material=material,
        length=length,
        diameter=diameter,
        flange_thickness=min(round_up(max(1.25 * bolt.diameter, bending)), round_down(0.6 * length)),
        bolt=bolt,
        bolts=4 if thread.diameter < 18 else 6,
    )


def _verify_body(inputs: PowerScrewInput, nut: NutShape) -> Sizing[NutShape]:
    working, load = Working(), inputs.load
    for name in ("diameter", "flange_diameter", "flange_thickness", "bolt_circle"):
        working.result(name, getattr(nut, name), LENGTH)
    arm = (nut.bolt_circle - nut.diameter) / 2
    stress = working.step(
        "Bending stress at the root of the flange",
        "6 F e / (pi D t^2)",
        6 * load * arm / (math.pi * nut.diameter * nut.flange_thickness**2),
        STRESS,
        given={
            "F": (load, FORCE),
            "e": (arm, LENGTH),
            "D": (nut.diameter, LENGTH),
            "t": (nut.flange_thickness, LENGTH),
        },
    )
    working.in_case(Case.RUNNING).at_least(
        "flange", nut.material.yield_strength / stress, inputs.safety_factor, remedy=_STRONGER
    )
    # At worst the load pulls the flange off the carriage. No friction is counted on, since a nut's metal is soft.
    screws = size_bolted_joint(
        BoltedJointInput(
            force=(0.0, 0.0, load),
            moment=(0.0, 0.0, nut.thread.raising_torque(load, inputs.friction)),
            count=nut.bolts,
            circle_diameter=nut.bolt_circle,
            plates=(nut.flange_thickness,),
            material=nut.material,
            tapped_material=_CARRIAGE,
            thread=nut.bolt,
            bolt=BoltType.SOCKET,
            washers=False,
            preloaded=False,
            safety_factor=inputs.safety_factor,
        )
    )
    working.result("screws", f"{nut.bolts} x {screws.dimensions.designation}")
    running = working.in_case(Case.RUNNING)
    for check in screws.checks:
        if check.name in ("yield", "hole_bearing", "head_pressure", "stripping"):
            hold = running.at_least if check.relation == ">=" else running.at_most
            hold(f"screws.{check.name}", check.actual, check.bound, check.dimension, remedy=_STRONGER)
    for doubt in screws.unverified:
        working.unverified(doubt)
    return working.finish(nut)
