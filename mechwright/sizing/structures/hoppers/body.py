"""A hopper without its stand: what a machine that carries it needs."""

from dataclasses import dataclass

from mechwright.core.inputs import Force, UnitWeight, Volume
from mechwright.core.units import ANGLE, LENGTH, Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import find_thread
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sheet_metal import Gauge
from mechwright.sizing.structures.hoppers.bin import Bin
from mechwright.sizing.structures.hoppers.brackets import Bracket, least_seat
from mechwright.sizing.structures.hoppers.flow import rate_flow
from mechwright.sizing.structures.hoppers.gauging import choose_walls, rate_walls
from mechwright.sizing.structures.hoppers.inputs import HopperInput, Supports
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.proportions import needed_volume, proportion, report_capacity
from mechwright.sizing.structures.hoppers.rings import Drilling, Ring
from mechwright.sizing.structures.hoppers.solids import bulk_solid, unit_weight

_LARGEST_INDOORS = 30e9  # mm3
_LID_PITCH = 200.0  # mm


@dataclass(frozen=True)
class HopperBody:
    """A sized hopper without its stand.

    Levels are heights above the foot of the slope, where the outlet has its size. The spout hangs below.
    """

    bin: Bin
    material: Material
    gauge: Gauge
    stock: tuple[Millimetres, Millimetres]
    flange: Ring
    flange_holes: Drilling
    rings: tuple[Ring, ...]  # from the bottom up; the last is the rim
    rim_holes: Drilling | None
    bracket: Bracket | None
    weight: Newtons  # heaped full

    @property
    def opening(self) -> tuple[Millimetres, Millimetres]:
        """Return the length and width to leave clear between the supports."""
        margin = 2 * (self.gauge.thickness + (self.bracket.standoff if self.bracket else 0.0))
        return self.bin.length + margin, self.bin.width + margin

    @property
    def bolts(self) -> tuple[tuple[Millimetres, Millimetres], ...]:
        """Return where the brackets are bolted down, in plan."""
        if self.bracket is None:
            return ()
        out = self.bin.width / 2 + self.gauge.thickness + self.bracket.lever
        if self.bin.is_round:
            return (0.0, -out), (out, 0.0), (0.0, out), (-out, 0.0)
        along = max(self.bin.length / 2 - self.bracket.from_corner, self.bracket.foot_width / 2 + 1)
        return (-along, -out), (along, -out), (along, out), (-along, out)


@formula("Weight, heaped full", symbol="G")
def _weight(G_s: Force, V_w: Volume, V_r: Volume, gamma_m: UnitWeight) -> Force:
    return G_s + (V_w + V_r) * gamma_m


def size_body(inputs: HopperInput, seat: Millimetres = 0.0) -> Sizing[HopperBody]:
    """Size the hopper. `seat` is the width of the beams that the brackets will rest on, if that is known."""
    working = Working()
    solid = bulk_solid(inputs, working)
    needed = needed_volume(inputs, solid, working)
    bin_ = proportion(inputs, solid, needed)
    seat = max(seat, least_seat(Pressures(bin_, solid).contents / 4, inputs.material))
    walls = choose_walls(inputs, bin_, solid, None if inputs.supports is Supports.NONE else seat)
    bin_ = walls.bin
    report_capacity(bin_, inputs, solid, needed, working)
    working.result("width", bin_.width, LENGTH)
    if not bin_.is_round:
        working.result("length", bin_.length, LENGTH)
    working.result("collar_height", bin_.collar_height, LENGTH)
    working.result("slope_height", bin_.slope_height, LENGTH)
    working.result("outlet", bin_.outlet, LENGTH)
    working.result("wall_angle", bin_.wall_angle, ANGLE)
    rate_flow(bin_, solid, inputs, working)
    walls.pressures.report(working)
    rate_walls(walls, working)
    metal = unit_weight(inputs.material.density)
    weight = working.record(
        _weight(walls.pressures.contents, walls.sheet_volume, walls.ring_volume, metal), result="weight"
    )
    if bin_.volume > _LARGEST_INDOORS:
        working.warn(
            "A silo this large needs a structural engineer: wind, snow, earthquake, eccentric filling and dust "
            "explosion are not considered, and its walls are of one thickness throughout."
        )
    flange, *rings = (ring for ring, _ in walls.rings)
    lid = Drilling(find_thread(8), round_up(walls.thickness + rings[-1].flat.depth / 2), _LID_PITCH)
    return working.finish(
        HopperBody(
            bin=bin_,
            material=inputs.material,
            gauge=walls.gauge,
            stock=inputs.stock_sheet,
            flange=flange,
            flange_holes=walls.flange_holes,
            rings=tuple(rings),
            rim_holes=lid if inputs.rim_holes else None,
            bracket=walls.bracket,
            weight=weight,
        )
    )
