"""The inside sizes of a hopper, from its capacity and the flow of its solid."""

import math
from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.inputs import AirFlow, Density, Mass, MassFlow, Number, Rate, Time, Volume
from mechwright.core.units import VOLUME, Millimetres
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import bisect, interpolate_logarithms
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.structures.hoppers.bin import Bin, Shape
from mechwright.sizing.structures.hoppers.flow import mass_flow_angle, rate_flow
from mechwright.sizing.structures.hoppers.inputs import LEAST_CAPACITY, MOST_CAPACITY, HopperInput
from mechwright.sizing.structures.hoppers.solids import BulkSolid

_OUTLETS = (80, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600, 700, 800, 1000, 1200, 1500)
_COLLAR_TO_WIDTH = ((0.3e9, 0.35), (3e9, 0.6), (30e9, 1.3))  # by volume: a bin is squat, and a silo tall
_LEAST_RUN = 40.0  # mm that a wall comes in
_STEEPEST = 85  # degrees
_WIDTH_TO_OUTLET = 16  # so that a silo does not take a day to empty
_MOST_OBLONG = 3.0
MOST_CORNER = 0.06  # of the width: the most that the bends of a square-to-round may take off its corners


@formula("Volume needed", symbol="V")
def _volume_for_mass(m: Mass, rho: Density, fill: Number) -> Volume:
    return m / (rho * fill)


@formula("Volume needed", symbol="V")
def _volume_for_time(t: Time, Q: AirFlow, fill: Number) -> Volume:
    return t * Q / fill


@formula("Loose volume drawn off", symbol="Q")
def _piece_draw(n: Rate, V_p: Volume, packing: Number) -> AirFlow:
    return n * V_p / packing


@formula("Loose volume drawn off", symbol="Q")
def _bulk_draw(W: MassFlow, rho: Density) -> AirFlow:
    return W / rho


@formula("Mass held", symbol="m")
def _mass_held(fill: Number, V: Volume, rho: Density) -> Mass:
    return fill * V * rho


@formula("Pieces held", symbol="N")
def _pieces_held(packing: Number, fill: Number, V: Volume, V_p: Volume) -> Number:
    return packing * fill * V / V_p


@formula("Time that a filling lasts", symbol="t")
def _supply_time(fill: Number, V: Volume, Q: AirFlow) -> Time:
    return fill * V / Q


def needed_volume(inputs: HopperInput, solid: BulkSolid, working: Working) -> float:
    """Return the greatest volume that any of the demands asks for."""
    needs = {
        "capacity": inputs.capacity or 0.0,
        "stored_mass": _volume_for_mass(inputs.stored_mass or 0.0, solid.density.low, inputs.fill),
        "supply_time": _volume_for_time(inputs.supply_time or 0.0, _draw(inputs, solid), inputs.fill),
    }
    key = max(needs, key=needs.__getitem__)
    if needs[key] and not LEAST_CAPACITY <= needs[key] <= MOST_CAPACITY:
        raise InputError(
            f"that takes {VOLUME.text(needs[key])}, and hoppers are sized from {VOLUME.text(LEAST_CAPACITY)} "
            f"to {VOLUME.text(MOST_CAPACITY)}",
            key=key,
            remedy="Lower it, or share it between several." if needs[key] > MOST_CAPACITY else "Raise it.",
        )
    needed = needs[key]
    return working.record(needed) if isinstance(needed, Computed) else needed


def proportion(inputs: HopperInput, solid: BulkSolid, volume: float) -> Bin:
    """Size the inside of the bin. An outlet that is left out is the smallest that passes and suits the bin."""
    if inputs.outlet:
        return _around(inputs.outlet, inputs, solid, volume)
    if not inputs.flow_function and (solid.cohesive or not solid.particle_size):
        what = "flow_function" if solid.cohesive else "particle_size or flow_function"
        raise InputError("nothing says what outlet this solid needs", key="outlet", remedy=f"Give it, or the {what}.")
    room = min(inputs.width or math.inf, inputs.length or math.inf) - 2 * _LEAST_RUN
    tried = []
    for outlet in [size for size in _OUTLETS if size <= room] or _OUTLETS[:1]:
        tried.append(bin_ := _around(outlet, inputs, solid, volume))
        rate_flow(bin_, solid, inputs, trial := Working())
        in_proportion = bin_.width <= _WIDTH_TO_OUTLET * outlet
        if in_proportion and all(check.ok for check in trial.finish(None).checks if check.name.startswith("outlet")):
            return bin_
    return tried[len(tried) // 2]  # none will do: show the failure at a size that can be built


def report_capacity(bin_: Bin, inputs: HopperInput, solid: BulkSolid, needed: float, working: Working) -> None:
    working.record(bin_.slope_volume)
    volume = working.record(bin_.volume, result="capacity")
    if needed:
        working.at_least("capacity", volume, needed, remedy="Give a greater width or collar_height.")
    working.record(_mass_held(inputs.fill, volume, solid.density.low), result="stored_mass")
    if inputs.piece_volume:
        working.record(_pieces_held(inputs.packing, inputs.fill, volume, inputs.piece_volume), result="piece_count")
    if draw := _draw(inputs, solid):
        working.record(_supply_time(inputs.fill, volume, working.record(draw)), result="supply_time")


def _draw(inputs: HopperInput, solid: BulkSolid) -> Computed:
    if inputs.piece_rate and inputs.piece_volume:
        return _piece_draw(inputs.piece_rate, inputs.piece_volume, inputs.packing)
    return _bulk_draw(inputs.feed_rate or 0.0, solid.density.low)


def _around(outlet: Millimetres, inputs: HopperInput, solid: BulkSolid, volume: float) -> Bin:
    narrowest = round_up(outlet + 2 * _LEAST_RUN, 10)
    for key, side in (("width", inputs.width), ("length", inputs.length)):
        if side and side < narrowest:
            raise InputError(
                f"{side:g} mm leaves no room to slope down to an outlet of {outlet:g} mm",
                key=key,
                remedy=f"Give at least {narrowest:g} mm, or a smaller outlet.",
            )

    def at(width: Millimetres) -> Bin:
        collar = inputs.collar_height or width * interpolate_logarithms(volume or 1, _COLLAR_TO_WIDTH)
        return _sloped(Bin(inputs.shape, width, _length(width, outlet, inputs), outlet, 1, collar), inputs, solid)

    width = inputs.width
    if width is None:
        widest = inputs.length if inputs.length and inputs.shape is not Shape.WEDGE else 8000.0
        exact = bisect(lambda width: _least_volume(at(width)) - volume, narrowest, widest)
        rounded = round_up if inputs.collar_height else round_down
        width = min(widest, max(narrowest, rounded(exact, 10 if exact < 600 else 50 if exact < 3000 else 100)))
    bin_ = at(width)
    if inputs.shape is not Shape.WEDGE and bin_.length > _MOST_OBLONG * width:
        raise InputError(
            f"the mouth would be {bin_.length:g} x {width:g} mm",
            key="length",
            remedy=f"Keep it within {_MOST_OBLONG:g} times the width, or choose a wedge.",
        )
    if bin_.wall_angle > math.radians(_STEEPEST) + 1e-9:
        raise InputError(
            f"mass flow would need walls steeper than {_STEEPEST} deg",
            key="wall_angle",
            remedy="Choose a cone, a wedge or a smoother material, or give wall_angle and accept funnel flow.",
        )
    if inputs.collar_height:
        return bin_
    collar = (volume - _least_volume(replace(bin_, collar_height=0))) / bin_.top_area
    if collar > 8 * max(width, bin_.length):
        raise InputError(f"the collar would be {collar:.0f} mm high", key="width", remedy="Give a greater width.")
    return replace(bin_, collar_height=round_up(max(collar, 100, 0.15 * width), 5))


def _length(width: Millimetres, outlet: Millimetres, inputs: HopperInput) -> Millimetres:
    return inputs.length or (max(width, 3 * outlet) if inputs.shape is Shape.WEDGE else width)


def _least_volume(bin_: Bin) -> float:
    return replace(bin_, corner=MOST_CORNER * bin_.width).volume


def _sloped(bin_: Bin, inputs: HopperInput, solid: BulkSolid) -> Bin:
    """Give the bin its slope. Left out, the wall angle is the next whole degree at which the valleys give mass flow."""
    angle = inputs.wall_angle
    if angle is None:
        valley = min(mass_flow_angle(solid, slot=bin_.has_slot), math.radians(88))
        exact = math.atan(math.tan(valley) * bin_.valley_run / max(bin_.runs))
        angle = math.radians(max(45, round_up(math.degrees(exact))))
    return replace(bin_, slope_height=max(bin_.runs) * math.tan(angle))
