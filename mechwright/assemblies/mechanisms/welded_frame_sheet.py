"""The contents of a welded frame's sheet: where its members are set, and how they are welded."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from mechwright.core.frames import Axis, Point
from mechwright.geometry.core.features import Distance, Feature, Note, Seam, Table, Weld
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.stock.weldments.member import section_title
from mechwright.sizing.standards.materials import Family
from mechwright.sizing.structures.welded_frames.feet import ANCHOR_CLASS
from mechwright.sizing.structures.welded_frames.pieces import Bar, Plate
from mechwright.sizing.structures.welded_frames.seams import Join, Place
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions

_SQUARE = 1e-9
_THICKEST_UNBEVELLED = 3.0  # mm
_MOST_SETTINGS = 8  # along one axis; the table gives the rest


def weldment_features(dimensions: FrameworkDimensions, names: Mapping[str, str]) -> Iterator[Feature]:
    """List the dimensions, welds and notes of the sheet. `names` are those of the pieces' parts."""
    for axis in Axis:
        yield from _settings(dimensions.bars, dimensions.plates, axis)
        yield from _anchor_spacings(dimensions.plates, axis)
    yield from _welds(dimensions)
    if dimensions.layout is None:
        yield from _setting_out(dimensions, names)
    yield Note(Phrase("Welded sizes, angles and flatness to ISO 13920-BF. Weld symbols to ISO 2553, system A"))
    yield Note(Phrase("Lengths are over the longest points, with no root gap. An end of 90° is square"))
    if dimensions.plates:
        yield Note(Phrase("Centre each plate on the members that it is welded to"))
    yield Note(Phrase("Tack the whole frame and check its diagonals before welding out"))
    if any(join.place in (Place.END, Place.PLATE) for join in dimensions.joins):
        yield Note(Phrase("Where faces lie flush, make a groove weld as deep as the fillet's throat"))
    yield Note(Phrase("Use filler that matches {}", dimensions.material.grade))
    if dimensions.material.family is Family.STAINLESS:
        yield Note(Phrase("Pickle and passivate the welds"))
    for thread in dict.fromkeys(plate.anchor for plate in dimensions.plates if plate.anchor):
        count = sum(len(plate.holes) for plate in dimensions.plates if plate.anchor == thread)
        yield Note(Phrase("For {} anchor bolts {}, class {} or better", count, thread, ANCHOR_CLASS))


def _settings(bars: Sequence[Bar], plates: Sequence[Plate], axis: Axis) -> Iterator[Distance]:
    """Dimension one face of each member that lies square across this axis: its top, or else its outer side."""
    spans = [_span(bar, axis) for bar in bars if _has_faces_across(bar, axis)]
    if not spans:
        return
    first, last = min(low for low, _ in spans), max(high for _, high in spans)
    if axis is Axis.Z:
        floors = [round(plate.origin[2], 6) for plate in plates if plate.anchor and plate.axes[2][2] > 1 - _SQUARE]
        first, faces = min([first, *floors]), {high for _, high in spans}
    else:
        faces = {last, *(high if low + high > first + last else low for low, high in spans)}
    # Members that differ only by their sections share a line of nodes, and one dimension.
    least = max(high - low for low, high in spans) + 1
    for end in _apart(first, faces, least):
        yield Distance(name=f"the setting to {axis.name} = {end:g}", axis=axis, start=first, end=end, rough=True)


def _apart(first: float, places: Iterable[float], least: float) -> list[float]:
    chosen: list[float] = []
    for place in sorted(places, reverse=True):
        if all(abs(place - other) > least for other in (first, *chosen)):
            chosen.append(place)
    return chosen[:_MOST_SETTINGS]


def _has_faces_across(bar: Bar, axis: Axis) -> bool:
    across = abs(bar.axes[2][axis]) < _SQUARE
    return across and (bar.section.round or max(abs(bar.axes[side][axis]) for side in (0, 1)) > 1 - _SQUARE)


def _span(bar: Bar, axis: Axis) -> tuple[float, float]:
    if bar.section.round:
        return round(bar.origin[axis] - bar.section.root, 6), round(bar.origin[axis] + bar.section.root, 6)
    corners = bar.placed(np.array([(*corner, 0) for corner in bar.section.bounds]))[:, axis]
    return round(float(corners.min()), 6), round(float(corners.max()), 6)


def _anchor_spacings(plates: Sequence[Plate], axis: Axis) -> Iterator[Distance]:
    """Dimension the first anchor hole to the like hole of each other plate that lies square on the floor."""
    square = [
        p for p in plates if p.anchor and abs(p.axes[2][2]) > 1 - _SQUARE and max(map(abs, p.axes[0])) > 1 - _SQUARE
    ]
    holes = [plate.placed(np.array([(x, y, 0) for x, y in plate.holes]))[:, axis] for plate in square]
    if axis is not Axis.Z and (places := {round(float(each.min()), 6) for each in holes}):
        for end in _apart(first := min(places), places, max(float(np.ptp(each)) for each in holes)):
            yield Distance(name=f"the anchors at {axis.name} = {end:g}", axis=axis, start=first, end=end, rough=True)


def _welds(dimensions: FrameworkDimensions) -> Iterator[Weld]:
    """Yield one weld symbol for each set of like joints."""
    bars = {bar.name: bar for bar in dimensions.bars}
    alike: dict[object, list[Join]] = {}
    for join in dimensions.joins:
        alike.setdefault((join.place, join.piece in bars and bars[join.piece].section, join.throat), []).append(join)
    for joins in alike.values():
        first, bar = joins[0], bars.get(joins[0].piece)
        point, *elsewhere = (
            points[way] for way in range(4) for points in (j.points for j in joins) if way < len(points)
        )
        seam = Seam.FILLET
        if bar and first.place is Place.MITRE:
            seam = Seam.SQUARE_BUTT if bar.thickness <= _THICKEST_UNBEVELLED else Seam.V_BUTT
        yield Weld(
            name=f"at {first.piece}",
            point=point,
            elsewhere=tuple(elsewhere),
            throat=first.throat,
            seam=seam,
            flush=first.place is Place.MITRE,
            all_round=first.place not in (Place.GUSSET, Place.SEAT),
            both_sides=first.place in (Place.GUSSET, Place.SEAT),
            remark=_remark(first.place, len(joins), section_title(bar.section) if bar else ""),
        )


def _remark(place: Place, count: int, section: Text) -> Phrase:
    match place:
        case Place.MITRE:
            return Phrase("{}× mitre of {}", count, section)
        case Place.END:
            return Phrase("{}× end of {}", count, section)
        case Place.PLATE | Place.SEAT:
            return Phrase("{}× {} to plate", count, section)
        case Place.GUSSET:
            return Phrase("{}× gusset", count)


def _setting_out(dimensions: FrameworkDimensions, names: Mapping[str, str]) -> Iterator[Feature]:
    nodes = (_row(name, point) for name, point in dimensions.nodes)
    yield Table(Phrase("Nodes"), ((Phrase("Node"), "X", "Y", "Z"), *nodes))
    heading = (Phrase("Name"), Phrase("From"), Phrase("To"), Phrase("Depth points along"))
    rows = ((names[bar.name], *bar.nodes, _direction(bar)) for bar in dimensions.bars)
    yield Table(Phrase("Setting out"), (heading, *rows))
    if plates := [plate for plate in dimensions.plates if plate.anchor]:
        places = (_row(names[plate.name], plate.origin) for plate in plates)
        yield Table(Phrase("Middle of each bearing face"), ((Phrase("Name"), "X", "Y", "Z"), *places))
    yield Note(
        Phrase("The members' centroids lie on the lines between the nodes. X runs right in the front view, and Z up")
    )


def _row(name: str, point: Point) -> tuple[Text, ...]:
    return name, *(round(value, 1) + 0.0 for value in point)


def _direction(bar: Bar) -> Text:
    depth = np.array(bar.axes[1])
    if bar.section.round:
        return ""
    if abs(depth).max() > 1 - _SQUARE:
        return "-+"[int(depth.sum() > 0)] + "XYZ"[int(abs(depth).argmax())]
    return Phrase("{}; {}; {}", *(np.round(depth, 3) + 0.0).tolist())
