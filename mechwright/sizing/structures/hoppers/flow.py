"""The flow of a solid from a hopper: Jenike's mass flow, arching and ratholing, and Beverloo's rate."""

import math
from collections.abc import Sequence
from itertools import pairwise

from mechwright.core.inputs import Acceleration, Angle, Density, Length, MassFlow, Number, Pressure, UnitWeight
from mechwright.core.units import (
    GRAVITY,
    LENGTH,
    PRESSURE,
    KilogramsPerCubicMetre,
    Megapascals,
    Millimetres,
    Radians,
)
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.structures.hoppers.bin import Bin
from mechwright.sizing.structures.hoppers.inputs import HopperInput
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.solids import BulkSolid, unit_weight

FlowFunction = Sequence[tuple[Megapascals, Megapascals]]

_TO_EMPTY = math.radians(10)  # of the valleys over the wall friction
_TO_EMPTY_COHESIVE = math.radians(25)
_FUNNEL_FLOW_FACTOR = 1.7
_ARCH_MARGIN = 1.2
_FINEST_FOR_BEVERLOO = 0.5  # mm


@formula("Angle between the major stress and the normal to the wall", method="Jenike", symbol="beta")
def _stress_direction(phi: Angle, delta: Angle) -> Angle:
    return (phi + math.asin(min(1, math.sin(phi) / math.sin(delta)))) / 2


@formula("Widest half angle for mass flow", method="Jenike, conical flow", symbol="theta_max")
def conical_limit(phi: Angle, delta: Angle) -> Angle:
    return math.pi / 2 - math.acos((1 - math.sin(delta)) / (2 * math.sin(delta))) / 2 - _stress_direction(phi, delta)


@formula("Widest half angle for mass flow", method="Jenike, plane flow, in Arnold's approximation", symbol="theta_max")
def plane_limit(phi: Angle, delta: Angle) -> Angle:
    """Return the limit for a wedge over a long slot. Jenike's design line has its margin in it."""
    smooth = math.exp(3.75 * math.pow(1.01, (math.degrees(delta) - 30) / 10))
    return math.radians((smooth - math.degrees(phi)) / (0.725 * math.pow(math.tan(delta), 0.2)))


@formula("Least valley angle for mass flow", symbol="theta_min")
def _valley_needed(theta_max: Angle, margin: Angle) -> Angle:
    return min(math.pi / 2, math.pi / 2 - theta_max + margin)


def mass_flow_angle(solid: BulkSolid, *, slot: bool) -> Computed:
    """Return the least angle from horizontal that the flattest line of the hopper needs."""
    angles = solid.wall_friction_angle, solid.internal_friction
    return (
        _valley_needed(plane_limit(*angles), 0.0) if slot else _valley_needed(conical_limit(*angles), math.radians(3))
    )


@formula("Arch factor", method="Jenike; m is 0 for a slot, and otherwise 1", symbol="H")
def _arch_factor(theta: Angle, m: Number) -> Number:
    return (130 + math.degrees(theta)) / 65 if m > 0 else (200 + math.degrees(theta)) / 200


@formula("Flow factor", method="Jenike, in the closed form of Arnold and McLean", symbol="ff")
def _flow_factor(theta: Angle, beta: Angle, delta: Angle, H: Number, m: Number) -> Number:
    psi = beta + theta
    X = 2**m * math.sin(delta) / (1 - math.sin(delta)) * (math.sin(beta + psi) / math.sin(theta) + 1)
    Y_1 = math.pow(2 - 2 * math.cos(psi), m) * math.pow(psi, 1 - m) * math.sin(theta)
    Y = (Y_1 + math.sin(beta) * math.pow(math.sin(psi), 1 + m)) / (
        (1 - math.sin(delta)) * math.pow(math.sin(psi), 2 + m)
    )
    return Y * (1 + math.sin(delta)) * H / (2 * (X - 1) * math.sin(theta))


def flow_factor(half_angle: Radians, wall_friction: Radians, internal_friction: Radians, *, slot: bool) -> Computed:
    m = 0 if slot else 1
    beta = _stress_direction(wall_friction, internal_friction)
    return _flow_factor(half_angle, beta, internal_friction, _arch_factor(half_angle, m), m)


@formula("Widest arch", method="Jenike", symbol="B")
def _widest_arch(H: Number, sigma_c: Pressure, gamma_s: UnitWeight) -> Length:
    return H * sigma_c / gamma_s


@formula("Widest rathole", method="Jenike, with the strength at the stress of filling", symbol="D")
def _widest_rathole(delta: Angle, sigma_c: Pressure, gamma_s: UnitWeight) -> Length:
    return 4.3 * math.tan(delta) * sigma_c / gamma_s


@formula("Diagonal of the outlet", symbol="D_o")
def _diagonal(B: Length, L: Length) -> Length:
    return math.sqrt(B**2 + L**2)


@formula("Free discharge", method="Beverloo; k is 1 for a round outlet, and otherwise 4 / pi", symbol="W")
def _beverloo(rho: Density, B: Length, L: Length, d: Length, k: Number, g: Acceleration = GRAVITY) -> MassFlow:
    B_e = B - 1.4 * d
    L_e = L - 1.4 * d
    return 0.58 * rho * k * B_e * L_e * math.sqrt(g * 2 * B_e * L_e / (B_e + L_e)) if 1.4 * d < B else 0


def strength_at(stress: Megapascals, points: FlowFunction) -> Megapascals:
    """Interpolate the flow function along straight lines, which run on beyond the first and the last test."""
    (a, low), (b, high) = next((pair for pair in pairwise(points) if stress <= pair[1][0]), points[-2:])
    return max(0.0, low + (high - low) * (stress - a) / (b - a))


def critical_strength(points: FlowFunction, factor: float) -> Megapascals | None:
    """Return the last crossing of the flow function and the stress in an arch.

    None if the solid is always the stronger.
    """
    stresses = [0.0, *(stress for stress, _ in points), 100 * points[-1][0]]
    surplus = [(stress, strength_at(stress, points) - stress / factor) for stress in stresses]
    if surplus[-1][1] > 0:
        return None
    crossings = [
        a + (b - a) * first / (first - second) for (a, first), (b, second) in pairwise(surplus) if first > 0 >= second
    ]
    return max(crossings, default=0.0) / factor


def beverloo(bin_: Bin, density: KilogramsPerCubicMetre, particle_size: Millimetres) -> Computed:
    """Return the discharge in kg/h. An outlet that is not round counts by its area and hydraulic diameter."""
    return _beverloo(
        density, bin_.outlet, bin_.outlet_length, particle_size, 1 if bin_.has_round_outlet else 4 / math.pi
    )


@formula("Least outlet", symbol="B_min")
def _least_outlet(k: Number, B: Length) -> Length:
    return k * B


@formula("Least valley angle at which the hopper empties", symbol="theta_min")
def _emptying_angle(phi: Angle, margin: Angle) -> Angle:
    return phi + margin


def rate_flow(bin_: Bin, solid: BulkSolid, inputs: HopperInput, working: Working) -> None:
    mass_flow = _rate_walls(bin_, solid, working)
    rule = "as given, or else the smallest listed size that passes and suits the bin"
    outlet = working.choose("Outlet", rule, bin_.outlet, LENGTH)
    if solid.particle_size:
        least = _least_outlet(3 if bin_.has_slot else 6, solid.particle_size)
        working.record(least, title="Least outlet in which particles do not interlock")
        working.at_least("outlet.interlocking", outlet, least, remedy="Give a larger outlet.")
    if inputs.flow_function:
        _rate_arching(bin_, solid, inputs, inputs.flow_function, outlet, working, mass_flow=mass_flow)
    elif solid.cohesive or not (inputs.bulk_solid or inputs.piece_volume):
        doubt = "This solid is cohesive, and" if solid.cohesive else "If the solid is damp or fine, it"
        working.warn(f"{doubt} may arch over the outlet. That is not checked: give its flow_function.")
    rate = working.record(beverloo(bin_, solid.density.low, solid.particle_size or 0.0), result="discharge_rate")
    if solid.cohesive or inputs.flow_function or (solid.particle_size or math.inf) < _FINEST_FOR_BEVERLOO:
        working.warn("Beverloo's rate holds for free-flowing grains over 0.5 mm. Powders can run many times slower.")
    if inputs.feed_rate:
        working.at_least("outlet.rate", rate, inputs.feed_rate, remedy="Give a larger outlet.")


def _rate_walls(bin_: Bin, solid: BulkSolid, working: Working) -> bool:
    """Check the slope of the walls, and return whether they give mass flow."""
    valley = working.record(bin_.valley_angle, result="valley_angle")
    with recording(working):
        needed = working.result("mass_flow_angle", mass_flow_angle(solid, slot=bin_.has_slot))
    if bin_.has_slot:
        working.unverified("the fit to Jenike's chart for mass flow in a wedge")
    mass_flow = valley >= needed - 1e-9
    working.result("flow_pattern", "mass" if mass_flow else "funnel")
    if not mass_flow:
        margin = _TO_EMPTY_COHESIVE if solid.cohesive else _TO_EMPTY
        to_empty = working.record(_emptying_angle(solid.wall_friction_angle, margin))
        working.at_least("wall.emptying", valley, to_empty, remedy="Give a steeper wall_angle.")
        working.warn(
            "The flow is funnel flow: what goes in first comes out last, and a mixture segregates. For mass flow, "
            "leave out wall_angle."
        )
    return mass_flow


def _rate_arching(
    bin_: Bin,
    solid: BulkSolid,
    inputs: HopperInput,
    points: FlowFunction,
    outlet: Computed,
    working: Working,
    *,
    mass_flow: bool,
) -> None:
    half_angle, weight = math.pi / 2 - bin_.valley_angle, unit_weight(solid.density.low)
    if inputs.flow_factor:
        factor = working.given("Flow factor", inputs.flow_factor)
    elif mass_flow:
        factor = working.record(
            flow_factor(half_angle, solid.wall_friction_angle, solid.internal_friction, slot=bin_.has_slot)
        )
    else:
        factor = working.look_up("Flow factor", "Jenike's value for funnel flow", _FUNNEL_FLOW_FACTOR)
    strength = critical_strength(points, factor)
    if strength is None:
        slope = (points[-1][1] - points[-2][1]) / (points[-1][0] - points[-2][0])
        remedy = "No outlet is large enough for gravity alone: use an agitator or a live bottom."
        model = "the slope between the last two tests, taken as over 1 / ff since the solid stays the stronger"
        steepness = working.solve("Slope of the flow function", model, max(slope, 1.001 / factor))
        working.at_most("outlet.arching", steepness, 1 / factor, remedy=remedy)
        return
    if strength and not points[0][0] <= strength * factor <= points[-1][0]:
        working.warn(f"An arch forms at {PRESSURE.text(strength * factor)}, outside the tests of the flow_function.")
    working.solve("Critical strength", "the last crossing of the flow function and sigma1 / ff", strength, PRESSURE)
    shape = working.record(_arch_factor(half_angle, 0 if bin_.has_slot else 1))
    arch = working.record(_widest_arch(shape, strength, weight), result="arching_outlet")
    least = working.record(_least_outlet(_ARCH_MARGIN, arch), title="Least outlet against arching")
    working.at_least("outlet.arching", outlet, least, remedy="Give a larger outlet.")
    if not mass_flow:
        packed = strength_at(Pressures(bin_, solid).on_hopper, points)
        rathole = working.record(_widest_rathole(solid.internal_friction, packed, weight))
        working.unverified("the fit to Jenike's chart for ratholes")
        across = outlet if bin_.has_round_outlet else _diagonal(bin_.outlet, bin_.outlet_length)
        remedy = "Leave out wall_angle, for mass flow, or give a larger outlet."
        working.at_least("outlet.ratholing", across, rathole, remedy=remedy)
