"""The least housing round given shafts, and the rules that proportion it."""

import math
from collections.abc import Sequence

from mechwright.core.inputs import Length, Torque
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import next_size, round_down, round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.bolts import Bolting, spanner_radius
from mechwright.sizing.transmissions.gearbox.bores import Bore, CrossBore, Pedestal, bar_reach
from mechwright.sizing.transmissions.gearbox.housing import PLATES, SHAFT_HEIGHTS, Housing, weld_throat

_LIFTED_BY_HAND: Kilograms = 25.0
_BEHIND_PEDESTAL = 15.0


@formula(
    "Least wall thickness",
    method="A rule for welded housings; stress and stiffness are not calculated",
    symbol="s",
    units={"T": "N*m", "return": "mm"},
)
def least_wall(T: Torque) -> Length:
    return math.pow(T, 0.25)


def running_clearance(swing: Millimetres) -> Millimetres:
    """Return the gap between a gear and a wall that is not machined."""
    return round_up(8 + swing / 40)


def bar_width_for_bolts(wall: Millimetres, bolting: Bolting) -> Millimetres:
    """Return the room for the wall, its weld, a spanner and the edge beyond the bolt."""
    return wall + math.sqrt(2) * weld_throat(wall) + spanner_radius(bolting.anchor) + bolting.edge_distance


def lifting_hole(mass: Kilograms) -> Millimetres | None:
    """Return the diameter of a hole for a shackle's pin, or None for a gearbox that is lifted by hand."""
    return None if mass <= _LIFTED_BY_HAND else 16.0 if mass <= 200 else 24.0 if mass <= 1000 else 32.0


def least_cavity(bores: Sequence[Bore], bolt: Thread, pedestal: Pedestal | None) -> Span:
    """Return the least X span of the inside."""
    gap = running_clearance(max(bore.swing for bore in bores))
    reach = [max(bore.swing + gap, bar_reach(bore.flange, bolt)) for bore in bores]
    behind = pedestal.x[1] + _BEHIND_PEDESTAL if pedestal else 0.0
    return (
        round_down(min(bore.x - room for bore, room in zip(bores, reach, strict=True)), 5),
        round_up(max(behind, *(bore.x + room for bore, room in zip(bores, reach, strict=True))), 5),
    )


def shape_housing(
    bores: Sequence[Bore],
    crossings: Sequence[CrossBore],
    *,
    material: Material,
    bolting: Bolting,
    wall: Millimetres,
    bar_width: Millimetres,
    inner_width: Millimetres,
    oil_level: Millimetres,
    least_sump: float,
) -> Housing:
    """Make the least housing round these shafts whose sump, gears not counted, holds `least_sump` mm3."""
    split: list[Bore | CrossBore] = [*bores, *(cross for cross in crossings if cross.split)]
    swing = max(bore.swing for bore in split)
    gap, bolt = running_clearance(swing), bolting.bearing
    pedestal = next((cross.pedestal for cross in crossings if cross.pedestal), None)
    walls = [*least_cavity(bores, bolt, pedestal), *(cross.wall for cross in crossings)]
    cavity = min(walls), max(walls)
    bar_height = round_up(max(4 * bolt.diameter, *(bore.flange.diameter / 2 + 2 for bore in split)), 5)
    foot = next_size(1.2 * bolting.anchor.diameter, PLATES)
    depth = max(
        swing + 2 * gap,  # so that the wheel does not stir up what has settled
        bar_height + 25,  # so that the welder can reach under the bars
        least_sump / ((cavity[1] - cavity[0]) * inner_width) - oil_level,
        *(max(cross.swing + 2 * gap, cross.flange.diameter / 2) - cross.z for cross in crossings),
    )
    return Housing(
        material=material,
        bores=tuple(bores),
        crossings=tuple(crossings),
        bolting=bolting,
        wall=wall,
        flange=next_size(1.5 * bolting.flange.diameter, PLATES),
        foot=foot,
        bar_width=bar_width,
        bar_height=bar_height,
        inner_width=inner_width,
        cavity=cavity,
        shaft_height=next_size(depth + foot, SHAFT_HEIGHTS),
        headroom=round_up(max(swing + gap, bar_height + 10), 5),
        oil_level=oil_level,
        lifting_hole=None,
    )
