"""The foot by which a housed bearing is bolted down."""

from mechwright.core.frames import Frame
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.structures.mounts.foot import CAST_IRON, Foot, corners
from mechwright.sizing.supports.bearings.units import BearingUnit, UnitStyle


def unit_foot(unit: BearingUnit, place: Frame) -> Foot:
    """Return the foot of a unit whose balls are at `place`. A pillow block's is at -Y, and a flange's at -Z."""
    half, at = unit.length / 2, unit.bolt_spacing / 2
    if unit.style is UnitStyle.UCP:
        frame, side, opening = Frame((0, -unit.centre, 0), z=(0, 1, 0)), unit.depth / 2, 0.0
        holes: tuple[XY, ...] = ((-at, 0.0), (at, 0.0))
    else:
        frame, side, opening = Frame((0, 0, -unit.centre)), half, round_up(1.35 * unit.insert.bore + 4)
        holes = corners(at, at)
        if unit.style is UnitStyle.UCFL:
            side, holes = unit.boss / 2, ((-at, 0.0), (at, 0.0))
    return Foot(
        frame=place @ frame,
        low=(-half, -side),
        high=(half, side),
        thickness=unit.foot,
        holes=holes,
        bolt=unit.bolt,
        material=CAST_IRON,
        opening=opening,
    )
