"""The contents of a hopper's assembly sheet: its inside sizes, where each ring goes, and its welds."""

import math
from collections.abc import Iterator, Mapping, Set

from mechwright.core.frames import Axis, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Angle, Cutaway, Distance, Feature, Note, Seam, Table, Weld
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.structures.hoppers.bin import Shape
from mechwright.sizing.structures.hoppers.body import HopperBody
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, Stand
from mechwright.sizing.structures.hoppers.rings import Ring


def body_features(body: HopperBody, lift: Millimetres, names: Mapping[Ring, Set[str]]) -> Iterator[Feature]:
    """List the dimensions and welds of the body.

    `lift` is the height of the outlet flange's face, and `names` are those of each ring's parts.
    """
    bin_, throat = body.bin, lift - body.flange.level
    yield Cutaway(Axis.X, 0.0)
    yield Distance(name="the inside width", axis=Axis.Y, start=-bin_.width / 2, end=bin_.width / 2)
    yield Distance(name="the outlet", axis=Axis.Y, start=-bin_.outlet / 2, end=bin_.outlet / 2)
    if not bin_.is_round:
        yield Distance(name="the inside length", axis=Axis.X, start=-bin_.length / 2, end=bin_.length / 2)
    yield Distance(name="the height of the hopper", axis=Axis.Z, start=lift, end=throat + body.rings[-1].top)
    foot, knee = (0.0, bin_.outlet / 2, throat), (0.0, bin_.width / 2, throat + bin_.slope_height)
    level = (0.0, bin_.outlet / 2 + bin_.width / 20, throat)
    yield Angle(name="the wall angle", axis=Axis.X, vertex=foot, first=level, second=knee, reference=True)
    yield from _welds(body, throat)
    yield _levels(body, names)
    yield _duty(body)
    yield Note(Phrase("Sheets meet by their inside edges. Weld all seams continuously, and dress them flush inside"))
    yield Note(Phrase("Butt weld the pieces of each ring to each other, right through"))
    yield Note(Phrase("Welded sizes to ISO 13920-BF"))
    if body.material.family is Family.STAINLESS:
        yield Note(Phrase("Pickle and passivate the stainless steel after welding"))
    if body.bracket:
        x, y = (2 * max(abs(bolt[way]) for bolt in body.bolts) for way in (0, 1))
        where = Phrase("on Ø{}", round(y, 1)) if bin_.is_round else Phrase("at {} x {}", round(x, 1), round(y, 1))
        yield Note(Phrase("Set the brackets with their holes {}, centred on the hopper", where))
        yield Note(
            Phrase("Stand the cheeks of each bracket {} apart, between its foot and the ring above", body.bracket.width)
        )


def stand_features(dimensions: HopperDimensions, stand: Stand) -> Iterator[Feature]:
    yield Distance(name="the height of the outlet", axis=Axis.Z, start=0.0, end=dimensions.outlet_height)
    yield Distance(name="the height of the stand", axis=Axis.Z, start=0.0, end=stand.framework.top)
    yield Note(
        Phrase("Bolt the pads to the brackets and lower the hopper on to the stand. Then weld the pads all round")
    )


def _welds(body: HopperBody, throat: Millimetres) -> Iterator[Weld]:
    bin_, sheet = body.bin, body.gauge.thickness
    size = clamp(round_up(0.7 * sheet, 0.5), 1.5, 12)

    def beside(width: Millimetres, level: Millimetres) -> tuple[Point, ...]:
        """Return the two points at which the section cuts the outside of the wall."""
        return tuple((0.0, side * (width / 2 + sheet), throat + level) for side in (1, -1))

    def weld(name: str, points: tuple[Point, ...], remark: Phrase, *, both_sides: bool = False) -> Weld:
        return Weld(name=name, point=points[0], elsewhere=points[1:], throat=size, both_sides=both_sides, remark=remark)

    yield weld("of the flange", beside(bin_.outlet, body.flange.top), Phrase("Flange and rim, all round"))
    yield weld("of the rings", beside(bin_.width, _girth_level(body)), Phrase("Rings and brackets"), both_sides=True)
    first, *others = beside(bin_.outlet, -sheet * math.cos(bin_.wall_angle))
    remark = Phrase("All butt seams")
    seam = Seam.SQUARE_BUTT if sheet <= 4 else Seam.V_BUTT
    yield Weld(name="of the spout", point=first, elsewhere=tuple(others), throat=0, seam=seam, remark=remark)
    if not bin_.is_round:
        level = throat + (_girth_level(body) + bin_.height) / 2
        corners = tuple((x * bin_.length / 2, -bin_.width / 2 - sheet, level) for x in (1, -1))
        yield weld("of the corners", corners, Phrase("All corner seams"))


def _girth_level(body: HopperBody) -> Millimetres:
    return next(ring.top for ring in body.rings if ring.level > body.bin.slope_height)


def _levels(body: HopperBody, names: Mapping[Ring, Set[str]]) -> Table:
    rows: list[tuple[Text, ...]] = [(Phrase("Ring"), Phrase("Section"), Phrase("Underside"))]
    for ring in reversed(body.rings):
        section = Phrase("Plate {} x {}", ring.flat.thickness, ring.flat.depth)
        rows.append((", ".join(sorted(names[ring])), section, round(ring.level - body.flange.level, 1)))
    return Table(Phrase("Heights above the face of the outlet flange"), tuple(rows))


def _duty(body: HopperBody) -> Table:
    bin_ = body.bin
    outlet = Phrase("Ø{}", bin_.outlet)
    if bin_.shape in (Shape.PYRAMID, Shape.WEDGE):
        outlet = Phrase("{} x {}", bin_.outlet_length, bin_.outlet)
    rows: tuple[tuple[Text, ...], ...] = (
        (Phrase("Capacity to the brim"), Phrase("{} l", round(bin_.volume / 1e6, 1))),
        (Phrase("Outlet, inside"), outlet),
        (Phrase("Weight, heaped full"), Phrase("{} kN", round(body.weight / 1000, 2))),
    )
    return Table(Phrase("Hopper"), rows)
