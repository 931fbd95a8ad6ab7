"""The flanged nut: its length for wear, and its body, flange and screws for strength."""

import math
from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Stress
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fasteners import BoltType, Thread, threads
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput
from mechwright.sizing.structures.bolts.joint import size_bolted_joint
from mechwright.sizing.transmissions.checks import check_stress
from mechwright.sizing.transmissions.formulas import helix_sliding_speed
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput
from mechwright.sizing.transmissions.screws.rubbing import Rubbing
from mechwright.sizing.transmissions.screws.thread import PowerThread
from mechwright.sizing.transmissions.trials import only_checks

_USUAL_LENGTH, _USEFUL_LENGTH = 1.5, 2.5  # in diameters; errors of pitch keep the rest of a longer nut from bearing
_SCREW_CHECKS = ("yield", "hole_bearing", "head_pressure", "stripping")
_CARRIAGE = find_material("S235")
_STRONGER = "Raise diameter, or choose a stronger nut_material."


@formula(
    "Pressure on the flanks", method="The flanks overlap by half a pitch; m is the length less a pitch", symbol="p"
)
def _flank_pressure(F: Force, m: Length, d_2: Length) -> Stress:
    return 2 * F / (math.pi * d_2 * m)


@formula(
    "Stress at the root of the nut's thread", method="von Mises, for a ridge as thick as it is high", symbol="sigma_v"
)
def _thread_stress(F: Force, d: Length, m: Length) -> Stress:
    tau = 2 * F / (math.pi * d * m)
    return math.sqrt((3 * tau) ** 2 + 3 * tau**2)


@formula("Bending stress at the root of the flange", symbol="sigma")
def _flange_stress(F: Force, D_k: Length, D: Length, t: Length) -> Stress:
    return 6 * F * (D_k - D) / 2 / (math.pi * D * t**2)


@dataclass(frozen=True, kw_only=True)
class NutShape:
    thread: PowerThread
    material: Material
    length: Millimetres
    diameter: Millimetres  # of the body, which sits in the carriage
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
    working, load = Working(), inputs.load
    # The countersinks and the incomplete turns take a pitch off its length.
    permitted = Rubbing(inputs).permitted(_sliding_speed(inputs, thread))
    needed = load / (thread.flank_area_per_length * permitted) + thread.pitch
    usual, useful = round_up(_USUAL_LENGTH * thread.diameter, 2), _USEFUL_LENGTH * thread.diameter
    length = inputs.nut_length or clamp(round_up(needed, 2), usual, round_down(useful))
    working.result("length", length, LENGTH)
    bearing = working.include(rate_wear(inputs, thread, length))
    material = inputs.nut_material.at_thickness(thread.diameter)
    material.report_to(working)
    stress = _thread_stress(load, thread.diameter, bearing)
    check_stress(
        working.in_case(Case.RUNNING), "thread", material.yield_strength, stress, inputs.safety_factor, _STRONGER
    )
    bolts = [bolt for bolt in threads() if bolt.diameter >= max(4, min(thread.diameter / 6 + 1.3, 16))]
    bodies = (_verify_body(inputs, _proportion(inputs, thread, material, length, bolt)) for bolt in bolts)
    return working.finish(working.include(first_that_holds(bodies)))


def rate_wear(inputs: PowerScrewInput, thread: PowerThread, length: Millimetres) -> Sizing[Millimetres]:
    """Rate the flanks of a nut, and return the length of it that bears."""
    working, useful = Working(), _USEFUL_LENGTH * thread.diameter
    if length > useful:
        working.warn(f"only {useful:.4g} mm of its length is counted as bearing")
    bearing = min(length, useful) - thread.pitch
    pressure = working.record(_flank_pressure(inputs.load, bearing, thread.pitch_diameter), result="pressure")
    remedy = "Raise diameter, or nut_length up to 2.5 diameters."
    Rubbing(inputs).rate(working, pressure, _sliding_speed(inputs, thread), remedy)
    return working.finish(bearing)


def _sliding_speed(inputs: PowerScrewInput, thread: PowerThread) -> Computed:
    return helix_sliding_speed(thread.pitch_diameter, inputs.speed_of(thread), thread.lead_angle)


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
    running = working.in_case(Case.RUNNING)
    stress = _flange_stress(load, nut.bolt_circle, nut.diameter, nut.flange_thickness)
    check_stress(running, "flange", nut.material.yield_strength, stress, inputs.safety_factor, _STRONGER)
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
    screws = only_checks(screws, lambda name: name in _SCREW_CHECKS, Case.RUNNING)
    working.about("screws").include(screws.with_results().without_warnings().with_remedy(_STRONGER))
    return working.finish(nut)
