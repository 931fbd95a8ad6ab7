"""The choice of sheet, and the working that shows that it holds."""

from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.mechanics.stress import permitted_deflection, permitted_stress
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.standards.sheet_metal import GAUGES, Gauge, least_bend_radius
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.inputs import HopperInput
from mechwright.sizing.structures.hoppers.panels import SPAN_TO_DEFLECTION
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.proportions import MOST_CORNER
from mechwright.sizing.structures.hoppers.rings import RingRating, Role
from mechwright.sizing.structures.hoppers.solids import BulkSolid
from mechwright.sizing.structures.hoppers.walls import Walls

_WIDTH_TO_THICKNESS = 1000  # any thinner, and it cannot be handled
_COST_OF_A_RING = 900.0  # mm2: cutting, fitting and welding a metre of ring costs as much as 7 kg of sheet
_THICKER = "Give a greater thickness or leave it out, or choose a stronger material."
_SMALLER = "Give a smaller width or a greater collar_height, choose a stronger material, or set supports to none."


def choose_walls(inputs: HopperInput, bin_: Bin, solid: BulkSolid, seat: Millimetres | None) -> Walls:
    """Choose the cheapest walls that hold, counting the work in each ring, or else those that come nearest."""
    thinnest = 1.5 if inputs.material.family is Family.STAINLESS else 2.0
    thinnest = max(thinnest, max(bin_.width, bin_.length) / _WIDTH_TO_THICKNESS)
    thicknesses = [inputs.thickness] if inputs.thickness else [gauge for gauge in GAUGES if gauge >= thinnest]
    best: Walls | None = None
    for thickness in thicknesses:
        gauge = Gauge.of(inputs.material, thickness, inputs.bend_radius, inputs.k_factor)
        corner = 2 * gauge.bend_radius if bin_.shape is Shape.SQUARE_TO_ROUND else 0.0
        walls = Walls(inputs, Pressures(replace(bin_, corner=corner), solid), gauge, seat)
        if not _has_room(walls):
            if thickness == thicknesses[0]:
                key = "bend_radius" if inputs.bend_radius else "thickness" if inputs.thickness else "material"
                cause = f"sheet {thickness:g} mm thick, bent to R{gauge.bend_radius:g}, is too heavy for this hopper"
                raise InputError(
                    cause, key=key, remedy="Choose thinner or softer sheet, or a larger outlet and collar."
                )
            break
        if best and not best.failures and walls.sheet_volume >= _cost(best):
            break
        if best is None or (walls.failures, _cost(walls)) < (best.failures, _cost(best)):
            best = walls
    assert best
    return best


def rate_walls(walls: Walls, working: Working) -> None:
    inputs, thickness, wall = walls.inputs, walls.thickness, working.about("wall")
    walls.material.report_to(working)
    working.result("thickness", thickness, LENGTH)
    if inputs.bend_radius and inputs.bend_radius < (least := least_bend_radius(inputs.material, thickness)):
        working.warn(f"{inputs.material.name} {thickness:g} mm thick may crack if bent tighter than R{least:g}.")
    if inputs.material.family is Family.ALUMINIUM and inputs.material.yield_strength > 130:
        working.warn("Welding softens a hardened aluminium alloy. That is not allowed for: define its welded strength.")
    if not walls.bin.is_round:
        panel = max(walls.panels, key=walls.sag)
        deflection = panel.deflection(thickness, walls.material.elastic_modulus)
        most = wall.record(permitted_deflection(panel.span, SPAN_TO_DEFLECTION))
        wall.at_most("deflection", deflection, most, remedy=_THICKER)
    wall.at_most("stress", walls.stress, wall.record(walls.allowed_stress), remedy=_THICKER)
    if walls.buckling:
        stress, critical = walls.buckling
        most = wall.record(
            permitted_stress(wall.record(critical), inputs.safety_factor), title="Permitted stress against buckling"
        )
        wall.at_most("buckling", stress, most, remedy=_THICKER)
    for role in Role:
        if ratings := [rating for ring, rating in walls.rings if ring.role is role]:
            _rate_rings(ratings, working.about(role))
    working.result("stiffeners", sum(ring.role is Role.STIFFENER for ring, _ in walls.rings))
    working.result("flange.bolt", walls.flange_holes.thread.name)
    _rate_bracket(walls, working.about("bracket"))


def _rate_rings(ratings: list[RingRating], working: Working) -> None:
    worst = max(ratings, key=lambda rating: rating.stress / rating.allowed_stress)
    working.result("section", f"{worst.flat.depth:g} x {worst.flat.thickness:g}")
    if worst.stress:
        working.record(worst.inertia)
        working.at_most("stress", worst.stress, working.record(worst.allowed_stress), remedy=_SMALLER)
    worst = max(ratings, key=lambda rating: rating.deflection / rating.allowed_deflection)
    if worst.deflection:
        working.at_most("deflection", worst.deflection, working.record(worst.allowed_deflection), remedy=_SMALLER)


def _has_room(walls: Walls) -> bool:
    """Return whether there is room to form the spout, and for the girth to sit clear of the bend."""
    bin_, bend = walls.bin, walls.gauge.bend_radius + walls.thickness
    spout = 10 * walls.thickness if bin_.has_round_outlet else 3 * bend
    return spout <= bin_.outlet and bend + 65 <= bin_.collar_height and bin_.corner <= MOST_CORNER * bin_.width


def _cost(walls: Walls) -> float:
    return walls.sheet_volume + walls.ring_volume + _COST_OF_A_RING * sum(walls.girth_of(r) for r, _ in walls.rings)


def _rate_bracket(walls: Walls, working: Working) -> None:
    if (bracket := walls.bracket) is None:
        return
    working.record(walls.load_on_bracket, result="load")
    working.record(bracket.push)
    working.result("bolt", bracket.thread.name)
    working.at_most("stress", bracket.stress, working.record(walls.allowed_in(bracket)), remedy=_SMALLER)
    working.at_most("wall_shear", bracket.stress_in_wall(walls.thickness), walls.allowed_stress, remedy=_THICKER)
