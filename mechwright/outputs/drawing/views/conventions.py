"""Lines that stand for things: centre lines, bolt circles, threads and gear teeth."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from mechwright.core.frames import ORIGIN, Array, Axis, Frame, Point, as_point
from mechwright.geometry.core.features import Cylinder, Holes, Teeth
from mechwright.outputs.drawing.layout.graphics import XY, Arc, Layer, Line, polar
from mechwright.outputs.drawing.views.view import SAME, View

_THREAD_CORE = 0.85  # of the outer diameter: near enough for the thin line


def draw_cross(view: View, centre: XY, radius: float) -> None:
    (x, y), reach = centre, radius + min(0.4 * radius, _overrun(view))
    view.conventions += [
        Line(((x - reach, y), (x + reach, y)), Layer.CENTRE),
        Line(((x, y - reach), (x, y + reach)), Layer.CENTRE),
    ]
    view.centres.append(centre)


def draw_axis(view: View, start: Point, end: Point, radius: float) -> None:
    """Draw a centre line from `start` to `end`, or a cross where it is seen end-on."""
    first, last = np.array(view.direction.flat(start)), np.array(view.direction.flat(end))
    if (length := math.dist(first, last)) < SAME:
        draw_cross(view, _xy(first), radius)
        return
    beyond = (last - first) / length * _overrun(view)
    ends = (_xy(first - beyond), _xy(last + beyond))
    view.conventions.append(Line(ends, Layer.CENTRE))
    view.centres += ends


def draw_holes(view: View, holes: Holes, *, rims_in_sight: bool) -> None:
    end_on = abs(np.dot(view.direction.toward, holes.direction)) > 0.99
    outer = float(holes.thread[1:].partition("x")[0]) / 2 if holes.thread.startswith("M") else None
    for centre in holes.centres:
        flat = view.direction.flat(centre)
        if end_on and rims_in_sight:
            draw_cross(view, flat, max(holes.diameter / 2, outer or 0))
            if outer:
                view.conventions.append(Arc((flat,), Layer.THIN, outer, math.radians(100), math.radians(270)))
        elif not end_on and view.plane and abs(centre[view.plane.axis] - view.plane.at) < SAME:
            draw_axis(view, centre, as_point(np.add(centre, np.multiply(holes.direction, holes.depth))), 0)
            if outer:
                along = np.array(view.direction.flat(holes.direction))
                for edge in (flat + side * outer * np.array([-along[1], along[0]]) for side in (1, -1)):
                    ends = (_xy(edge), _xy(edge + along * (holes.thread_depth or holes.depth)))
                    view.conventions.append(Line(ends, Layer.THIN))
    if holes.circle and end_on and rims_in_sight and _inside(view, holes):
        view.conventions.append(
            Arc((view.direction.flat(holes.circle.centre),), Layer.CENTRE, holes.circle.diameter / 2)
        )


def draw_teeth(view: View, teeth: Teeth, frame: Frame = ORIGIN) -> None:
    """Draw teeth to ISO 2203, with a chain line at the pitch.

    In section, the teeth stay unhatched above a root line.
    """
    start, end = (np.array(view.direction.flat(frame.point((0, 0, z)))) for z in (teeth.start, teeth.end))
    if (length := math.dist(start, end)) < SAME:
        # Only where most of the tip circle is in sight; a point or two may lie on other edges by chance.
        if sum(view.has_edge_at(polar(_xy(start), teeth.tip_diameter / 2, turn / 2)) for turn in range(12)) > 6:
            view.conventions.append(Arc((_xy(start),), Layer.CENTRE, teeth.pitch_diameter / 2))
        return
    if teeth.bevel:
        if length > teeth.end - teeth.start - SAME:  # a foreshortened cone has no line to show
            _draw_cones(view, teeth, np.array(view.direction.flat(frame.origin)), (end - start) / length)
        return
    along = (end - start) / length
    cut = view.plane is not None and abs(frame.origin[view.plane.axis] - view.plane.at) < SAME
    for side in (1, -1):
        if teeth.worm_axis:
            _draw_throat(view, teeth, (start + end) / 2, side * np.array([-along[1], along[0]]))
            continue
        pitch, root, tip = (
            side * diameter / 2 * np.array([-along[1], along[0]])
            for diameter in (teeth.pitch_diameter, teeth.root_diameter, teeth.tip_diameter)
        )
        if cut or view.has_edge_at(_xy((start + end) / 2 + tip)):
            beyond = along * _overrun(view) / 2
            view.conventions.append(Line((_xy(start + pitch - beyond), _xy(end + pitch + beyond)), Layer.CENTRE))
        tooth = shapely.Polygon([start + root, end + root, end + 1.001 * tip, start + 1.001 * tip])
        if any(region.intersection(tooth).area > tooth.area / 4 for region in view.cuts):
            view.conventions.append(Line((_xy(start + root), _xy(end + root)), Layer.VISIBLE))
            view.cuts = [region.difference(tooth) for region in view.cuts]


def _draw_cones(view: View, teeth: Teeth, apex: Array, along: Array) -> None:
    """Draw a bevel, seen square to its axis. Its pitch lines run on to the apex, from which it is located."""
    for side in (1, -1):
        outward = side * np.array([-along[1], along[0]])
        pitch, *corners = (apex + z * along + radius * outward for radius, z in teeth.bevel)
        tooth = shapely.Polygon(corners)
        if cut := any(region.intersection(tooth).area > tooth.area / 2 for region in view.cuts):
            view.conventions.append(Line((_xy(corners[0]), _xy(corners[1])), Layer.VISIBLE))
            view.cuts = [region.difference(tooth.buffer(SAME, join_style="mitre")) for region in view.cuts]
        if cut or view.has_edge_at(_xy(corners[2])):
            view.conventions.append(Line((_xy(apex), _xy(pitch)), Layer.CENTRE))
            view.conventions.append(Line((_xy(apex), _xy(apex + teeth.start * along)), Layer.CENTRE))
            view.centres.append(_xy(apex))


def _draw_throat(view: View, teeth: Teeth, middle: Array, outward: Array) -> None:
    """Draw one side of a worm wheel, seen square to its axis."""
    centre, half = middle + teeth.worm_axis * outward, (teeth.end - teeth.start) / 2
    pitch, root = (teeth.worm_axis - diameter / 2 for diameter in (teeth.pitch_diameter, teeth.root_diameter))

    def arc(layer: Layer, radius: float, reach: float) -> Arc:
        sweep = 2 * math.asin(min(1.0, reach / radius))
        return Arc((_xy(centre),), layer, radius, math.atan2(-outward[1], -outward[0]) - sweep / 2, sweep)

    spaces = shapely.Point(centre).buffer(root, quad_segs=64)
    if cut := any(region.intersects(spaces) for region in view.cuts):
        view.conventions.append(arc(Layer.VISIBLE, root, half))
        view.cuts = [region.difference(spaces) for region in view.cuts]
    if cut or view.has_edge_at(_xy(middle + outward * teeth.tip_diameter / 2 + outward[::-1] * (half, -half))):
        view.conventions.append(arc(Layer.CENTRE, pitch, 1.1 * half))


def draw_threads(view: View, cylinders: Sequence[Cylinder]) -> None:
    for cylinder in cylinders:
        if cylinder.thread and view.direction.running(Axis.Z) and (view.plane or not cylinder.inner):
            radius = cylinder.diameter / 2 * (1 / _THREAD_CORE if cylinder.inner else _THREAD_CORE)
            view.conventions += [Line(((cylinder.start, r), (cylinder.end, r)), Layer.THIN) for r in (radius, -radius)]


def _inside(view: View, holes: Holes) -> bool:
    """Tell whether a bolt circle lies within the view. It does not on one half of a split housing."""
    assert holes.circle
    x, y = view.direction.flat(holes.circle.centre)
    radius, box = holes.circle.diameter / 2, view.box
    return box.left <= x - radius and x + radius <= box.right and box.bottom <= y - radius and y + radius <= box.top


def _overrun(view: View) -> float:
    return 0.015 * max(view.box.width, view.box.height)


def _xy(point: Array) -> XY:
    return float(point[0]), float(point[1])
