"""Whether and how fast a solid leaves: Jenike's mass flow, arching and ratholing, and Beverloo's rate."""

import math
from collections.abc import Sequence
from itertools import pairwise

from mechwright.core.units import (
    ANGLE,
    DENSITY,
    GRAVITY,
    LENGTH,
    MASS_FLOW,
    PRESSURE,
    KilogramsPerCubicMetre,
    Megapascals,
    Millimetres,
    Radians,
)
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.structures.hoppers.bin import Bin
from mechwright.sizing.structures.hoppers.inputs import HopperInput
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.solids import BulkSolid, unit_weight

FlowFunction = Sequence[tuple[Megapascals, Megapascals]]

_CONICAL_MARGIN = math.radians(3)
_TO_EMPTY = math.radians(10)  # of the valleys over the wall friction
_TO_EMPTY_COHESIVE = math.radians(25)
_FUNNEL_FLOW_FACTOR = 1.7
_ARCH_MARGIN = 1.2
_FINEST_FOR_BEVERLOO = 0.5  # mm


def conical_limit(wall_friction: Radians, internal_friction: Radians) -> Radians:
    """The widest half angle, from vertical, at which a cone gives mass flow."""
    sine = math.sin(internal_friction)
    return math.pi / 2 - math.acos((1 - sine) / (2 * sine)) / 2 - _stress_direction(wall_friction, internal_friction)


def plane_limit(wall_friction: Radians, internal_friction: Radians) -> Radians:
    """The same for a wedge over a long slot: Arnold's fit to Jenike's design line, which has its margin in it."""
    smooth = math.exp(3.75 * 1.01 ** ((math.degrees(internal_friction) - 30) / 10))
    return math.radians((smooth - math.degrees(wall_friction)) / (0.725 * math.tan(internal_friction) ** 0.2))


def mass_flow_angle(solid: BulkSolid, *, slot: bool) -> Radians:
    """From horizontal, for the flattest line of the hopper."""
    angles = solid.wall_friction_angle, solid.internal_friction
    return math.pi / 2 - (plane_limit(*angles) if slot else conical_limit(*angles) - _CONICAL_MARGIN)


def arch_factor(half_angle: Radians, *, slot: bool) -> float:
    """Jenike's H."""
    return (200 + math.degrees(half_angle)) / 200 if slot else (130 + math.degrees(half_angle)) / 65


def flow_factor(half_angle: Radians, wall_friction: Radians, internal_friction: Radians, *, slot: bool) -> float:
    """Jenike's ff in the closed form of Arnold and McLean."""
    m, sine = 0 if slot else 1, math.sin(internal_friction)
    beta = _stress_direction(wall_friction, internal_friction)
    turn = beta + half_angle
    x = 2**m * sine / (1 - sine) * (math.sin(beta + turn) / math.sin(half_angle) + 1)
    y = (2 - 2 * math.cos(turn)) ** m * turn ** (1 - m) * math.sin(half_angle)
    y = (y + math.sin(beta) * math.sin(turn) ** (1 + m)) / ((1 - sine) * math.sin(turn) ** (2 + m))
    return float(y * (1 + sine) * arch_factor(half_angle, slot=slot) / (2 * (x - 1) * math.sin(half_angle)))


def strength_at(stress: Megapascals, points: FlowFunction) -> Megapascals:
    """Along straight lines, which run on beyond the first and the last test."""
    (a, low), (b, high) = next((pair for pair in pairwise(points) if stress <= pair[1][0]), points[-2:])
    return max(0.0, low + (high - low) * (stress - a) / (b - a))


def critical_strength(points: FlowFunction, factor: float) -> Megapascals | None:
    """The last crossing of the flow function and the stress in an arch. None if the solid is always the stronger."""
    stresses = [0.0, *(stress for stress, _ in points), 100 * points[-1][0]]
    surplus = [(stress, strength_at(stress, points) - stress / factor) for stress in stresses]
    if surplus[-1][1] > 0:
        return None
    crossings = [
        a + (b - a) * first / (first - second) for (a, first), (b, second) in pairwise(surplus) if first > 0 >= second
    ]
    return max(crossings, default=0.0) / factor


def beverloo(bin_: Bin, density: KilogramsPerCubicMetre, particle_size: Millimetres) -> float:
    """In kg/h. An outlet that is not round counts by its area and hydraulic diameter."""
    length, width = (max(0.0, side - 1.4 * particle_size) / 1000 for side in (bin_.outlet_length, bin_.outlet))
    if not width:
        return 0.0
    square_area = length * width * (1 if bin_.has_round_outlet else 4 / math.pi)
    return 3600 * 0.58 * density * square_area * math.sqrt(GRAVITY * 2 * length * width / (length + width))


def rate_flow(bin_: Bin, solid: BulkSolid, inputs: HopperInput, working: Working) -> None:
    mass_flow = _rate_walls(bin_, solid, working)
    if solid.particle_size:
        least = (3 if bin_.has_slot else 6) * solid.particle_size
        working.at_least("outlet.interlocking", bin_.outlet, least, LENGTH, remedy="Give a larger outlet.")
    if inputs.flow_function:
        _rate_arching(bin_, solid, inputs, inputs.flow_function, working, mass_flow=mass_flow)
    elif solid.cohesive or not (inputs.bulk_solid or inputs.piece_volume):
        doubt = "This solid is cohesive, and" if solid.cohesive else "If the solid is damp or fine, it"
        working.warn(f"{doubt} may arch over the outlet. That is not checked: give its flow_function.")
    rate = working.step(
        "Free discharge",
        "W = 0.58 rho (4 A / pi) sqrt(g Dh), on the outlet less 1.4 d",
        beverloo(bin_, solid.density.low, solid.particle_size or 0.0),
        MASS_FLOW,
        given={"rho": (solid.density.low, DENSITY), "d": (solid.particle_size or 0.0, LENGTH)},
        method="Beverloo",
        result="discharge_rate",
    )
    if solid.cohesive or inputs.flow_function or (solid.particle_size or math.inf) < _FINEST_FOR_BEVERLOO:
        working.warn("Beverloo's rate holds for free-flowing grains over 0.5 mm. Powders can run many times slower.")
    if inputs.feed_rate:
        working.at_least("outlet.rate", rate, inputs.feed_rate, MASS_FLOW, remedy="Give a larger outlet.")


def _stress_direction(wall_friction: Radians, internal_friction: Radians) -> Radians:
    """Jenike's beta: between the major stress and the normal to the wall."""
    return (wall_friction + math.asin(min(1.0, math.sin(wall_friction) / math.sin(internal_friction)))) / 2


def _rate_walls(bin_: Bin, solid: BulkSolid, working: Working) -> bool:
    """Whether the flow is mass flow."""
    valley = working.step(
        "Valley angle",
        "atan(height of the slope / longest run in plan)",
        bin_.valley_angle,
        ANGLE,
        given={"height": (bin_.slope_height, LENGTH), "run": (bin_.valley_run, LENGTH)},
        result="valley_angle",
    )
    plane = "90 deg - (exp(3.75 x 1.01^((delta - 30) / 10)) - phi) / (0.725 tan(delta)^0.2)"
    conical = "acos((1 - sin delta) / (2 sin delta)) / 2 + (phi + asin(sin phi / sin delta)) / 2 + 3 deg"
    needed = working.step(
        "Least valley angle for mass flow",
        plane if bin_.has_slot else conical,
        min(math.pi / 2, mass_flow_angle(solid, slot=bin_.has_slot)),
        ANGLE,
        given={"phi": (solid.wall_friction_angle, ANGLE), "delta": (solid.internal_friction, ANGLE)},
        method=f"Jenike, {'plane' if bin_.has_slot else 'conical'} flow",
        result="mass_flow_angle",
    )
    if bin_.has_slot:
        working.unverified("the fit to Jenike's chart for mass flow in a wedge")
    mass_flow = valley >= needed - 1e-9
    working.result("flow_pattern", "mass" if mass_flow else "funnel")
    if not mass_flow:
        to_empty = solid.wall_friction_angle + (_TO_EMPTY_COHESIVE if solid.cohesive else _TO_EMPTY)
        working.at_least("wall.emptying", valley, to_empty, ANGLE, remedy="Give a steeper wall_angle.")
        working.warn(
            "The flow is funnel flow: what goes in first comes out last, and a mixture segregates. For mass flow, "
            "leave out wall_angle."
        )
    return mass_flow


def _rate_arching(
    bin_: Bin, solid: BulkSolid, inputs: HopperInput, points: FlowFunction, working: Working, *, mass_flow: bool
) -> None:
    half_angle, weight = math.pi / 2 - bin_.valley_angle, unit_weight(solid.density.low)
    factor, basis = _FUNNEL_FLOW_FACTOR, "Jenike's value for funnel flow"
    if mass_flow:
        factor = flow_factor(half_angle, solid.wall_friction_angle, solid.internal_friction, slot=bin_.has_slot)
        basis = "Y (1 + sin delta) H / (2 (X - 1) sin theta), after Arnold and McLean"
    factor = working.step("Flow factor", "given" if inputs.flow_factor else basis, inputs.flow_factor or factor)
    strength = critical_strength(points, factor)
    if strength is None:
        slope = (points[-1][1] - points[-2][1]) / (points[-1][0] - points[-2][0])
        remedy = "No outlet is large enough for gravity alone: use an agitator or a live bottom."
        working.at_most("outlet.arching", max(slope, 1.001 / factor), 1 / factor, remedy=remedy)
        return
    if strength and not points[0][0] <= strength * factor <= points[-1][0]:
        working.warn(f"An arch forms at {PRESSURE.text(strength * factor)}, outside the tests of the flow_function.")
    shape = arch_factor(half_angle, slot=bin_.has_slot)
    arch = working.step(
        "Widest arch",
        "B = H sigma / (rho g), where the flow function meets sigma1 / ff",
        shape * strength / weight,
        LENGTH,
        given={"H": shape, "sigma": (strength, PRESSURE), "rho": (solid.density.low, DENSITY)},
        method="Jenike",
        result="arching_outlet",
    )
    working.at_least("outlet.arching", bin_.outlet, _ARCH_MARGIN * arch, LENGTH, remedy="Give a larger outlet.")
    if not mass_flow:
        packed = strength_at(Pressures(bin_, solid).on_hopper, points)
        rathole = working.step(
            "Widest rathole",
            "D = 4.3 tan(delta) sigma / (rho g), at the stress of filling",
            4.3 * math.tan(solid.internal_friction) * packed / weight,
            LENGTH,
            given={"sigma": (packed, PRESSURE)},
            method="Jenike",
        )
        working.unverified("the fit to Jenike's chart for ratholes")
        across = bin_.outlet if bin_.has_round_outlet else math.hypot(bin_.outlet, bin_.outlet_length)
        remedy = "Leave out wall_angle, for mass flow, or give a larger outlet."
        working.at_least("outlet.ratholing", across, rathole, LENGTH, remedy=remedy)
