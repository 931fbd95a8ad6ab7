"""Size a power screw: the smallest standard thread that holds, with its nut and its ends."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import ANGLE, FORCE, LENGTH, POWER, SPEED, STRESS, TORQUE, VELOCITY, Millimetres, power_from
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.struts import END_FACTORS, Ends, critical_load
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.transmissions.screws.ends import (
    BushShape,
    DrivenEnd,
    round_bar_stress,
    screw_shape,
    size_driven_end,
    tail_bush,
)
from mechwright.sizing.transmissions.screws.inputs import PowerScrewInput, Tail
from mechwright.sizing.transmissions.screws.nut import NutShape, size_nut
from mechwright.sizing.transmissions.screws.thread import Form, PowerThread, standard_sizes

_LEAST_BUCKLING_SAFETY = 3.0
_WHIRL_SHARE = 0.8  # of the critical speed
_SURELY_LOCKING = math.radians(2.5)  # of lead angle
_STEEPEST = math.radians(35)
# With the driven end clamped: the strut's ends, the first root of the frequency equation, and the most diameters long.
_TAILS = {Tail.SUPPORTED: (Ends.FIXED_PINNED, 3.927, 60), Tail.FREE: (Ends.FIXED_FREE, 1.875, 25)}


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
        """Z of the nut's flange, at the near end of its stroke."""
        start, end = self.shape.span("thread")
        return (start + end - self.stroke - self.nut.length) / 2

    @property
    def span(self) -> Millimetres:
        """From the middle of the driven end's support to the middle of the tail, or to a free end."""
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
            return  # no larger screw fits the collar that is given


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
    rate_stability(working, inputs, screw)
    return working.finish(screw)


def _record_thread(working: Working, thread: PowerThread) -> None:
    working.result("thread", thread.designation())
    for name in ("diameter", "pitch", "lead", "pitch_diameter", "root_diameter"):
        working.result(name, getattr(thread, name), LENGTH)
    working.step(
        "Lead angle",
        "tan(lambda) = Ph / (pi d2)",
        thread.lead_angle,
        ANGLE,
        given={"Ph": (thread.lead, LENGTH), "d2": (thread.pitch_diameter, LENGTH)},
        result="lead_angle",
    )
    if thread.form is Form.ACME or thread.pitch > 12:
        working.unverified("the clearance at the thread's root")


def _rate_torque(working: Working, inputs: PowerScrewInput, screw: PowerScrew) -> None:
    thread, load, friction, lost = screw.thread, inputs.load, inputs.friction, screw.end.torque
    angle = working.step(
        "Friction angle",
        "tan(rho) = mu / cos(flank angle, square to the thread)",
        thread.friction_angle(friction),
        ANGLE,
        given={"mu": friction},
    )
    figures = {
        "F": (load, FORCE),
        "d2": (thread.pitch_diameter, LENGTH),
        "lambda": (thread.lead_angle, ANGLE),
        "rho": (angle, ANGLE),
        "Tc": (lost, TORQUE),
    }
    raising = working.result("thread_torque", thread.raising_torque(load, friction), TORQUE) + lost
    lowering = working.result("thread_lower_torque", thread.lowering_torque(load, friction), TORQUE) + lost
    formula = "F d2 / 2 tan(rho {} lambda) + Tc"
    working.step("Torque to raise the load", formula.format("+"), raising, TORQUE, given=figures, result="raise_torque")
    working.step("Torque to lower it", formula.format("-"), lowering, TORQUE, given=figures, result="lower_torque")
    working.step(
        "Efficiency",
        "F Ph / (2 pi T)",
        load * thread.lead / (math.tau * raising),
        given={"F": (load, FORCE), "Ph": (thread.lead, LENGTH), "T": (raising, TORQUE)},
        result="efficiency",
    )
    working.result("self_locking", "yes" if thread.lead_angle <= angle else "no")
    if inputs.self_locking:
        working.in_case(Case.HOLD).at_most(
            "self_locking", thread.lead_angle, angle, ANGLE, remedy="Lower starts or pitch, or add a brake."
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
    torque, core = screw.thread.raising_torque(inputs.load, inputs.friction), screw.shape.step("undercut").diameter
    stress = working.step(
        "Stress in the core, at the undercut",
        "sqrt((4 F / (pi d^2))^2 + 3 (16 T / (pi d^3))^2)",
        round_bar_stress(core, inputs.load, torque),
        STRESS,
        given={"F": (inputs.load, FORCE), "T": (torque, TORQUE), "d": (core, LENGTH)},
        method="von Mises",
        result="core_stress",
    )
    safety = working.result("static_safety", screw.material.yield_strength / stress)
    working.in_case(Case.RUNNING).at_least(
        "core", safety, inputs.safety_factor, remedy="Raise diameter, or choose a stronger material."
    )


def rate_stability(working: Working, inputs: PowerScrewInput, screw: PowerScrew) -> None:
    """Add the checks `buckling`, `whirl` and `span`, where each applies."""
    thread, material, (ends, root, longest) = screw.thread, screw.material, _TAILS[inputs.tail]
    span, core, modulus = working.result("span", screw.span, LENGTH), thread.root_diameter, material.elastic_modulus
    remedy = "Raise diameter, or lower stroke." if screw.tail else 'Raise diameter, or set tail = "supported".'
    softening = 0.0
    if not inputs.pulled:
        slenderness = working.step(
            "Slenderness of the core",
            "lambda = 4 K L / d3",
            4 * END_FACTORS[ends] * span / core,
            given={"K": END_FACTORS[ends], "L": (span, LENGTH), "d3": (core, LENGTH)},
            result="slenderness",
        )
        critical = critical_load(working, math.pi / 4 * core**2, slenderness, modulus, material.yield_strength)
        safety = working.result("buckling_safety", critical / inputs.load)
        working.in_case(Case.RUNNING).at_least(
            "buckling", safety, max(_LEAST_BUCKLING_SAFETY, inputs.safety_factor), remedy=remedy
        )
        softening = min(1.0, inputs.load * slenderness**2 / (math.pi**3 / 4 * modulus * core**2))
    if speed := inputs.speed_of(thread):
        # The core alone is stiff, and the ridges add their mass.
        waves = core**2 / (4 * thread.pitch_diameter) * math.sqrt(1e12 * modulus / material.density)  # mm2/s
        whirl = working.step(
            "Critical speed, with the nut giving no support",
            "60 / (2 pi) (k / L)^2 d3^2 / (4 d2) sqrt(E / rho) sqrt(1 - F / Pe)",
            60 / math.tau * (root / span) ** 2 * waves * math.sqrt(1 - softening),
            SPEED,
            given={"k": root, "L": (span, LENGTH), "d3": (core, LENGTH), "F / Pe": softening},
            result="critical_speed",
        )
        working.in_case(Case.RUNNING).at_most(
            "whirl", speed, _WHIRL_SHARE * whirl, SPEED, remedy=f"{remedy} More starts let it turn slower."
        )
    if not inputs.diameter:
        working.at_most("span", span, longest * thread.diameter, LENGTH, remedy=remedy)
    elif span > longest * thread.diameter:
        working.warn(f"a screw over {longest} diameters long sags, and is hard to make straight")
