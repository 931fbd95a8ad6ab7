"""The cut list of a housing half."""

from collections.abc import Iterator, Sequence
from itertools import product

from mechwright.core.frames import Point
from mechwright.geometry.core.features import Stock
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.housing import BOSS_HEIGHT, Housing
from mechwright.sizing.transmissions.gearbox.plates import ALLOWANCE, Member, Plate

_NAMES = {
    Member.BEARING_BAR: Phrase("Bearing bar"),
    Member.SIDE_FLANGE: Phrase("Side flange"),
    Member.END_FLANGE: Phrase("End flange"),
    Member.SIDE_WALL: Phrase("Side wall"),
    Member.END_WALL: Phrase("End wall"),
    Member.ROOF: Phrase("Roof"),
    Member.FOOT: Phrase("Foot"),
    Member.RIB: Phrase("Rib"),
    Member.PLUG_BAR: Phrase("Plug bar"),
    Member.END_BAR: Phrase("End bar"),
    Member.PEDESTAL: Phrase("Bearing pedestal"),
}


def cut_list(plates: Sequence[Plate]) -> Iterator[Stock]:
    alike: dict[tuple[Member, tuple[float, float, float]], list[Plate]] = {}
    for plate in plates:
        alike.setdefault((plate.member, plate.stock), []).append(plate)
    for (member, (thickness, width, length)), pieces in alike.items():
        yield Stock(
            name=Phrase("{}, notched", _NAMES[member]) if len(pieces[0].blocks) > 1 else _NAMES[member],
            section=Phrase("Plate {} x {}", thickness, width),
            length=length,
            quantity=len(pieces),
            points=tuple(point for piece in pieces for point in _spots(piece)),
        )


def boss_stock(box: Housing) -> Stock:
    (x, y), radius = box.filler_place, box.boss_diameter / 2
    return Stock(
        name=Phrase("Filler boss"),
        section=Phrase("Round bar Ø{}", box.boss_diameter),
        length=BOSS_HEIGHT + ALLOWANCE,
        quantity=1,
        points=((x, y - radius, box.roof + BOSS_HEIGHT / 2), (x + radius - 3, y, box.roof + BOSS_HEIGHT)),
    )


def _spots(plate: Plate) -> Iterator[Point]:
    """Yield points for a balloon on the plate's two broad faces.

    On a bar, they lie at the edge that is far from the bores.
    """
    block = max(plate.blocks, key=lambda block: block.volume)
    middle = [(low + high) / 2 for low, high in block.spans]
    if plate.member is Member.BEARING_BAR:
        middle = [block.x[0] + 8, middle[1], 0.85 * max(block.z, key=abs)]
    elif plate.member is Member.END_BAR:
        middle = [middle[0], block.y[0] + 5, 0.85 * max(block.z, key=abs)]
    for face in block.spans[plate.through]:
        x, y, z = (face if axis == plate.through else middle[axis] for axis in range(3))
        yield x, y, z
    # A bar in an end, the pedestal or a bolt's hole may hide those.
    if plate.member in (Member.FOOT, Member.PEDESTAL, Member.END_FLANGE):
        for along, across in product((0.3, 0.7), repeat=2):
            yield _within(block.x, along), _within(block.y, across), block.z[1]
    elif plate.member is Member.PLUG_BAR:
        yield from ((x, middle[1], _within(block.z, 0.35)) for x in block.x)


def _within(span: Span, share: float) -> float:
    return span[0] + share * (span[1] - span[0])
