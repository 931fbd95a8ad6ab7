"""The choice of a part's views, from its features."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import TypeVar

from cadquery import Shape

from mechwright.core.frames import Axis
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Angle,
    Centre,
    Contour,
    Cutaway,
    Cylinder,
    Distance,
    Feature,
    Holes,
    HubKeyway,
    Keyway,
    PitchCircle,
    Repeats,
    Spin,
    Teeth,
)
from mechwright.outputs.drawing.annotate.features.distances import shows
from mechwright.outputs.drawing.annotate.features.holes import Pattern
from mechwright.outputs.drawing.annotate.features.seats import hub_keyway_reach
from mechwright.outputs.drawing.layout.graphics import Arc, Layer
from mechwright.outputs.drawing.views import conventions
from mechwright.outputs.drawing.views import view as views
from mechwright.outputs.drawing.views.projection import Direction
from mechwright.outputs.drawing.views.view import BOTTOM, FRONT, LEFT, REAR, RIGHT, SAME, TOP, View

Kind = TypeVar("Kind")

ONTO_KEYWAYS = Direction((0, 0, 1), (1, 0, 0))  # a turned part lies as in the lathe
KEYWAYS_UP = Direction((0, 0, 1), (0, 1, 0))
ALONG_SHAFT = Direction.looking_from((0, 0, 1), up=ONTO_KEYWAYS.up)
SECTION_FROM = {Axis.X: LEFT, Axis.Y: FRONT, Axis.Z: TOP}


def only(kind: type[Kind], features: Sequence[Feature]) -> list[Kind]:
    return [feature for feature in features if isinstance(feature, kind)]


def is_turned(features: Sequence[Feature]) -> bool:
    return bool(only(Cylinder, features))


def choose_views(solid: Shape, features: Sequence[Feature], holes: Sequence[Pattern]) -> list[View]:
    """Choose the views, the main one first. They are the usual ones, and any others that a hole or a distance needs."""
    usual, spare = _turned(solid, features) if is_turned(features) else _prismatic(solid, features)
    makers = [cache(partial(_with_conventions, make, solid, features, holes)) for make in (*usual, *spare)]
    chosen = [make() for make in makers[: len(usual)]]
    needs: list[Callable[[View], bool]] = [partial(shows, distance=d) for d in only(Distance, features)]
    needs += [pattern.seen_in for pattern in holes]
    needs += [partial(_looks_along, angle.axis) for angle in only(Angle, features)]
    needs += [partial(_shows_contour, contour) for contour in only(Contour, features)]
    for need in needs:
        if not any(map(need, chosen)):
            chosen += filter(None, [next((make() for make in makers[len(usual) :] if need(make())), None)])
    return chosen


def _turned(solid: Shape, features: Sequence[Feature]) -> tuple[list[Callable[[], View]], list[Callable[[], View]]]:
    hollow = any(cylinder.inner for cylinder in only(Cylinder, features))
    cut_open = partial(views.section, solid, KEYWAYS_UP, Cutaway(Axis.X, 0.0))
    usual: list[Callable[[], View]]
    dished = any(teeth.bevel for teeth in only(Teeth, features))
    if only(Keyway, features) or not (hollow or dished or _is_disc(solid)):
        tapered = any(angle.axis is Axis.X for angle in only(Angle, features))
        main = KEYWAYS_UP if tapered and not only(Keyway, features) else ONTO_KEYWAYS
        usual = [partial(views.outside, [solid], main), *[cut_open] * hollow]
    else:
        main = KEYWAYS_UP
        usual = [partial(views.half_section, solid, main) if only(Teeth, features) else cut_open]
    up = KEYWAYS_UP.up if only(HubKeyway, features) else main.up  # a hub's keyway is dimensioned facing up
    ends = [partial(views.outside, [solid], Direction.looking_from((0, 0, side), up)) for side in (-1, 1)]
    if any(isinstance(feature, Centre | Contour | Repeats | PitchCircle | Spin) for feature in features):
        seen = [cache(end) for end in ends]
        busier = partial(max, (end() for end in seen), key=lambda view: round(view.lines.length, 2))
        # A table's coordinates read as they are drawn only from +Z.
        return [*usual, seen[1] if only(Contour, features) else busier], [*seen, partial(views.outside, [solid], main)]
    for keyway in only(HubKeyway, features)[:1]:
        if only(Holes, features):
            return [*usual, ends[0]], [ends[1], partial(views.outside, [solid], KEYWAYS_UP)]
        usual.append(partial(_round_the_bore, ends[0], hub_keyway_reach(keyway)))
    return usual, [*ends, partial(views.outside, [solid], KEYWAYS_UP)]


def _looks_along(axis: Axis, view: View) -> bool:
    return view.direction.running(axis) is None


def _shows_contour(contour: Contour, view: View) -> bool:
    """Tell whether a view shows a contour.

    It shows as an outline if it is the same at every Z, and otherwise from the side, as on a barrel.
    """
    heights = [point[Axis.Z] for point in contour.points]
    return not view.plane and _looks_along(Axis.Z, view) == (max(heights) - min(heights) < SAME)


def _round_the_bore(end_view: Callable[[], View], reach: float) -> View:
    """Crop an end view to the area round the bore.

    The rest of a large wheel is plain circles, which would only crowd the sheet.
    """
    view = end_view()
    return view.detail((0, 0), reach) if view.box.width > 4 * reach else view


def _prismatic(solid: Shape, features: Sequence[Feature]) -> tuple[list[Callable[[], View]], list[Callable[[], View]]]:
    def cut(plane: Cutaway) -> Callable[[], View]:
        return partial(views.section, solid, SECTION_FROM[plane.axis], plane)

    def seen(*directions: Direction) -> list[Callable[[], View]]:
        return [partial(views.outside, [solid], direction) for direction in directions]

    planes = only(Cutaway, features)
    low, high = kernel.bounds(solid)
    middles = [cut(Cutaway(axis, round((low[axis] + high[axis]) / 2, 3))) for axis in Axis]
    # A cross section says more than the plain end view, and takes its place.
    side = [] if any(plane.axis is Axis.X for plane in planes) else [LEFT]
    spare = seen(BOTTOM, RIGHT, *([] if side else [LEFT]), REAR)
    return [*seen(FRONT, TOP, *side), *map(cut, planes)], [*spare, *middles]


def _is_disc(solid: Shape) -> bool:
    low, high = kernel.bounds(solid)
    return high[2] - low[2] < 0.6 * (high[0] - low[0])


def _with_conventions(
    make: Callable[[], View], solid: Shape, features: Sequence[Feature], holes: Sequence[Pattern]
) -> View:
    view = make()
    if is_turned(features):
        view.turned = True
        low, high = kernel.bounds(solid)
        conventions.draw_axis(view, (0, 0, low[2]), (0, 0, high[2]), view.box.width / 2)
        conventions.draw_threads(view, only(Cylinder, features))
    for teeth in only(Teeth, features):
        conventions.draw_teeth(view, teeth)
    if view.direction == ONTO_KEYWAYS:
        view.centres += [(z, 0) for k in only(Keyway, features) for z in (k.start, k.start + k.length)]
    for centre in only(Centre, features):
        if _looks_along(centre.axis, view):
            conventions.draw_cross(view, view.direction.flat(centre.point), min(centre.radius, view.box.width / 30))
    for circle in only(PitchCircle, features) if _looks_along(Axis.Z, view) else ():
        view.conventions.append(Arc(((0, 0),), Layer.CENTRE, circle.diameter / 2))
    for pattern in holes:
        conventions.draw_holes(view, pattern.holes, rims_in_sight=pattern.seen_in(view))
    return view
