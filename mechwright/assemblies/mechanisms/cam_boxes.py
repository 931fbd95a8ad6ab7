"""The places of the blocks of a cam's stand. They need no CAD kernel, so sizing can weigh them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mechwright.core.frames import Axis, Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.cams.cam import PLATES
from mechwright.sizing.transmissions.cams.follower import CLEAR, Slideway
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.gearbox.covers import TappedHole

BRONZE = find_material("CuSn7Zn4Pb7")
STAND_STEEL = find_material("S235")


@dataclass(frozen=True)
class Box:
    """A block that runs from the origin of `location` to `size`."""

    location: Frame
    size: Point

    @classmethod
    def between(cls, frame: Frame, corners: Sequence[Point]) -> "Box":
        """Make the box that is square to `frame`, and just holds these points of it."""
        low, high = np.min(corners, axis=0), np.max(corners, axis=0)
        return cls(frame.moved(*low), as_point(np.round(high - low, 6) + 0.0))


@dataclass(frozen=True, kw_only=True)
class StandBoxes:
    """The blocks of a stand, in the coordinates of the assembly, which has Z = 0 under the base."""

    shaft: Frame  # on the axis, at the cam's Z = 0, with Y up
    plane: Frame  # the follower's
    floor: Frame  # on top of the base, under the origin of `shaft`
    base: Box
    walls: tuple[Box, ...]  # the front one, the rear one, and the side wall of a barrel
    guides: tuple[Box, ...]  # the square one, its cap, and the round one
    anchors: tuple[tuple[Millimetres, Millimetres], ...]  # in `floor`


def stand_boxes(dimensions: CamDimensions) -> StandBoxes:
    """Lay the stand out. A disc's shaft runs from front to back, and a barrel's from left to right."""
    stand, body, screw = dimensions.stand, dimensions.body, dimensions.stand.screw
    barrel = body.profile.type is CamType.BARREL
    footprint = _footprint(dimensions)
    lowest = min(x if barrel else y for x, y in footprint)
    tapping = TappedHole(thread=screw, grip=screw.diameter + 4).depth + 5
    height = round_up(max(body.radius + 2 * CLEAR, stand.boss + tapping, tapping - lowest), 5)
    base_thickness = next_size(2 * screw.diameter + 1, PLATES)
    origin = (0.0, 0.0, height + base_thickness)
    shaft = Frame(origin, z=(1, 0, 0), x=(0, 1, 0)) if barrel else Frame(origin, z=(0, 1, 0), x=(-1, 0, 0))
    plane = shaft @ Frame((body.radius, 0, 0), z=(1, 0, 0), x=(0, 1, 0)) if barrel else shaft

    def boss(ends: tuple[float, float]) -> list[Point]:
        return [(-stand.boss, -height, ends[0]), (stand.boss, stand.boss, ends[1])]

    walls = [Box.between(shaft, boss(stand.front_wall))]
    if barrel:
        back = dimensions.depth + next_size(stand.least_thickness, PLATES)
        feet = [(side * max(body.ends[1], stand.boss), -height, dimensions.depth) for side in (-1, 1)]
        corners = [*((-y, x, back) for x, y in footprint), *feet]
        walls += [Box.between(shaft, boss(stand.rear_wall)), Box.between(plane @ Frame(x=(0, -1, 0)), corners)]
    else:
        walls.append(Box.between(shaft, boss(stand.rear_wall) + [(x, y, stand.rear_start) for x, y in footprint]))
    floor = Frame(shaft.moved(y=-height).origin)
    base, anchors = _base(floor, walls, base_thickness, dimensions)
    guides = _guides(plane, dimensions.slideway, dimensions.depth) if dimensions.slideway else ()
    return StandBoxes(
        shaft=shaft, plane=plane, floor=floor, base=base, walls=tuple(walls), guides=guides, anchors=anchors
    )


def slide_axis(plane: Frame, way: Slideway) -> Frame:
    """Return a frame with the slide's own directions, on the follower's y = 0."""
    return plane @ Frame((way.start.real, 0, way.middle), z=(0, 1, 0))


def _footprint(dimensions: CamDimensions) -> list[tuple[Millimetres, Millimetres]]:
    """List the corners of what the follower's wall must carry, in the follower's plane."""
    boxes = []
    if way := dimensions.slideway:
        line = way.start.real
        boxes.append((line - way.half_width, way.square_guide[0], line + way.half_width, way.round_guide[1]))
    if (lever := dimensions.lever) and isinstance(swing := dimensions.body.profile.path, Swing):
        x, y, edge = swing.pivot.real, swing.pivot.imag, max(lever.width / 2, 1.25 * lever.pin)
        boxes.append((x - edge, y - edge, x + edge, y + edge))
    lows = [(round_down(left), round_down(bottom)) for left, bottom, _, _ in boxes]
    return lows + [(round_up(right), round_up(top)) for _, _, right, top in boxes]


def _base(
    floor: Frame, walls: Sequence[Box], thickness: Millimetres, dimensions: CamDimensions
) -> tuple[Box, tuple[tuple[Millimetres, Millimetres], ...]]:
    """Put the base under all the walls, with an anchor hole beyond them at each corner."""
    boxes = [[(floor.inverse() @ wall.location).point(p) for p in ((0, 0, 0), wall.size)] for wall in walls]
    xs, ys = ([round(point[axis], 6) for box in boxes for point in box] for axis in (Axis.X, Axis.Y))
    margin = round_up(1.5 * dimensions.stand.screw.diameter + 2, 5)
    across = Axis.Y if dimensions.body.profile.type is CamType.BARREL else Axis.X
    spare_x, spare_y = (2 * margin, 0.0) if across is Axis.X else (0.0, 2 * margin)
    left, right, near, far = min(xs) - spare_x, max(xs) + spare_x, min(ys) - spare_y, max(ys) + spare_y
    # It is drawn upside down, where its counterbores show.
    base = Box.between(floor.flipped(), [(-left, near, thickness), (-right, far, 0.0)])
    return base, tuple((x, y) for x in (left + margin, right - margin) for y in (near + margin, far - margin))


def _guides(plane: Frame, way: Slideway, depth: Millimetres) -> tuple[Box, ...]:
    line = way.start.real
    face, reach = way.middle - way.slide.side / 2, way.half_spacing + way.screw.diameter + 1

    def box(half: float, along: tuple[float, float], deep: tuple[float, float]) -> Box:
        return Box.between(plane, [(line - half, along[0], deep[0]), (line + half, along[1], deep[1])])

    return (
        box(reach, way.square_guide, (face, depth)),
        box(reach, way.square_guide, (face - way.cap, face)),
        box(way.half_width, way.round_guide, (depth - round_up(depth - way.middle + way.girth / 2), depth)),
    )
