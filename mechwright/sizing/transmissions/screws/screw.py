"""Size a power screw: the smallest standard thread that holds, with its nut and its ends."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import Density, Force, Length, Number, Speed, Stress
from mechwright.core.units import LENGTH, POWER, SPEED, VELOCITY, Millimetres, power_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.mechanics.struts import END_FACTORS, Ends, critical_load
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.transmissions.checks import check_stress, chosen_size, limit_in_proportion
from mechwright.sizing.transmissions.formulas import factored_speed, round_bar_stress
from mechwright.sizing.transmissions.screws.ends import BushShape, DrivenEnd, screw_shape, size_driven_end, tail_bush
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput, Tail
from mechwright.sizing.transmissions.screws.nut import NutShape, size_nut
from mechwright.sizing.transmissions.screws.thread import Form, PowerThread, screw_efficiency, standard_sizes

_LEAST_BUCKLING_SAFETY = 3.0
_WHIRL_SHARE = 0.8  # of the critical speed
_SURELY_LOCKING = math.radians(2.5)  # of lead angle
_STEEPEST = math.radians(35)
# With the driven end clamped: the strut's ends, the first root of the frequency equation, and the most diameters long.
_TAILS = {Tail.SUPPORTED: (Ends.FIXED_PINNED, 3.927, 60), Tail.FREE: (Ends.FIXED_FREE, 1.875, 25)}


@formula("Slenderness of the core", symbol="lambda_c")
def _slenderness(K: Number, L: Length, d_3: Length) -> Number:
    return 4 * K * L / d_3


@formula(
    "Critical speed, with the nut giving no support",
    method="The core alone is stiff, the ridges add their mass, and a thrust F softens it",
    symbol="n_c",
)
def _critical_speed(
    k: Number, K: Number, L: Length, d_3: Length, d_2: Length, E: Stress, rho: Density, F: Force
) -> Speed:
    F_e = math.pi**3 * E * d_3**4 / (64 * (K * L) ** 2)
    return (k / L) ** 2 * d_3**2 / (4 * d_2) * math.sqrt(E / rho * max(0, 1 - F / F_e)) / (2 * math.pi)


@dataclass(frozen=True, kw_only=True)
class PowerScrew:
    thread: PowerThread
    material: Material
    shape: ShaftShape
    nut: NutShape
    end: DrivenEnd
    tail: BushShape | None
    stroke: Millimetres

    @property
    def nut_start(self) -> Millimetres:
        """Return the Z of the nut's flange, at the near end of its stroke."""
        start, end = self.shape.span("thread")
        return (start + end - self.stroke - self.nut.length) / 2

    @property
    def span(self) -> Millimetres:
        """Return the distance from the middle of the driven end's support to that of the tail, or to a free end."""
        return self.end.length / 2 + self.shape.end - (self.shape.step("tail").length / 2 if self.tail else 0)


def size_power_screw(inputs: PowerScrewInput) -> Sizing[PowerScrew]:
    return first_that_holds(_trials(inputs))


def threads_for(inputs: PowerScrewInput) -> list[PowerThread]:
    """List the threads that the inputs leave open, smallest first."""
    threads = [thread for thread in _threads(inputs) if thread.lead_angle <= _STEEPEST]
    if not threads:
        raise InputError("the lead angle is over 35 deg", key="starts", remedy="Lower starts or pitch.")
    return threads


def _trials(inputs: PowerScrewInput) -> Iterator[Sizing[PowerScrew]]:
    threads = threads_for(inputs)
    yield _verify(inputs, threads[0])
    for thread in threads[1:]:
        try:
            yield _verify(inputs, thread)
        except InputError as error:
            if error.key != "collar_diameter":
                raise
            return  # no larger screw suits the collar that is given


def _threads(inputs: PowerScrewInput) -> list[PowerThread]:
    sizes, diameter = standard_sizes(inputs.form), inputs.diameter
    if diameter and inputs.pitch:
        sizes = ((diameter, inputs.pitch),)
    elif diameter and not (sizes := tuple(size for size in sizes if abs(size[0] - diameter) < 0.02)):
        unit, per = ("in", 25.4) if inputs.form is Form.ACME else ("mm", 1)
        listed = ", ".join(f"{size / per:g}" for size, _ in standard_sizes(inputs.form))
        raise InputError(
            "it is not a listed size", key="diameter", remedy=f"Give pitch too, or one of {listed} {unit}."
        )
    return [
        PowerThread(form=inputs.form, diameter=size, pitch=pitch, starts=inputs.starts, hand=inputs.hand)
        for size, pitch in sizes
    ]


def _verify(inputs: PowerScrewInput, thread: PowerThread) -> Sizing[PowerScrew]:
    working = Working()
    _record_thread(working, thread)
    nut = working.about("nut").include(size_nut(inputs, thread))
    end, tail = working.include(size_driven_end(inputs, thread)), tail_bush(inputs, thread)
    overrun = max(5.0, thread.lead)
    shape = screw_shape(thread, round_up(inputs.stroke + nut.length + 2 * overrun), end, tail)
    material = inputs.material.at_thickness(shape.largest_diameter)
    material.report_to(working)
    screw = PowerScrew(thread=thread, material=material, shape=shape, nut=nut, end=end, tail=tail, stroke=inputs.stroke)
    working.result("threaded_length", shape.step("thread").length, LENGTH)
    working.result("length", shape.length, LENGTH)
    _rate_torque(working, inputs, screw)
    _rate_core(working, inputs, screw)
    working.result("span", screw.span, LENGTH)
    remedy = "Raise diameter, or lower stroke." if screw.tail else 'Raise diameter, or set tail = "supported".'
    if not inputs.pulled:
        rate_buckling(working.in_case(Case.RUNNING), inputs, screw, remedy)
    rate_whirl(working, inputs, screw, remedy)
    return working.finish(screw)


def _record_thread(working: Working, thread: PowerThread) -> None:
    working.result("thread", thread.designation())
    for name in ("diameter", "pitch", "lead", "pitch_diameter", "root_diameter"):
        working.result(name, getattr(thread, name), LENGTH)
    working.record(thread.lead_angle, result="lead_angle")
    if thread.form is Form.ACME or thread.pitch > 12:
        working.unverified("the clearance at the thread's root")


def _rate_torque(working: Working, inputs: PowerScrewInput, screw: PowerScrew) -> None:
    thread, load, friction, lost = screw.thread, inputs.load, inputs.friction, screw.end.torque
    angle = working.record(thread.friction_angle(friction))
    working.result("thread_torque", thread.raising_torque(load, friction))
    working.result("thread_lower_torque", thread.lowering_torque(load, friction))
    raising = working.record(thread.raising_torque(load, friction, lost), result="raise_torque")
    lowering = working.record(thread.lowering_torque(load, friction, lost), result="lower_torque")
    working.record(screw_efficiency(load, thread.lead, raising), result="efficiency")
    working.result("self_locking", "yes" if thread.lead_angle <= angle else "no")
    if inputs.self_locking:
        working.in_case(Case.HOLD).at_most(
            "self_locking", thread.lead_angle, angle, remedy="Lower starts or pitch, or add a brake."
        )
        if _SURELY_LOCKING < thread.lead_angle <= angle:
            working.warn(
                "over 2.5 deg of lead, vibration or a good oil film can run the load back: add a brake to a lift"
            )
    elif lowering < 0:
        working.warn("the load turns the screw backwards unless the drive holds it")
    if speed := inputs.speed_of(thread):
        working.result("speed", speed, SPEED)
        working.result("feed", speed * thread.lead / 60_000, VELOCITY)
        working.result("power", power_from(raising, speed), POWER)


def _rate_core(working: Working, inputs: PowerScrewInput, screw: PowerScrew) -> None:
    stress = working.record(
        core_stress(inputs, screw), title="Stress in the core, at the undercut", result="core_stress"
    )
    remedy = "Raise diameter, or choose a stronger material."
    running = working.in_case(Case.RUNNING)
    safety = check_stress(running, "core", screw.material.yield_strength, stress, inputs.safety_factor, remedy)
    working.result("static_safety", safety)


def core_stress(inputs: PowerScrewInput, screw: PowerScrew) -> Computed:
    torque = screw.thread.raising_torque(inputs.load, inputs.friction)
    return round_bar_stress(inputs.load, 0.0, torque, screw.shape.step("undercut").diameter)


def rate_buckling(working: Working, inputs: PowerScrewInput, screw: PowerScrew, remedy: str) -> None:
    material, core = screw.material, screw.thread.root_diameter
    ends, _, _ = _TAILS[inputs.tail]
    slenderness = working.record(_slenderness(END_FACTORS[ends], screw.span, core), result="slenderness")
    critical = critical_load(
        working, math.pi / 4 * core**2, slenderness, material.elastic_modulus, material.yield_strength
    )
    safety = working.record(
        load_safety(critical, inputs.load), title="Safety against buckling", result="buckling_safety"
    )
    working.at_least("buckling", safety, max(_LEAST_BUCKLING_SAFETY, inputs.safety_factor), remedy=remedy)


def rate_whirl(working: Working, inputs: PowerScrewInput, screw: PowerScrew, remedy: str) -> None:
    """Add the checks `whirl` and `span`, where each applies."""
    thread, material = screw.thread, screw.material
    ends, root, longest = _TAILS[inputs.tail]
    if speed := inputs.speed_of(thread):
        critical = _critical_speed(
            k=root,
            K=END_FACTORS[ends],
            L=screw.span,
            d_3=thread.root_diameter,
            d_2=thread.pitch_diameter,
            E=material.elastic_modulus,
            rho=material.density,
            F=0.0 if inputs.pulled else inputs.load,
        )
        working.record(critical, result="critical_speed")
        fastest = working.record(factored_speed(_WHIRL_SHARE, critical), title="Permissible speed")
        running = working.look_up("Speed of the screw", "as given, or else the feed over the lead", speed, SPEED)
        working.in_case(Case.RUNNING).at_most(
            "whirl", running, fastest, remedy=f"{remedy} More starts let it turn slower."
        )
    if not inputs.diameter:
        most = limit_in_proportion(working, "Longest span", longest, thread.diameter)
        working.at_most("span", chosen_size("Span between the supports", screw.span), most, remedy=remedy)
    elif screw.span > longest * thread.diameter:
        working.warn(f"a screw over {longest} diameters long sags, and is hard to make straight")
