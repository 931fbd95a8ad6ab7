"""The loads on the worst bolt of a joint."""

import math
from dataclasses import dataclass
from itertools import combinations

from mechwright.core.errors import InputError
from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import FORCE, TORQUE, Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.spread import XY, Spread, Vector, moment_about_origin
from mechwright.sizing.structures.bolts.inputs import BoltedJointInput

_ORIENTATIONS = 720
_NOISE = 1e-6  # N


@dataclass(frozen=True)
class BoltLoads:
    """The greatest shear and tension on any bolt. They are rated as if they acted on the same one."""

    count: int
    spacing: Millimetres  # between the nearest two; infinite if unknown
    shear: Newtons
    tension: Newtons
    tension_range: Newtons  # between the least load and the greatest


@formula("Tension from tipping about the heel", symbol="F_P")
def _heel_tension(M: Torque, n: Number, e: Length) -> Force:
    """Return the tension where the pressure rises in a triangle from the bolts to the edge."""
    return M / (n * 2 / 3 * e)


def bolt_loads(working: Working, inputs: BoltedJointInput) -> BoltLoads:
    bolts = _bolts(inputs)
    spread, force = Spread.of_points(bolts), inputs.force
    moment = moment_about_origin(force, inputs.at or (*spread.centroid, 0.0), inputs.moment)
    hinging = spread.hinging(force, moment)
    about_x, about_y, torque = spread.about_centroid(force, moment)
    if abs(torque) > _NOISE and not any(spread.second_moments):
        remedy = "Give the positions of two or more, or count and circle_diameter."
        raise InputError("bolts with no pattern cannot carry a moment about Z", key="positions", remedy=remedy)
    prying = _prying(working, inputs, math.hypot(*hinging), len(bolts))
    # Nothing says how a circle of bolts is turned against the load, so it is taken at its worst.
    places = _on_circle(inputs.circle_diameter, _ORIENTATIONS) if inputs.circle_diameter else bolts
    shares = spread.shares(places, force, (moment[0] - hinging[0], moment[1] - hinging[1], moment[2]))
    working.result("count", len(bolts))
    shear = working.solve(
        "Shear on the worst bolt",
        "the direct and the torsional shear, added as vectors at every bolt",
        _denoised(max(math.hypot(x, y) for x, y, _ in shares)),
        FORCE,
        given={"V": (math.hypot(*force[:2]), FORCE), "T": (torque, TORQUE), "n": len(bolts)},
        method="Elastic group",
        result="bolt_shear",
    )
    ratio = inputs.load_ratio
    tension = working.solve(
        "Tension on the worst bolt",
        "the direct pull, the pull from the moments and any from the heel, added at every bolt",
        _denoised(max(max(z + prying, ratio * z + abs(ratio) * prying) for _, _, z in shares)),
        FORCE,
        given={"Fz": (force[2], FORCE), "M": (math.hypot(about_x, about_y), TORQUE), "n": len(bolts)},
        method="Elastic group, tipping about its centroid",
        result="bolt_tension",
    )
    spacing = min((math.dist(*pair) for pair in combinations(bolts, 2)), default=0.0) or math.inf
    return BoltLoads(len(bolts), spacing, shear, tension, _tension_range(inputs, shares, prying))


def _bolts(inputs: BoltedJointInput) -> list[XY]:
    return list(inputs.positions) or _on_circle(inputs.circle_diameter or 0.0, inputs.count or 1)


def _on_circle(diameter: Millimetres, count: int) -> list[XY]:
    angles = (math.tau * step / count for step in range(count))
    return [(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle)) for angle in angles]


def _prying(working: Working, inputs: BoltedJointInput, hinging: float, count: int) -> Newtons:
    if not inputs.heel:
        if hinging:
            remedy = "Give the distance from the bolts to the edge that the part would tip about, or add a second row."
            raise InputError("the load tips the part about its one row of bolts", key="heel", remedy=remedy)
        return 0.0
    if not hinging:
        remedy = "Leave it out."
        raise InputError("it has no effect, since nothing tips the part about a single row", key="heel", remedy=remedy)
    return working.record(_heel_tension(hinging, count, inputs.heel))


def _tension_range(inputs: BoltedJointInput, shares: list[Vector], prying: Newtons) -> Newtons:
    """Return the greatest range of tension on a bolt.

    Pressing a joint together eases a preloaded bolt, and does nothing to a slack one.
    """
    floor = -math.inf if inputs.preloaded else 0.0
    ranges = (
        abs(max(floor, z) - max(floor, inputs.load_ratio * z)) + prying * (1 - max(inputs.load_ratio, 0))
        for _, _, z in shares
    )
    return _denoised(max(ranges))


def _denoised(force: Newtons) -> Newtons:
    return force if force > _NOISE else 0.0
