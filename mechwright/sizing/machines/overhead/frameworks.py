"""The members of a portal and of an end frame, and the loads that hang on them. X is across the line."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np

from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.machines.overhead.inputs import OverheadInput
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.welded_frames.inputs import Feet, Layout, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.layouts import LEGS, TOP, lay_out
from mechwright.sizing.structures.welded_frames.structure import Load, Structure

_MOST_DEPTHS = 40  # the length of a member over its depth
_SPANS_PER_DEFLECTION = 300


class PointLoad(NamedTuple):
    point: Point
    force: Point
    couple: Point


Loading: TypeAlias = tuple[PointLoad, ...]
Trial: TypeAlias = tuple[WeldedFrameInput, Structure]


def section_pairs(
    inputs: OverheadInput, beam: Section | Profile, leg: Section | Profile | None
) -> list[tuple[Section, Section]]:
    """List sections for the beams and the legs, lightest first. With no `leg`, the legs are like the beams."""
    beams = _deep_enough(beam, inputs.span)
    if leg is None:
        return [(each, each) for each in beams]
    legs = _deep_enough(leg, inputs.height)
    areas = sorted(each.area for each in (*beams, *legs))
    return list(dict.fromkeys((_stiffest(beams, area), _stiffest(legs, area)) for area in areas))


def lay_out_portal(line: OverheadLine, beam: Section, leg: Section) -> Trial:
    limits = _limits(line.inputs, beam, layout=Layout.PORTAL)
    return limits, lay_out(limits, {TOP: beam, LEGS: leg})


def lay_out_end_frame(line: OverheadLine, ring: Section, leg: Section) -> Trial:
    """Lay out four legs and a ring, with two stringers across it for the deck."""
    inner, outer = line.end_beams
    width = round(outer - inner + ring.width, 6)
    limits = _limits(line.inputs, ring, layout=Layout.TABLE, width=width, rail_height=0.0, crossbars=2)
    table, nodes = lay_out(limits, {TOP: ring, LEGS: leg}), {}
    for (number, side), edge in product(((1, -1), (2, 1)), ("front", "back")):
        _, y, z = table.nodes[f"{edge}-{number}"]
        nodes[f"{edge}-{number}"] = side * (line.ends.inside + ring.width / 2), y, z
    return limits, replace(table, nodes={**table.nodes, **nodes})


def point_load(point: Point, load: Wrench, place: Frame) -> PointLoad:
    """Give a load that acts at `point` in the coordinates of the frame that stands at `place`."""
    at, own = place.inverse().point(point), load.into(place)
    return PointLoad(*(as_point(np.round(each, 3)) for each in (at, own.force, own.moment_about(at))))


def worst_of(inputs: OverheadInput, loadings: Mapping[Loading, State]) -> dict[Loading, State]:
    """Pick the loading that bends the legs most, by a rough measure."""

    def bending(loading: Loading) -> float:
        x, y, z = np.sum([load.force for load in loading], axis=0)
        return float(np.hypot(x, y) * inputs.height - z * inputs.span / 8)

    worst = max(loadings, key=bending)
    return {worst: loadings[worst]}


def mirror_images(loadings: Mapping[Loading, State]) -> dict[Loading, State]:
    """Mirror each loading in X, in Y, and in both."""
    mirrors = (-1, 1), (1, -1), (-1, -1)
    return {_mirrored(each, x, y): state for each, state in loadings.items() for x, y in mirrors}


def loaded(structure: Structure, loadings: Iterable[Loading]) -> Structure:
    """Give a structure one case for each loading. Each load goes to the nearest point of a beam."""
    loadings = list(loadings)
    places = {point: _nearest(structure, point) for point in {load.point for each in loadings for load in each}}

    def on_a_beam(load: PointLoad) -> Load:
        member, at, point = places[load.point]
        return Load(member, load.force, at, Wrench.at(*load).moment_about(point))

    return replace(structure, cases=tuple(tuple(map(on_a_beam, each)) for each in loadings))


def _mirrored(loading: Loading, x: int, y: int) -> Loading:
    mirror = np.array([x, y, 1])
    return tuple(
        PointLoad(as_point(mirror * point), as_point(mirror * force), as_point(x * y * mirror * couple))
        for point, force, couple in loading
    )


def _limits(inputs: OverheadInput, beam: Section, **layout: object) -> WeldedFrameInput:
    sizes = {"length": inputs.span, "height": inputs.height + beam.depth, "section": beam}
    rules = {"feet": Feet.FIXED, "max_deflection": inputs.span / _SPANS_PER_DEFLECTION}
    return WeldedFrameInput.model_validate({"load": 0.0, **sizes, **rules, **layout})


def _deep_enough(given: Section | Profile, length: Millimetres) -> list[Section]:
    if isinstance(given, Section):
        return [given]
    return [each for each in sections(given) if each.depth >= length / _MOST_DEPTHS]


def _stiffest(listed: Sequence[Section], area: float) -> Section:
    light = (each for each in listed if each.area <= area)
    return max(light, key=lambda each: each.strong * each.weak, default=listed[0])


def _nearest(structure: Structure, point: Point) -> tuple[str, Millimetres, Point]:
    """Find the beam that is nearest to a point, how far along it that is, and where."""
    found = []
    for member in (each for each in structure.members if each.role != "leg"):
        start, along = np.array(structure.nodes[member.start]), structure.axes(member)[2]
        at = round(clamp(float((point - start) @ along), 0, structure.length(member)), 3)
        found.append((member.name, at, as_point(start + at * along)))
    return min(found, key=lambda each: float(np.linalg.norm(np.subtract(each[2], point))))
