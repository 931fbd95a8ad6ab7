"""Plane outlines of lines and arcs, with their mass in closed form."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import shapely

from mechwright.assemblies.components.parts.cutouts import Pockets
from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.materials import Material

Corner: TypeAlias = tuple[Millimetres, Millimetres, Radians]  # X, Y, and the sweep of the arc that leaves it, or 0
Outline: TypeAlias = tuple[Corner, ...]  # anticlockwise

_TRACING_STEP: Radians = math.radians(3)


def disc(diameter: Millimetres, centre: XY = (0.0, 0.0)) -> Outline:
    x, y = centre
    return (x + diameter / 2, y, math.pi), (x - diameter / 2, y, math.pi)


def box(length: Millimetres, width: Millimetres, centre: XY = (0.0, 0.0)) -> Outline:
    x, y = centre
    return tuple((x + u * length / 2, y + v * width / 2, 0.0) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1)))


def polygon(corners: Sequence[XY]) -> Outline:
    """Make an outline from corners that are listed either way round."""
    ring = shapely.Polygon(corners)
    if not ring.is_valid or not ring.area:
        remedy = "List them in order round the plate."
        raise InputError("the edges between these corners cross, or enclose nothing", key="corners", remedy=remedy)
    ring = shapely.remove_repeated_points(ring).exterior
    return tuple((x, y, 0.0) for x, y in (ring.coords[:-1] if ring.is_ccw else ring.coords[:0:-1]))


def pocketed(diameter: Millimetres, pockets: Pockets) -> Outline:
    """Make the outline of a disc with pockets in its rim."""
    first = _round_pocket(diameter / 2, pockets) if pockets.diameter else _notch(diameter / 2, pockets)
    pitch = math.tau / pockets.count
    land = pitch - 2 * cmath.phase(first[-1][0])
    first[-1] = first[-1][0], land
    turns = (cmath.rect(1, pockets.angle + index * pitch) for index in range(pockets.count))
    outline = tuple(((at * turn).real, (at * turn).imag, sweep) for turn in turns for at, sweep in first)
    if land * diameter / 2 < 1 or not traced(outline).is_valid:
        raise InputError("the pockets run into each other", key="pockets", remedy="Give fewer, or smaller ones.")
    return outline


def _round_pocket(rim: Millimetres, pockets: Pockets) -> list[tuple[complex, Radians]]:
    radius = (pockets.diameter or 0.0) / 2
    centre = pockets.circle / 2 if pockets.circle else rim
    if not abs(rim - radius) < centre < rim + radius or radius >= centre:
        remedy = "Put their centres nearer to the rim, or make them smaller. For closed pockets, give a Hole."
        raise InputError("the pockets do not open on to the rim", key="pockets", remedy=remedy)
    mouth = cmath.rect(rim, math.acos((rim**2 + centre**2 - radius**2) / (2 * rim * centre)))
    return [(mouth.conjugate(), -2 * (math.pi - cmath.phase(mouth - centre))), (mouth, 0.0)]


def _notch(rim: Millimetres, pockets: Pockets) -> list[tuple[complex, Radians]]:
    half, floor = (pockets.width or 0.0) / 2, rim - (pockets.depth or 0.0)
    if floor <= 0 or math.hypot(floor, half) >= rim:
        remedy = "Make them narrower, and less deep than the plate's radius."
        raise InputError("the floor of a notch does not lie within the plate", key="pockets", remedy=remedy)
    mouth, corner = complex(math.sqrt(rim**2 - half**2), half), complex(floor, half)
    return [(at, 0.0) for at in (mouth.conjugate(), corner.conjugate(), corner, mouth)]


def traced(outline: Outline) -> shapely.Polygon:
    """Replace the arcs by short chords."""
    points = []
    for start, end, sweep in _edges(outline):
        points.append(start)
        if sweep:
            centre, steps = _arc_centre(start, end, sweep), math.ceil(abs(sweep) / _TRACING_STEP - 1e-9)
            points += [centre + (start - centre) * cmath.rect(1, sweep * step / steps) for step in range(1, steps)]
    return shapely.Polygon([(point.real, point.imag) for point in points])


def weigh(outline: Outline, material: Material, start: Millimetres, end: Millimetres) -> Lump:
    """Weigh a prism along Z. Each edge adds its triangle to the origin, and an arc also adds its segment."""
    area, first, polar = 0.0, 0j, 0.0
    for a, b, sweep in _edges(outline):
        triangle = (a.conjugate() * b).imag / 2
        area += triangle
        first += triangle * (a + b) / 3
        polar += triangle * (abs(a) ** 2 + abs(b) ** 2 + (a.conjugate() * b).real) / 6
        if sweep:
            centre = _arc_centre(a, b, sweep)
            radius = abs(a - centre)
            segment = radius**2 * (sweep - math.sin(sweep)) / 2
            own_first = (a - centre) * cmath.rect(2 / 3 * radius**2 * math.sin(sweep / 2) ** 3, sweep / 2)
            own_polar = radius**4 * (sweep / 4 - math.sin(sweep) * (2 + math.cos(sweep)) / 12)
            area += segment
            first += segment * centre + own_first
            polar += own_polar + 2 * (centre.conjugate() * own_first).real + segment * abs(centre) ** 2
    per_area, middle = material.density * 1e-9 * (end - start), first / area
    inertia = per_area * (polar - area * abs(middle) ** 2)
    return Lump(per_area * area, (middle.real, middle.imag, (start + end) / 2), inertia)


def removed(lump: Lump) -> Lump:
    return Lump(-lump.mass, lump.centre, -lump.inertia)


def about_z(lump: Lump) -> float:
    """Return the inertia about the Z through the origin, in kg mm2."""
    return lump.inertia + lump.mass * math.hypot(*lump.centre[:2]) ** 2


def _edges(outline: Outline) -> Iterator[tuple[complex, complex, Radians]]:
    for (x, y, sweep), (next_x, next_y, _) in pairwise((*outline, outline[0])):
        yield complex(x, y), complex(next_x, next_y), sweep


def _arc_centre(start: complex, end: complex, sweep: Radians) -> complex:
    return (start + end) / 2 + 1j * (end - start) / (2 * math.tan(sweep / 2))
