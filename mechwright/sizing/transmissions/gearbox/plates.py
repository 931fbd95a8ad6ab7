"""The plates and bars that the housing is welded from. The solids, the cut list and the cooling area all use them."""

from dataclasses import dataclass
from enum import Enum, auto

from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.transmissions.gearbox.blocks import Block, Span, surface_area
from mechwright.sizing.transmissions.gearbox.bores import ENDS, CrossBore
from mechwright.sizing.transmissions.gearbox.housing import PLATES, Housing, between

ALLOWANCE = 3.0  # on each face that is machined after welding
_X, _Y, _Z = range(3)


class Member(Enum):
    BEARING_BAR = auto()
    SIDE_FLANGE = auto()
    END_FLANGE = auto()
    SIDE_WALL = auto()
    END_WALL = auto()
    ROOF = auto()
    FOOT = auto()
    RIB = auto()
    PLUG_BAR = auto()
    END_BAR = auto()
    PEDESTAL = auto()


@dataclass(frozen=True)
class Plate:
    """One piece, at its finished size. If it has several blocks, it is a rectangle with a notch."""

    member: Member
    blocks: tuple[Block, ...]
    through: int  # the axis of its thickness
    machined: tuple[int, int, int] = (0, 0, 0)  # how many of its faces, square to each axis

    @property
    def stock(self) -> tuple[Millimetres, Millimetres, Millimetres]:
        """Return the thickness, width and length, as cut."""
        sizes = [
            max(block.spans[axis][1] for block in self.blocks)
            - min(block.spans[axis][0] for block in self.blocks)
            + ALLOWANCE * self.machined[axis]
            for axis in (_X, _Y, _Z)
        ]
        thickness = next_size(sizes.pop(self.through), PLATES)
        return thickness, round_up(min(sizes)), round_up(max(sizes))


def top_plates(box: Housing) -> tuple[Plate, ...]:
    """List the plates of the top. The bar over a cartridge parts the flange at its end, and notches the wall."""
    flanges, walls, bars = [], [], []
    for end, wall in zip(ENDS, _end_walls(box), strict=True):
        cross, x = box.crossing(end), box.end_span(end)
        spans = [box.cross_bar(cross)] if cross and cross.split else []
        flanges += [Block(x, y, (0.0, box.flange)) for y in between((0.0, box.width), spans)]
        beside = (Block(wall, y, (box.flange, box.lug_top)) for y in between(box.walls_y, spans))
        walls.append((*beside, *(Block(wall, y, (box.bar_height, box.lug_top)) for y in spans)))
        bars += [Block(x, y, (0.0, box.bar_height)) for y in spans]
    return (
        # The bolts' heads bear on the tops of the bars.
        *_sides(box, 1, box.headroom, bar_faces=2),
        *(Plate(Member.END_FLANGE, (block,), _Z, (0, 0, 1)) for block in flanges),
        *(Plate(Member.END_WALL, blocks, _X) for blocks in walls),
        Plate(Member.ROOF, (Block(box.cavity, box.walls_y, (box.headroom, box.roof)),), _Z),
        *(Plate(Member.END_BAR, (block,), _X, (1, 0, 2)) for block in bars),
    )


def base_plates(box: Housing) -> tuple[Plate, ...]:
    """List the plates of the base.

    The bar for a shaft parts the flange and the wall at its end. The bar for the plugs stands outside a whole wall,
    in a notch of the flange, since strips of wall beside it would be too narrow to cut. Both notch the foot.
    """
    across, upright = (0.0, box.width), (-box.shaft_height, 0.0)
    flange, wall, foot = (-box.flange, 0.0), (box.floor, -box.flange), (-box.shaft_height, box.floor)
    flanges, walls, toes, whole = [], [], [], []
    for end, thin, inside in zip(ENDS, _end_walls(box), box.cavity, strict=True):
        bars, x, cross = box.end_bars(end), box.end_span(end), box.crossing(end)
        parting = [box.cross_bar(cross)] if cross else []
        for low, high in between(across, parting):
            notches = [box.plug_bar] if end == box.plug_end and low < box.plug_y < high else []
            beside = (Block(x, y, flange) for y in between((low, high), notches))
            flanges.append((*beside, *(Block(thin, y, flange) for y in notches)))
            toes += [Block(thin, y, foot) for y in notches]
        walls += [Block(thin, y, wall) for y in between(box.walls_y, parting)]
        toes += [Block(x, y, foot) for y in between(across, bars) if bars]
        whole.append(inside if bars else box.end_face(end))
    outside = (box.ends[0], box.walls_x[0]) if box.plug_end == "input" else (box.walls_x[1], box.ends[1])
    ribs = [Block(box.rib, y, (box.floor, -box.bar_height)) for y in ((0.0, box.ledge), (box.walls_y[1], box.width))]
    end_bars = [Block(box.end_span(cross.end), box.cross_bar(cross), upright) for cross in box.crossings]
    return (
        *_sides(box, -1, -box.floor, bar_faces=1),
        *(Plate(Member.END_FLANGE, blocks, _Z, (0, 0, 1)) for blocks in flanges),
        *(Plate(Member.END_WALL, (block,), _X) for block in walls),
        Plate(Member.FOOT, (Block((whole[0], whole[1]), across, foot), *toes), _Z, (0, 0, 1)),
        *(Plate(Member.RIB, (block,), _X) for block in ribs),
        Plate(Member.PLUG_BAR, (Block(outside, box.plug_bar, upright),), _Y, (1, 0, 2)),
        *(Plate(Member.END_BAR, (block,), _X, (1, 0, 2)) for block in end_bars),
        *(Plate(Member.PEDESTAL, (pedestal_block(box, cross),), _X) for cross in box.crossings if cross.pedestal),
    )


def pedestal_block(box: Housing, cross: CrossBore) -> Block:
    assert cross.pedestal
    y, half = box.cross_y(cross), cross.pedestal.half_width
    return Block(cross.pedestal.x, (y - half, y + half), (box.floor, cross.z + half))


def _end_walls(box: Housing) -> tuple[Span, Span]:
    return (box.walls_x[0], box.cavity[0]), (box.cavity[1], box.walls_x[1])


def _sides(box: Housing, side: int, height: Millimetres, *, bar_faces: int) -> list[Plate]:
    """List the plates of both sides. Each side has a bar, a flange beyond it, and a wall that stands on both."""

    def z(start: Millimetres, end: Millimetres) -> Span:
        low, high = sorted((side * start + 0.0, side * end + 0.0))
        return low, high

    along_bar, beyond = (box.cavity[0], box.bar_end), (box.bar_end, box.cavity[1])
    plates = []
    for wide, thin in (
        ((0.0, box.bar_width), (box.walls_y[0], box.cavity_y[0])),
        ((box.cavity_y[1], box.width), (box.cavity_y[1], box.walls_y[1])),
    ):
        plates.append(Plate(Member.BEARING_BAR, (Block(along_bar, wide, z(0, box.bar_height)),), _Y, (0, 1, bar_faces)))
        wall = [Block(along_bar, thin, z(box.bar_height, height))]
        if box.bar_end < box.cavity[1]:
            plates.append(Plate(Member.SIDE_FLANGE, (Block(beyond, wide, z(0, box.flange)),), _Z, (0, 0, 1)))
            wall.append(Block(beyond, thin, z(box.flange, height)))
        plates.append(Plate(Member.SIDE_WALL, tuple(wall), _Y))
    return plates


def _blocks(box: Housing) -> list[Block]:
    return [block for plate in base_plates(box) + top_plates(box) for block in plate.blocks]


def cooling_area(box: Housing) -> float:
    """Return the outside area in mm2, without the underside of the foot."""
    return surface_area([*_blocks(box), box.inside]) - (box.ends[1] - box.ends[0]) * box.width


def housing_mass(box: Housing) -> Kilograms:
    """Weigh the housing with its bores counted as full, which stands for the bearings and covers."""
    return sum(block.volume for block in _blocks(box)) * 1e-9 * box.material.density
