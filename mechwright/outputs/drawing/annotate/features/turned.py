"""Diameters, chamfers and fillets of a part that lies along Z."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from mechwright.core.frames import Axis
from mechwright.geometry.core.features import PLAIN, Chamfer, Cylinder, Fillet
from mechwright.geometry.core.phrase import Phrase
from mechwright.outputs.drawing.annotate.dimensions import Span, circle_options, inline_options, outside_options
from mechwright.outputs.drawing.annotate.draft import Draft
from mechwright.outputs.drawing.annotate.figure import Facts, Figure, Option
from mechwright.outputs.drawing.annotate.leaders import Target, fan, leader_options
from mechwright.outputs.drawing.annotate.symbols import Size, note_block
from mechwright.outputs.drawing.layout.graphics import polar
from mechwright.outputs.drawing.views.view import SAME

_ACROSS_HATCHING = 45.0
_COMMON = 3  # so many alike go into a note, not on leaders


def lengthwise(draft: Draft) -> list[Figure]:
    return [figure for figure in draft.figures if figure.view.direction.running(Axis.Z) == (0, 1.0)]


def annotate_diameter(draft: Draft, cylinder: Cylinder) -> None:
    size = Size.of(cylinder.diameter, cylinder.tolerance, draft.say, "Ø")
    if cylinder.thread:
        designation = draft.say.thread(cylinder.thread)
        form, figure, rest = designation.partition(size.figure)
        # A nut's bore, or an inch thread, does not measure what its designation prints.
        named = form.isalpha() and figure and not rest[:1].isdigit()
        size = Size(form, figure, rest) if named else replace(size, suffix=f"{size.suffix} ({designation})")
    options = [option for figure in lengthwise(draft) for option in _diameter_options(figure, cylinder, size)]
    options = options or [o for figure in draft.looking_along(Axis.Z) for o in _end_on_options(figure, cylinder, size)]
    facts = Facts(radii=(cylinder.diameter / 2,), reach=(cylinder.start, cylinder.end))
    draft.annotate(f"the diameter of {cylinder.name}", options, facts)


def annotate_cylinder_surface(draft: Draft, cylinder: Cylinder) -> None:
    """Add a cylinder's finish and geometric tolerances. Its datum stands on its diameter."""
    if (surface := replace(cylinder.surface, datum="")) == PLAIN:
        return
    targets = []
    for figure in lengthwise(draft):
        for side, (start, end) in _edges(figure, cylinder).items():
            normal = side * (-1 if cylinder.inner else 1) * math.pi / 2
            # The leader of a tolerance frame shows the direction of the zone, so it stays square to the surface.
            slanted = () if surface.controls and not cylinder.inner else fan(normal, 25, 50, 70)[1:]
            for share in (0.75, 0.25, 0.88, 0.12, 0.6, 0.4):
                point = (start + share * (end - start), side * cylinder.diameter / 2 * figure.scale)
                cost = 0 if side > 0 else 12
                targets.append(Target(figure, point, (normal,), cost))
                targets.append(Target(figure, point, slanted, cost + 40 * bool(surface.controls)))
    draft.annotate(
        f"the finish and tolerance of {cylinder.name}", leader_options(targets, note_block([], surface, draft.say))
    )


def annotate_corners(draft: Draft, corners: Sequence[Chamfer | Fillet]) -> None:
    for kind in (Chamfer, Fillet):
        alike = [corner for corner in corners if isinstance(corner, kind)]
        usual, count = next(iter(Counter(map(_size, alike)).most_common(1)), (0.0, 0))
        if noted := count >= _COMMON or count == len(alike) > 1:
            if kind is Chamfer:
                draft.note(Phrase("Unmarked chamfers {}×45°", usual), Facts(chamfers=(usual,)))
            else:
                draft.note(Phrase("Unmarked fillets R{}", usual), Facts(radii=(usual,)))
        for corner in alike:
            if not noted or _size(corner) != usual:
                _annotate_corner(draft, corner)


def _size(corner: Chamfer | Fillet) -> float:
    return round(corner.size if isinstance(corner, Chamfer) else corner.radius, 3)


def _annotate_corner(draft: Draft, corner: Chamfer | Fillet) -> None:
    size = _size(corner)
    if isinstance(corner, Chamfer):
        text, facts = f"{draft.say.number(size)}×45°", Facts(chamfers=(size,))
    else:
        text, facts = f"R{draft.say.number(size)}", Facts(radii=(size,))
    facts = replace(facts, reach=(corner.at - size, corner.at + size))
    targets = [target for figure in lengthwise(draft) for target in _corner_targets(figure, corner)]
    draft.annotate(f"{text} at Z = {corner.at:g}", leader_options(targets, note_block([text], PLAIN, draft.say)), facts)


def _corner_targets(figure: Figure, corner: Chamfer | Fillet) -> Iterator[Target]:
    """Yield targets on the middle of a chamfer or fillet.

    It lies on one of the four diagonals from the sharp corner.
    """
    inset = _size(corner) * (0.5 if isinstance(corner, Chamfer) else 1 - math.sqrt(0.5))
    for side in (1, -1):
        for dz, dr in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            point = (corner.at + dz * inset, side * (corner.diameter / 2 + dr * inset))
            if figure.view.lines.dwithin(shapely.Point(point), inset / 4):
                # A chamfer takes material from the corner, and a fillet adds it.
                away = -1 if isinstance(corner, Chamfer) else 1
                angle = math.atan2(away * side * dr, away * dz)
                on_paper = (point[0] * figure.scale, point[1] * figure.scale)
                yield Target(figure, on_paper, fan(angle, 15, 30, 38), 0 if side > 0 else 8)


def _edges(figure: Figure, cylinder: Cylinder) -> dict[int, tuple[float, float]]:
    """Return the ends of the cylinder's edge on paper, for each side of the axis where that edge is visible."""
    found = {}
    for side in (1, -1):
        spans = figure.view.edges_across(1, side * cylinder.diameter / 2)
        if own := [(low, high) for low, high in spans if low < cylinder.end - SAME and high > cylinder.start + SAME]:
            start, end = max(cylinder.start, min(own)[0]), min(cylinder.end, max(high for _, high in own))
            found[side] = (start * figure.scale, end * figure.scale)
        elif cylinder.start == cylinder.end and figure.view.has_edge_at((cylinder.end, side * cylinder.diameter / 2)):
            found[side] = (cylinder.end * figure.scale,) * 2  # the waist of a hollow
    return found


def _diameter_options(figure: Figure, cylinder: Cylinder, size: Size) -> Iterator[Option]:
    view = figure.view
    if not (edges := _edges(figure, cylinder)):
        return
    radius = cylinder.diameter / 2
    one_sided = view.half and 1 not in edges
    span = Span(figure, 1, -radius * figure.scale, radius * figure.scale, size, cylinder.surface.datum, one_sided)
    lower, upper = edges.get(-1) or edges[1], edges.get(1) or edges[-1]
    middle = (cylinder.start + cylinder.end) / 2
    across = shapely.LineString([(middle, -0.99 * radius), (middle, 0.99 * radius)])
    slender = view.box.width > 1.2 * view.box.height
    through_section = any(cut.intersects(across) for cut in view.cuts)
    if (start := max(lower[0], upper[0])) < (end := min(lower[1], upper[1])):
        yield from inline_options(span, start, end, 0 if slender else _ACROSS_HATCHING * through_section + 10)
    for side, end_index in ((-1, 0), (1, 1)):
        feet = (lower[end_index], upper[end_index])
        inside = abs(figure.outline[side + 1] - feet[0])
        yield from outside_options(span, side, feet, 120 + 3 * inside if slender else 2 * inside)


def _end_on_options(figure: Figure, cylinder: Cylinder, size: Size) -> Iterator[Option]:
    """Yield places for a diameter across the end view, for a rim that is so cut away that no side view shows it."""
    slants = (math.radians(degrees / 2) for degrees in range(720) if 20 <= degrees % 180 <= 160)
    angles = [angle for angle in slants if figure.view.has_edge_at(polar((0, 0), cylinder.diameter / 2, angle))]
    return circle_options(figure, (0, 0), cylinder.diameter, size, angles[:: len(angles) // 24 + 1])
