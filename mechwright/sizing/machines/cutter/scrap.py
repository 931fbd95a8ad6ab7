"""The scrap hopper, on a bought shredder over a bin."""

import math
from dataclasses import dataclass
from functools import lru_cache

from mechwright.core.inputs import Area, Density, Length, MassFlow, Rate
from mechwright.core.units import GRAVITY, LENGTH, MASS_FLOW, Kilograms, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.inputs import STEEL, CutterInput
from mechwright.sizing.machines.elements import element
from mechwright.sizing.machines.processes.shearing import offcut_area
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, size_hopper
from mechwright.sizing.structures.hoppers.inputs import HopperInput, Supports

CHAMBER, BIN_SHEET = 300.0, 2.0  # mm: the height of the shredder's body, and the wall of the bin
MOTOR_LENGTH, BLADES_BELOW = 420.0, 120.0  # mm; the second is from the inlet
_UNDER_THE_SHEET: Millimetres = 175.0  # to the hopper's rim


@formula("Rate of scrap", symbol="q_m")
def scrap_rate(rho: Density, t: Length, A_s: Area, n: Rate) -> MassFlow:
    return rho * t * A_s * n


@dataclass(frozen=True)
class Scrap:
    """The scrap hopper, with a shredder that stands under the corner that has just been cut."""

    inputs: CutterInput
    hopper: HopperDimensions
    rate: float  # kg/h

    @property
    def middle(self) -> tuple[Millimetres, Millimetres]:
        return 0.525 * self.inputs.radius, 0.55 * self.inputs.radius + 5

    @property
    def top(self) -> Millimetres:
        """Return the level of the shredder's inlet."""
        body = self.hopper.body
        return round(self.inputs.working_height - _UNDER_THE_SHEET - body.rings[-1].top + body.flange.level)

    @property
    def half(self) -> Millimetres:
        """Return half the side of the shredder."""
        return self.hopper.body.bin.outlet / 2 + 70

    @property
    def bin(self) -> tuple[Millimetres, Millimetres]:
        """Return the side and the height of the bin."""
        return 2 * (self.half - 55), self.top - CHAMBER - 40

    @property
    def shredder_mass(self) -> Kilograms:
        """Guess the mass of the shredder, which is only an outline."""
        return round_up(1.2 * self.half)

    @property
    def mass(self) -> Kilograms:
        """Return the mass of the shredder, the bin and the full hopper."""
        side, height = self.bin
        bin_ = 1e-9 * STEEL.density * BIN_SHEET * side * (side + 4 * height)
        return self.shredder_mass + bin_ + self.hopper.body.weight / GRAVITY


@lru_cache(maxsize=4)
def size_scrap(inputs: CutterInput) -> Sizing[Scrap]:
    working = Working()
    area = working.record(offcut_area(inputs.diameter))
    rate = working.record(scrap_rate(inputs.density, inputs.thickness, area, inputs.output), result="scrap_rate")
    shredder = working.about("shredder")
    if inputs.shredder_capacity:
        capacity = shredder.given("Capacity", inputs.shredder_capacity, MASS_FLOW)
        shredder.in_case(Case.RUNNING).at_least("capacity", capacity, rate, remedy="Raise shredder_capacity.")
    needed = round_up(1.05 * inputs.radius + 30, 10)
    rule = "wider than an offcut is long, unless the design gives it"
    inlet = shredder.choose("Side of the inlet", rule, inputs.shredder_inlet or needed, LENGTH, result="inlet")
    remedy = "An offcut would bridge it: raise shredder_inlet, or leave it out."
    shredder.at_least("inlet", inlet, needed, remedy=remedy)
    working.warn(
        "the shredder is drawn as an outline, with the inlet and capacity to ask for: take its sizes from its maker"
    )
    duty = HopperInput(
        outlet=float(inlet),
        width=inlet + 120,
        collar_height=80,
        wall_angle=math.radians(60),
        bulk_density=300,
        stiffeners=False,
        supports=Supports.NONE,
    )
    remedy = "Leave out shredder_inlet."
    hopper = element(
        working, "hopper", lambda: size_hopper(duty).with_results().without_warnings(), "shredder_inlet", remedy
    )
    return working.finish(Scrap(inputs, hopper, float(rate)))
