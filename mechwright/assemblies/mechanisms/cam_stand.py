"""The stand of a cam: its base, its walls, and the guides of its follower."""

from dataclasses import dataclass, replace

from mechwright.assemblies.mechanisms.cam_blocks import Blank, Blocks, holes_at, tapped
from mechwright.assemblies.mechanisms.cam_boxes import BRONZE, STAND_STEEL, StandBoxes, slide_axis, stand_boxes
from mechwright.core.frames import Axis, Frame, Point
from mechwright.geometry.core.features import Characteristic, Control, Distance, FlatFace, Note, Surface
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.block import Block
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.bearings.seats import housing_seat
from mechwright.sizing.transmissions.cams.follower import Slideway
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.profile import CamType

__all__ = ["BRONZE", "Layout", "lay_out"]

_CLOSE = Tolerance.plus_minus(0.02)
_SQUARE_TO_FACE = Surface(1.6, controls=(Control(Characteristic.PERPENDICULARITY, 0.02, ("A",), round_zone=True),))


@dataclass(frozen=True, kw_only=True)
class Layout:
    prefix: str  # of the names of made parts
    shaft: Frame  # on the axis, at the cam's Z = 0, with Y up
    plane: Frame  # the follower's
    blocks: Blocks
    base: Blank
    front: Blank
    rear: Blank
    carrier: Blank  # the wall that the follower is on
    guides: tuple[Blank, ...]  # the square one, its cap, and the round one
    anchors: tuple[Point, ...]


def _block(name: str, what: Phrase, material: Material = STAND_STEEL) -> Block:
    return Block(name=name, material=material, what=what, size=(0.0, 0.0, 0.0), holes=())


def lay_out(dimensions: CamDimensions, prefix: str = "") -> Layout:
    """Make the blocks and drill them. `prefix` starts their names."""
    body, boxes, blocks = dimensions.body, stand_boxes(dimensions), Blocks(prefix)
    barrel, shaft, plane = body.profile.type is CamType.BARREL, boxes.shaft, boxes.plane
    front = blocks.add(_block("front-wall", Phrase("Bearing wall")), boxes.walls[0])
    if barrel:
        rear = blocks.add(_block("rear-wall", Phrase("Bearing wall")), boxes.walls[1])
        carrier = blocks.add(_block("side-wall", Phrase("Follower wall")), boxes.walls[2])
    else:
        carrier = rear = blocks.add(_block("rear-wall", Phrase("Bearing and follower wall")), boxes.walls[1])
    _bore_walls(dimensions, shaft, front, rear)
    base = _base(blocks, boxes, dimensions.stand.screw)
    guides = _guides(blocks, boxes, carrier, dimensions.slideway) if dimensions.slideway else ()
    if (lever := dimensions.lever) and isinstance(swing := body.profile.path, Swing):
        hole = holes_at("the pivot's hole", [(swing.pivot.real, swing.pivot.imag)], lever.pin)
        carrier.drill(plane, replace(hole, tolerance=tolerance(lever.pin, "R7"), surface=_SQUARE_TO_FACE))
        _locate(carrier, "pivot", carrier.part.holes[-1].centres[0], 0.0 if barrel else None, shaft)
    return Layout(
        prefix=prefix,
        shaft=shaft,
        plane=plane,
        blocks=blocks,
        base=base,
        front=front,
        rear=rear,
        carrier=carrier,
        guides=guides,
        anchors=tuple(boxes.floor.point((x, y, 0.0)) for x, y in boxes.anchors),
    )


def _locate(wall: Blank, name: str, centre: Point, edge: float | None, shaft: Frame) -> None:
    """Locate a hole with close tolerances: from the wall's edges if `edge` is given, or else from the shaft's axis."""
    datum = wall.own(shaft) if edge is None else (edge, edge, edge)
    for axis in (Axis.X, Axis.Y):
        if abs(centre[axis] - datum[axis]) > 1e-3:
            wall.annotate(Distance(name=name, axis=axis, start=datum[axis], end=centre[axis], tolerance=_CLOSE))


def _bore_walls(dimensions: CamDimensions, shaft: Frame, front: Blank, rear: Blank) -> None:
    """Bore both walls for their bearings. The front bearing floats; the rear one lies between a lip and its cover."""
    stand, axis = dimensions.stand, [(0.0, 0.0)]
    depths = 0.0, round(stand.rear_wall[1] - stand.seat("rear").faces[0], 6)
    for wall, bearing, depth in zip((front, rear), stand.bearings, depths, strict=True):
        bore = holes_at("the bearing's bore", axis, bearing.outside_diameter, depth)
        wall.drill(shaft, replace(bore, tolerance=housing_seat(bearing), surface=_SQUARE_TO_FACE))
        _locate(wall, "bore", wall.own(shaft), 0.0, shaft)
    cover = stand.cover
    rear.drill(shaft, holes_at("the opening", axis, cover.recess_diameter))
    rear.drill(shaft, tapped("the cover's screws", cover.flange.screw_places, cover.flange.tapping))


def _base(blocks: Blocks, boxes: StandBoxes, screw: Thread) -> Blank:
    """Add the base, and screw all the walls so far to it."""
    walls = list(blocks.blanks)
    base = blocks.add(_block("base", Phrase("Base plate")), boxes.base)
    base.drill(boxes.floor, holes_at("the anchor holes", boxes.anchors, screw.hole_coarse))
    base.annotate(FlatFace(name="top", axis=Axis.Z, point=(1.0, 1.0, 0.0), surface=_flat(Surface(1.6))))
    for wall in walls:
        length, _, wall_thickness = wall.part.size
        foot = wall.location @ Frame((0, 0, wall_thickness / 2), z=(0, -1, 0))
        edge, count = round_up(1.5 * screw.diameter), 2 + int(length // 150)
        places = [(round_up(edge + (length - 2 * edge) * i / (count - 1), 0.5), 0.0) for i in range(count)]
        blocks.screw([base, wall], foot, places, screw, sunk=True)
        square = Surface(1.6, controls=(Control(Characteristic.PERPENDICULARITY, 0.02, ("A",)),))
        wall.annotate(
            FlatFace(name="face", axis=Axis.Z, point=(2.0, 2.0, 0.0), surface=_flat(Surface(1.6, "A"))),
            FlatFace(name="foot", axis=Axis.Y, point=(length / 2, 0.0, 1.0), surface=square),
        )
    return base


def _flat(surface: Surface) -> Surface:
    return replace(surface, controls=(Control(Characteristic.FLATNESS, 0.05),))


def _guides(blocks: Blocks, boxes: StandBoxes, wall: Blank, way: Slideway) -> tuple[Blank, ...]:
    slide, line, plane = way.slide, way.start.real, boxes.plane

    def screw_down(*stack: Blank, along: tuple[float, float]) -> None:
        places = [(-line + side * way.half_spacing, sum(along) / 2) for side in (-1, 1)]
        blocks.screw([*stack, wall], plane.flipped(), places, way.screw, sunk=False)

    guide = replace(_block("square-guide", Phrase("Square guide"), BRONZE), slot=slide.side, height_tolerance=_CLOSE)
    square = blocks.add(guide, boxes.guides[0])
    cap = blocks.add(_block("guide-cap", Phrase("Guide cap"), BRONZE), boxes.guides[1])
    screw_down(cap, square, along=way.square_guide)
    round_guide = blocks.add(_block("round-guide", Phrase("Round guide"), BRONZE), boxes.guides[2])
    screw_down(round_guide, along=way.round_guide)
    bore = replace(holes_at("the bore", [(0.0, 0.0)], slide.tail), tolerance=tolerance(slide.tail, "H8"))
    round_guide.drill(slide_axis(plane, way), replace(bore, surface=Surface(1.6)))
    centre, back = round_guide.part.holes[-1].centres[0], round_guide.part.size[2]
    round_guide.annotate(
        Distance(name="bore", axis=Axis.Z, start=back, end=centre[2], tolerance=_CLOSE),
        Distance(name="bore", axis=Axis.X, start=0.0, end=centre[0]),
        Note(Phrase("Break the edges of the bore")),
    )
    return square, cap, round_guide
