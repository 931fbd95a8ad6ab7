"""The contents of a weldment's sheet: where each welded piece lies, and its welds."""

from collections.abc import Iterator, Sequence

import numpy as np

from mechwright.assemblies.assembly import Contact, Placed
from mechwright.core.frames import Array, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature, Note, Table, Weld
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.calculation.numerics import clamp

_NEAR: Millimetres = 1.0


def weldment_features(members: Sequence[Placed], welds: Sequence[Contact]) -> Iterator[Feature]:
    boxes = {member: _box(member) for member in members}
    corner = np.min([box[0] for box in boxes.values()], axis=0)
    rows: list[tuple[Text, ...]] = [(Phrase("Name"), "X", "Y", "Z")]
    for member in dict.fromkeys(end for weld in welds for end in (weld.b, weld.a) if not end.group):
        low, high = (np.round(boxes[member] - corner, 1) + 0.0).tolist()
        rows.append((member.part.name, *(Phrase("{} to {}", a, b) for a, b in zip(low, high, strict=True))))
    if rows[1:]:
        yield Table(Phrase("Setting out"), tuple(rows))
        yield Note(
            Phrase("Set out from the least X, Y and Z of the whole. In the front view X runs right, Y away and Z up")
        )
    alike: dict[Millimetres, list[Point]] = {}
    for weld in welds:
        alike.setdefault(_throat(weld), []).append(_point(weld, boxes[weld.b]))
    for throat, points in alike.items():
        remark = Phrase("{}× joint", len(points))
        yield Weld(
            name=f"a{throat:g}",
            point=points[0],
            elsewhere=tuple(points[1:]),
            throat=throat,
            all_round=True,
            remark=remark,
        )
    if len(alike) > 1 and any(weld.throat for weld in welds):
        joints = dict.fromkeys((weld.a.part.name, weld.b.part.name, _throat(weld)) for weld in welds)
        yield Table(Phrase("Fillet welds"), ((Phrase("Name"), Phrase("Welded to"), "a"), *joints))
    elif len(alike) > 1:
        yield Note(Phrase("A weld's throat is half the thinner wall, from {} to {}", min(alike), max(alike)))
    yield Note(Phrase("Welded sizes, angles and flatness to ISO 13920-BF. Weld symbols to ISO 2553, system A"))


def _box(member: Placed) -> Array:
    return np.array(kernel.bounds(kernel.placed(member.part.solid, member.location)))


def _throat(weld: Contact) -> Millimetres:
    if weld.throat:
        return weld.throat
    walls = [
        end.part.thickness() or float(np.ptp(kernel.bounds(end.part.solid), axis=0).min()) for end in (weld.a, weld.b)
    ]
    return float(min(min(walls), clamp(np.ceil(min(walls) / 2), 2, 6)))


def _point(weld: Contact, host: Array) -> Point:
    """Choose the point that a weld's arrow marks: the piece's corner on its host that is most to the front and top."""
    corners = np.array([weld.a.location.point(vertex.toTuple()) for vertex in weld.a.part.solid.Vertices()])
    outside = np.linalg.norm(corners - np.clip(corners, *host), axis=1)
    near = corners[outside <= outside.min() + _NEAR]
    return as_point(np.clip(near[(near @ (-0.01, -1, 0.1)).argmax()], *host))
