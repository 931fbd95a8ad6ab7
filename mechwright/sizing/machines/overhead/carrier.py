"""A carrier: a load bar on two trolleys' pins, and under it one plate that is a stem, an arm and two hooks."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.inputs import (
    Acceleration,
    Force,
    Length,
    LineForce,
    Mass,
    Number,
    SectionArea,
    Stress,
    Torque,
)
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    LINE_FORCE,
    MASS,
    Kilograms,
    Millimetres,
    Newtons,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import HANGERS, Loop
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.mounts.foot import corners
from mechwright.sizing.structures.welds.group import WeldGroup, weld_strength

STEEL = find_material("S235")
PLATE, THROAT, LIP, SHANK = 15.0, 20.0, 25.0, 70.0  # mm; a hook's inside radius, and its two sides above that centre
BAR_WIDTH, BAR_END = 80.0, 35.0  # mm
PIN, PIN_THREAD = 20.0, find_thread(16)
SUNK: Millimetres = 330.0  # from the top of a load down to the hooks' centres
SAFETY = 3.0  # on yield, since people work beside and under it
_PUSH: Newtons = 200.0  # of a person, along the line
WELD: Millimetres = 6.0  # the throat between the stem and the load bar
_USUAL_RATING: Kilograms = 200.0


@dataclass(frozen=True)
class Carrier:
    bar: Millimetres  # the load bar's thickness
    slot: Millimetres  # how far the rear pin can move forward
    stem: Millimetres  # its width, which is also the arm's depth
    hook: Millimetres  # the width of its section
    hooks_apart: Millimetres
    drop: Millimetres  # from the top of the load bar to the hooks' centres

    @property
    def mass(self) -> Kilograms:
        hook = self.hook * (math.pi * (THROAT + self.hook / 2) + LIP + SHANK)
        arms = self.stem * (self.drop - self.bar - SHANK - self.stem + self.hooks_apart + self.hook)
        volume = PLATE * (2 * hook + arms) + self.bar * BAR_WIDTH * (HANGERS + 2 * BAR_END)
        return volume * 1e-9 * STEEL.density


@formula("Allowed stress", symbol="sigma_max")
def allowed_stress(R: Stress, S: Number) -> Stress:
    return R / S


@formula("Float of the load bar", symbol="Delta")
def _float(c: Length, s: Length = HANGERS) -> Length:
    return s - c


@formula("Load on one hook", symbol="F_h", method="The load's centre is e from midway between the hooks")
def _hook_load(m: Mass, e: Length, a: Length, g: Acceleration = GRAVITY) -> Force:
    return m * g * (1 / 2 + e / a)


@formula("Weight of a loaded carrier", symbol="W")
def _weight(m: Mass, m_c: Mass, g: Acceleration = GRAVITY) -> Force:
    return g * (m + m_c)


@formula("Moment on the stem", symbol="M", method="A person pushes the load along the line with H")
def _stem_moment(m: Mass, e: Length, h: Length, H: Force = _PUSH, g: Acceleration = GRAVITY) -> Torque:
    return m * g * e + H * h


@formula("Load on one pin", symbol="F_p")
def _pin_load(W: Force, M: Torque, s: Length = HANGERS) -> Force:
    return W / 2 + M / s


@formula("Stress in the hook", symbol="sigma", method="Winkler's curved bar, pulled through its centre of curvature")
def hook_stress(F: Force, r_i: Length, h: Length, t: Length) -> Stress:
    r_c = r_i + h / 2
    r_n = h / math.log(1 + h / r_i)
    return F / (h * t) * (1 + r_c * (r_n - r_i) / ((r_c - r_n) * r_i))


@formula("Stress in the arm", symbol="sigma")
def _arm_stress(F_h: Force, a: Length, h: Length, t: Length = PLATE) -> Stress:
    return 6 * (F_h * a / 2) / (t * h**2)


@formula("Stress in the stem", symbol="sigma")
def _stem_stress(W: Force, M: Torque, h: Length, t: Length = PLATE) -> Stress:
    return W / (t * h) + 6 * M / (t * h**2)


@formula("Stress in the weld", symbol="tau")
def _weld_stress(F_w: LineForce, a: Length = WELD) -> Stress:
    return F_w / a


@formula("Stress in the load bar", symbol="sigma")
def _bar_stress(F_p: Force, t: Length, b: Length = BAR_WIDTH, s: Length = HANGERS) -> Stress:
    return 6 * (F_p * s / 2) / (b * t**2)


@formula("Stress in the pin", symbol="sigma")
def _pin_stress(F_p: Force, A_s: SectionArea) -> Stress:
    return F_p / A_s


@formula("Load on one trolley", symbol="m_t")
def _trolley_load(m: Mass, m_c: Mass, e: Length, s: Length = HANGERS) -> Mass:
    return (m + m_c) / 2 + m * e / s


def size_carrier(inputs: OverheadInput, loop: Loop, drop: Millimetres) -> Sizing[Carrier]:
    """Choose the lightest carrier that holds. Its sections grow together."""
    if drop < SUNK:
        remedy = "Raise height, or lower working_height or load_height."
        raise InputError("the load reaches up into the chain", key="height", remedy=remedy)
    working = Working()
    needed = working.record(_float(working.record(loop.least_chord)), result="float")
    rule = "as given" if inputs.load_bar_float else "the float, and 2 mm more"
    slot = working.choose("Slot", rule, inputs.load_bar_float or round_up(needed + 2), LENGTH, result="slot")
    working.at_least("float", slot, needed, remedy="It would jam on the turns: leave out load_bar_float.")
    apart = working.result("hooks_apart", round_up(0.35 * inputs.load_length, 50), LENGTH)
    sizes = ((12, 40, 20), (15, 50, 25), (20, 60, 30), (20, 70, 30), (25, 80, 35), (25, 100, 35), (30, 120, 40))
    trials = (Carrier(bar, slot, stem, hook, apart, drop) for bar, stem, hook in sizes)
    return working.finish(working.include(first_that_holds(_verify(inputs, each) for each in trials)))


def _verify(inputs: OverheadInput, carrier: Carrier) -> Sizing[Carrier]:
    working, payload, offset = Working().in_case(Case.RUNNING), inputs.payload, inputs.load_offset
    with recording(working):
        weight = _weight(payload, working.result("mass", carrier.mass, MASS))
        moment, hook = _stem_moment(payload, offset, carrier.drop), _hook_load(payload, offset, carrier.hooks_apart)
        pin = _pin_load(weight, moment)
    on_seam = WeldGroup.around(corners(carrier.stem / 2, PLATE / 2)).line_force((_PUSH, 0, weight), (0, moment, 0))
    seam = working.solve("Greatest force on the stem's weld", "the weld as lines round the stem", on_seam, LINE_FORCE)
    plate, area = (
        allowed_stress(STEEL.at_thickness(max(PLATE, carrier.bar)).yield_strength, SAFETY),
        PIN_THREAD.stress_area,
    )
    stresses = {
        "hook": (hook_stress(hook, THROAT, carrier.hook, PLATE), plate),
        "arm": (_arm_stress(hook, carrier.hooks_apart, carrier.stem), plate),
        "stem": (_stem_stress(weight, moment, carrier.stem), plate),
        "weld": (_weld_stress(seam), allowed_stress(weld_strength(STEEL), SAFETY)),
        "load_bar": (_bar_stress(pin, carrier.bar), plate),
        "pin": (_pin_stress(pin, area), allowed_stress(PIN_THREAD.proof_load() / area, SAFETY)),
    }
    for name, (stress, limit) in stresses.items():
        working.record(stress, result=f"{name}_stress")
        working.at_most(name, stress, working.record(limit), remedy="Lower payload, load_offset or load_length.")
    return working.finish(carrier)


def rate_trolleys(working: Working, inputs: OverheadInput, carrier: Carrier) -> tuple[Newtons, Kilograms]:
    """Return the load on the worse of a carrier's two trolleys, and the rating to order."""
    load = working.record(_trolley_load(inputs.payload, carrier.mass, inputs.load_offset), result="trolley_load")
    rating = working.result("trolley_rating", inputs.trolley_rating or max(_USUAL_RATING, round_up(load, 50)), MASS)
    remedy = "Raise trolley_rating, or lower payload or load_offset."
    working.in_case(Case.RUNNING).at_most("trolley_load", load, rating, remedy=remedy)
    working.unverified("the outline and mass of a trolley, and that it takes the rail's bend: ask its maker")
    return load * GRAVITY, rating
