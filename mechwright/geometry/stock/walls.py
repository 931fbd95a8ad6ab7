"""The search for holes that leave too thin a wall. The clearance check cannot see these, as they lie in one part."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
import shapely

from mechwright.core.frames import Array, as_point
from mechwright.core.units import Millimetres, number_text
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Holes
from mechwright.geometry.core.part import Part
from mechwright.geometry.stock.machined.block import Block
from mechwright.geometry.stock.machined.turned import Turned
from mechwright.geometry.stock.sheet_metal.part import SheetPart
from mechwright.geometry.stock.sheet_metal.pattern import Loop, along, arc_centre, edges

LEAST_WALL: Millimetres = 0.8  # a rule of thumb: a thinner wall bulges or tears when the hole is made
_TOUCHING: Millimetres = 1e-3
_CHORD_ERROR: Millimetres = 0.005
_EDGE = "the edge"


@dataclass(frozen=True)
class ThinWall:
    """Too little material between a hole and its neighbour, which is another hole or the part's edge."""

    part: str
    hole: str
    neighbour: str
    wall_mm: Millimetres  # from the outside of any thread
    breaks_out: bool  # as it is drilled or cut, before any thread

    def __str__(self) -> str:
        fault = f"leaves a wall of {self.wall_mm:g} mm to {self.neighbour}, and {LEAST_WALL} mm is the least advised"
        if self.breaks_out:
            fault = f"breaks through to {self.neighbour}"
        return f"{self.part}: {self.hole} {fault}. Move the hole or make it smaller, or make the part larger."


@dataclass(frozen=True)
class _Wall:
    hole: str
    neighbour: str
    thickness: Millimetres  # as it is drilled or cut
    thread_depth: Millimetres  # that tapping then takes from it


@dataclass(frozen=True)
class _Bore:
    """One cylinder of a drilled hole: the hole itself, or its counterbore."""

    holes: Holes
    start: Array
    direction: Array
    radius: Millimetres
    depth: Millimetres
    thread: str

    @property
    def name(self) -> str:
        return _hole_name(2 * self.radius, self.thread, tuple(self.start))

    @property
    def box(self) -> Array:
        """Return the low and the high corner of the box round its centre line."""
        return np.sort([self.start, self.start + self.depth * self.direction], axis=0)

    @property
    def thread_depth(self) -> Millimetres:
        return _thread_depth(2 * self.radius, self.thread)


def thin_walls(part: Part) -> list[ThinWall]:
    """List the thin walls of a made plate, sheet, block or turned part. Other parts are not searched."""
    if isinstance(part, SheetPart):
        walls = list(_in_pattern(part))
    elif isinstance(part, Block | Turned):
        bores = list(_bores(part.holes))
        walls = [_Wall(bore.name, _EDGE, _to_edge(bore, part), bore.thread_depth) for bore in bores]
        for first, second in combinations(bores, 2):
            if (thickness := _between(first, second)) < math.inf:
                walls.append(_Wall(first.name, second.name, thickness, first.thread_depth + second.thread_depth))
    else:
        return []
    return [
        ThinWall(part.name, wall.hole, wall.neighbour, max(left, 0.0), wall.thickness < _TOUCHING)
        for wall in walls
        if (left := round(float(wall.thickness - wall.thread_depth), 2)) < LEAST_WALL
    ]


def _bores(groups: tuple[Holes, ...]) -> Iterator[_Bore]:
    for holes in groups:
        direction = np.array(holes.direction)
        for start in map(np.array, holes.centres):
            yield _Bore(holes, start, direction, holes.diameter / 2, holes.depth, holes.thread)
            if holes.counterbore:
                diameter, depth = holes.counterbore
                yield _Bore(holes, start, direction, diameter / 2, depth, "")


def _to_edge(bore: _Bore, part: Block | Turned) -> Millimetres:
    """Measure from the side of a bore to the nearest face that runs along it."""
    if isinstance(part, Block):
        across = bore.direction == 0
        distances = [*bore.start[across], *(part.size - bore.start)[across]]
    elif not bore.direction[2]:
        heights = [z for _, z in part.section]
        distances = [bore.start[2] - min(heights), max(heights) - bore.start[2]]
    else:
        low, high = sorted((bore.start[2], bore.start[2] + bore.depth * bore.direction[2]))
        from_axis = math.hypot(*bore.start[:2])
        distances = [
            abs(radius - from_axis)
            for (radius, z), (next_radius, next_z) in pairwise((*part.section, part.section[0]))
            if radius == next_radius > 0 and min(max(z, next_z), high) - max(min(z, next_z), low) > _TOUCHING
        ]
    return float(min(distances, default=math.inf)) - bore.radius


def _between(first: _Bore, second: _Bore) -> Millimetres:
    """Measure the wall between two bores. It is infinite if they are far apart, or are meant to meet."""
    offset = second.start - first.start
    radii = first.radius + second.radius
    reach = radii + first.thread_depth + second.thread_depth + LEAST_WALL
    alignment = float(first.direction @ second.direction)
    if abs(alignment) > 1 - 1e-9:
        ahead = float(offset @ first.direction)
        apart = math.dist(offset, ahead * first.direction)
        low, high = sorted((ahead, ahead + alignment * second.depth))
        if not _TOUCHING < apart < reach or max(low - first.depth, -high) > -_TOUCHING:
            return math.inf
        return apart - radii
    normal = np.cross(first.direction, second.direction)
    apart = float(abs(offset @ normal) / np.linalg.norm(normal))
    if apart > reach or (apart < _TOUCHING and (_holds_set_screw(first, second) or _holds_set_screw(second, first))):
        return math.inf
    if np.any(first.box[0] - second.box[1] > reach) or np.any(second.box[0] - first.box[1] > reach):
        return math.inf  # this spares most calls of the kernel
    one, other = (
        kernel.rod(2 * bore.radius, bore.depth, as_point(bore.start), as_point(bore.direction))
        for bore in (first, second)
    )
    return float(one.distance(other))


def _holds_set_screw(bore: _Bore, other: _Bore) -> bool:
    """Tell whether `bore` is tapped through, into a fitted bore or towards another set screw."""
    is_target = other.holes.tolerance or (other.thread and other.holes.through)
    return bool(bore.thread and bore.holes.through and is_target)


def _in_pattern(part: SheetPart) -> Iterator[_Wall]:
    """Yield the walls of a flat pattern. A hole is a point with a radius, so its walls are exact."""
    pattern = part.pattern
    shapes: list[shapely.Geometry] = [shapely.Point(hole.x, hole.y) for hole in pattern.holes]
    radii = [hole.diameter / 2 for hole in pattern.holes]
    threads = [_thread_depth(hole.diameter, part.finish(index)) for index, hole in enumerate(pattern.holes)]
    names = [_hole_name(hole.diameter, part.finish(index), hole[:2]) for index, hole in enumerate(pattern.holes)]
    for opening in map(_polygon, pattern.openings):
        shapes.append(opening)
        radii.append(0.0)
        threads.append(0.0)
        names.append(f"the opening at {_place(opening.centroid.coords[0])}")
    if not shapes:
        return
    outline = _polygon(pattern.outline)
    tree = shapely.STRtree(shapes)
    widest = max(radii) + max(threads)
    for index, shape in enumerate(shapes):
        inside = outline.exterior.distance(shape) if outline.contains(shape) else 0.0
        yield _Wall(names[index], _EDGE, inside - radii[index], threads[index])
        for other in sorted(tree.query(shape, "dwithin", 2 * widest + LEAST_WALL)):
            if other > index:
                thickness = shape.distance(shapes[other]) - radii[index] - radii[other]
                yield _Wall(names[index], names[other], thickness, threads[index] + threads[other])


def _polygon(loop: Loop) -> shapely.Polygon:
    points = []
    for start, end in edges(loop):
        radius = abs(start.at - arc_centre(start, end)) if start.sweep else 0.0
        chords = 1 + int(abs(start.sweep) * math.sqrt(radius / (8 * _CHORD_ERROR)))
        points += [along(start, end, step / chords) for step in range(chords)]
    return shapely.Polygon([(point.real, point.imag) for point in points])


def _thread_depth(drill: Millimetres, thread: str) -> Millimetres:
    """Return how deep a metric thread cuts beyond its tap drill. `thread` may also be empty, or a fit such as H7."""
    size = re.match(r"M(\d+(?:\.\d+)?)", thread)
    return max(float(size[1]) - drill, 0.0) / 2 if size else 0.0


def _hole_name(diameter: Millimetres, thread: str, centre: tuple[float, ...]) -> str:
    size = thread if _thread_depth(diameter, thread) else f"Ø{number_text(diameter)}"
    return f"the {size} hole at {_place(centre)}"


def _place(point: tuple[float, ...]) -> str:
    return f"({', '.join(number_text(round(each, 2)) for each in point)})"
