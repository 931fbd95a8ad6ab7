"""The port by which a solid enters or leaves a machine: a level flange on a round spout."""

import math
from dataclasses import dataclass, replace
from typing import TypeAlias

from mechwright.core.inputs import Acceleration, Density, Length, MassFlow
from mechwright.core.units import GRAVITY, LENGTH, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.conveyors.duty import Bulk, SolidInput
from mechwright.sizing.standards.sections.section import Profile, Section

Point: TypeAlias = tuple[Millimetres, Millimetres, Millimetres]

FLANGE: Millimetres = 5.0  # thick
_PIPES = ((114.3, 3), (168.3, 3), (219.1, 3), (273, 4), (323.9, 4), (406.4, 5), (508, 6))  # outside, and wall


@dataclass(frozen=True)
class Port:
    at: Point  # the middle of the flange's outer face
    pipe: Section

    @property
    def bore(self) -> Millimetres:
        return round(self.pipe.depth - 2 * self.pipe.web)

    @property
    def side(self) -> Millimetres:
        return flange_side(self.pipe)

    def moved(self, x: Millimetres, y: Millimetres = 0.0, z: Millimetres = 0.0) -> "Port":
        return replace(self, at=(self.at[0] + x, self.at[1] + y, self.at[2] + z))


def flange_side(pipe: Section) -> Millimetres:
    """Return the side of a square flange that is large enough for a chute at 45 deg."""
    return round_up(1.45 * pipe.depth + 20, 10)


@formula("Least bore of a spout", symbol="D_min", method="Six particles across, and the throughput by Beverloo's rule")
def _least_bore(Q: MassFlow, rho: Density, d: Length, g: Acceleration = GRAVITY) -> Length:
    D_flow = (Q / (0.58 * rho * math.sqrt(g))) ** 0.4 + 1.4 * d
    return max(6 * d, D_flow)


def least_bore(bulk: Bulk, throughput: float) -> Computed:
    """Return the least bore that does not jam, and that passes the throughput."""
    return _least_bore(throughput, bulk.light, bulk.particle)


def pipe_for(bore: Millimetres, outside: Millimetres = 0.0) -> Section:
    pipes = [Section(Profile.CHS, f"CHS {size:g}x{wall:g}", size, size, wall, wall, size / 2) for size, wall in _PIPES]
    return next((each for each in pipes if each.depth - 2 * each.web >= bore and each.depth >= outside), pipes[-1])


def spout_pipe(inputs: SolidInput) -> Section:
    return pipe_for(least_bore(inputs.bulk, inputs.throughput), inputs.port_diameter or 0.0)


def check_spouts(working: Working, inputs: SolidInput, pipe: Section) -> None:
    needed = working.record(least_bore(inputs.bulk, inputs.throughput))
    rule = f"{pipe.name}, the least pipe that has this bore and port_diameter"
    bore = working.choose("Bore of the spouts", rule, pipe.depth - 2 * pipe.web, LENGTH, result="port_bore")
    working.at_least("port_bore", bore, needed, remedy="Lower throughput or particle_size.")
