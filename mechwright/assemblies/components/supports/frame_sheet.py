"""The sheet on a level of a frame: a top plate, or the tray that guards stand on."""

import shapely

from mechwright.assemblies.components.supports.frame_layout import Layout, Level
from mechwright.assemblies.components.supports.pads import WELD_ROOM
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up

_CLEAR: Millimetres = 5.0
_NARROWEST: Millimetres = 12.0


def sheet_outlines(layout: Layout, level: Level, *, whole: bool) -> list[shapely.Polygon]:
    """Cover the level, or only the bays under its guards. Pads, stubs and all that passes through get openings."""
    section, (front, back) = layout.section, layout.y
    lap = section.width / 2 - max(WELD_ROOM, section.root + 4)
    areas = [shapely.box(layout.x[0] - lap, front - lap, layout.x[1] + lap, back + lap)] if whole else []
    for guard in () if whole else level.light:
        left = max(bar for bar in level.bars if bar <= guard.low[0] + 1e-6)
        right = min(bar for bar in level.bars if bar >= guard.high[0] - 1e-6)
        areas.append(shapely.box(left - lap, round_down(guard.low[1]), right + lap, round_up(guard.high[1])))
    openings = [_around(*each.low[:2], *each.high[:2], _CLEAR) for each in level.passing]
    for pad in level.pads:
        left, right = pad.x(section)
        if pad.stub and not pad.hangs:
            half = section.width / 2
            openings += [_around(x - half, y - half, x + half, y + half, WELD_ROOM) for x, y in pad.points(section)]
        else:
            openings.append(_around(left, pad.y[0], right, pad.y[1], WELD_ROOM))
    left_over = shapely.difference(shapely.union_all(areas), shapely.union_all(openings))
    trimmed = left_over.buffer(-_NARROWEST / 2, join_style="mitre").buffer(_NARROWEST / 2, join_style="mitre")
    pieces = (shapely.set_precision(piece, 1e-3).simplify(1e-3).normalize() for piece in shapely.get_parts(trimmed))
    return sorted((piece for piece in pieces if piece.area > (4 * _NARROWEST) ** 2), key=lambda piece: -piece.area)


def _around(left: float, front: float, right: float, back: float, margin: Millimetres) -> shapely.Polygon:
    return shapely.box(
        round_down(left - margin), round_down(front - margin), round_up(right + margin), round_up(back + margin)
    )
