"""Profile-rail ball guides: the load on each carriage of a table, and its life."""

from dataclasses import dataclass
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Number, Torque, Travel
from mechwright.core.units import Kilograms, Millimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tables.rows import rows_as
from mechwright.sizing.standards.tables.sourced import Sourced


@dataclass(frozen=True, kw_only=True)
class Guide(Sourced):
    size: int
    height: Millimetres  # from under the rail to the top of the carriage
    gap: Millimetres  # under the carriage
    width: Millimetres
    length: Millimetres
    bolt_width: Millimetres
    bolt_length: Millimetres
    bolt: Millimetres
    tap_drill: Millimetres
    bolt_depth: Millimetres
    rail_width: Millimetres
    rail_height: Millimetres
    pitch: Millimetres
    rail_hole: Millimetres
    counterbore: Millimetres
    counterbore_depth: Millimetres
    dynamic_rating: Newtons
    static_rating: Newtons
    mass: Kilograms
    rail_mass: float  # kg/m

    @property
    def designation(self) -> str:
        return f"HGH{self.size}CA"


@cache
def list_guides() -> tuple[Guide, ...]:
    return rows_as(Guide, "linear_guides", "linear guide {size}", {"dynamic_rating": 1000, "static_rating": 1000})


@formula("Load on one carriage", method="Four carriages under a stiff saddle", symbol="P")
def carriage_load(N: Force, Q: Force, M_roll: Torque, M_pitch: Torque, M_yaw: Torque, b: Length, L: Length) -> Force:
    return (abs(N) + abs(Q)) / 4 + abs(M_roll) / (2 * b) + (abs(M_pitch) + abs(M_yaw)) / (2 * L)


@formula("Life", method="Nominal life of a ball guide", symbol="L")
def _life(C: Force, f_w: Number, P: Force, L_0: Travel = 50e6) -> Travel:
    return L_0 * (C / (f_w * P)) ** 3


@formula("Static safety", symbol="s_0")
def _static_safety(C_0: Force, P: Force) -> Number:
    return C_0 / P


def size_guide(
    load: Newtons, travel: Millimetres, *, size: int | None = None, load_factor: float = 1.5, static_safety: float = 3.0
) -> Sizing[Guide]:
    """Verify the given guide, or choose the smallest that holds.

    `load` is on one carriage, with no moment; `travel` is the distance that it must last.
    """

    def verify(guide: Guide) -> Sizing[Guide]:
        working, remedy = Working(), "Choose a larger guide, or set the carriages further apart."
        guide.report_to(working)
        working.result("designation", guide.designation)
        if load:
            running = working.in_case(Case.RUNNING)
            if isinstance(load, Computed):
                running.record(load)
            life = running.record(_life(guide.dynamic_rating, load_factor, abs(load)), result="life")
            running.at_least("life", life, travel, remedy=remedy)
            safety = running.record(_static_safety(guide.static_rating, abs(load)), result="static_safety")
            running.at_least("static_safety", safety, static_safety, remedy=remedy)
        return working.finish(guide)

    guides = [guide for guide in list_guides() if size in (None, guide.size)]
    if not guides:
        listed = ", ".join(str(guide.size) for guide in list_guides())
        raise InputError(f"no guide of size {size} is listed", remedy=f"Choose from: {listed}.")
    return first_that_holds(map(verify, guides))
