"""A carrier: a load bar on two trolleys' pins, and under it one plate that is a stem, an arm and two hooks."""

import math
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import FORCE, GRAVITY, LENGTH, MASS, STRESS, Kilograms, Megapascals, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.loop import HANGERS, Loop
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.welds.group import WeldGroup, weld_strength

STEEL = find_material("S235")
PLATE, THROAT, LIP, SHANK = 15.0, 20.0, 25.0, 70.0  # mm; a hook's inside radius, and its two sides above that centre
BAR_WIDTH, BAR_END = 80.0, 35.0  # mm
PIN, PIN_THREAD = 20.0, find_thread(16)
SUNK: Millimetres = 330.0  # from the top of a load down to the hooks' centres
SAFETY = 3.0  # on yield, since people work beside and under it
_PUSH: Newtons = 200.0  # of a person, along the line
_WELD: Millimetres = 6.0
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


def hook_stress(force: Newtons, inner: Millimetres, width: Millimetres, thickness: Millimetres) -> Megapascals:
    """At the inside of a curved bar of rectangular section, pulled through its centre of curvature (Winkler)."""
    area, centroid, neutral = width * thickness, inner + width / 2, width / math.log(1 + width / inner)
    return force / area * (1 + centroid * (neutral - inner) / ((centroid - neutral) * inner))


def size_carrier(inputs: OverheadInput, loop: Loop, drop: Millimetres) -> Sizing[Carrier]:
    """Its sections grow together."""
    if drop < SUNK:
        remedy = "Raise height, or lower working_height or load_height."
        raise InputError("the load reaches up into the chain", key="height", remedy=remedy)
    working, needed = Working(), HANGERS - loop.least_chord
    working.step("Float of the load bar", "span - chord on a wheel", needed, LENGTH, result="float")
    slot = working.result("slot", inputs.load_bar_float or round_up(needed + 2), LENGTH)
    working.at_least("float", slot, needed, LENGTH, remedy="It would jam on the turns: leave out load_bar_float.")
    apart = working.result("hooks_apart", round_up(0.35 * inputs.load_length, 50), LENGTH)
    sizes = ((12, 40, 20), (15, 50, 25), (20, 60, 30), (20, 70, 30), (25, 80, 35), (25, 100, 35), (30, 120, 40))
    trials = (Carrier(bar, slot, stem, hook, apart, drop) for bar, stem, hook in sizes)
    return working.finish(working.include(first_that_holds(_verify(inputs, each) for each in trials)))


def _verify(inputs: OverheadInput, carrier: Carrier) -> Sizing[Carrier]:
    working, payload = Working(), inputs.payload * GRAVITY
    weight = payload + working.result("mass", carrier.mass, MASS) * GRAVITY
    moment = payload * inputs.load_offset + _PUSH * carrier.drop
    hook = working.step(
        "Load on one hook",
        "W (1/2 + e / s)",
        payload * (0.5 + inputs.load_offset / carrier.hooks_apart),
        FORCE,
        given={"W": (payload, FORCE), "e": (inputs.load_offset, LENGTH), "s": (carrier.hooks_apart, LENGTH)},
    )
    modulus, pin = PLATE * carrier.stem**2 / 6, weight / 2 + moment / HANGERS
    x, y = carrier.stem / 2, PLATE / 2
    seam = WeldGroup.around(((-x, -y), (x, -y), (x, y), (-x, y))).line_force((_PUSH, 0, weight), (0, moment, 0))
    strength = STEEL.at_thickness(max(PLATE, carrier.bar)).yield_strength
    stresses = (
        ("hook", "Winkler's curved beam", hook_stress(hook, THROAT, carrier.hook, PLATE), strength),
        ("arm", "F s / (2 Z)", hook * carrier.hooks_apart / 2 / modulus, strength),
        ("stem", "W / A + (W e + push x drop) / Z", weight / (PLATE * carrier.stem) + moment / modulus, strength),
        ("weld", "the stem's, as lines", seam / _WELD, weld_strength(STEEL)),
        ("load_bar", "F span / (2 Z), F on one pin", 3 * pin * HANGERS / (BAR_WIDTH * carrier.bar**2), strength),
        ("pin", "F / As", pin / PIN_THREAD.stress_area, PIN_THREAD.proof_load() / PIN_THREAD.stress_area),
    )
    for name, formula, stress, limit in stresses:
        working.step(f"Stress in the {name.replace('_', ' ')}", formula, stress, STRESS, result=f"{name}_stress")
        working.in_case(Case.RUNNING).at_most(
            name, stress, limit / SAFETY, STRESS, remedy="Lower payload, load_offset or load_length."
        )
    return working.finish(carrier)


def rate_trolleys(working: Working, inputs: OverheadInput, carrier: Carrier) -> tuple[Newtons, Kilograms]:
    """The load on the worse of a carrier's two, and the rating to order."""
    load = working.step(
        "Load on one trolley",
        "(payload + carrier) / 2 + payload e / span",
        (inputs.payload + carrier.mass) / 2 + inputs.payload * inputs.load_offset / HANGERS,
        MASS,
        result="trolley_load",
    )
    rating = working.result("trolley_rating", inputs.trolley_rating or max(_USUAL_RATING, round_up(load, 50)), MASS)
    working.in_case(Case.RUNNING).at_most(
        "trolley_load", load, rating, MASS, remedy="Raise trolley_rating, or lower payload or load_offset."
    )
    working.unverified("the outline and mass of a trolley, and that it takes the rail's bend: ask its maker")
    return load * GRAVITY, rating
