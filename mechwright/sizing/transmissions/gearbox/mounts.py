"""The seat of a gear on its shaft, and the lane across the housing that each stage runs in."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from mechwright.core.units import Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, key_section, size_key
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.parallel_stage import ParallelStage
from mechwright.sizing.transmissions.gearbox.ratios import StageType
from mechwright.sizing.transmissions.gearbox.stage import Blank, Hub, Stage
from mechwright.sizing.transmissions.gears.body import takes_bore

LANE_GAP = 10.0  # between lanes, and the least from a lane to the wall
_NARROWEST_INSIDE = 50.0  # which leaves room for the plug bar and the filler
_SEATS = (19, 22, 28, 32, 38, 42, 48, *range(55, 175, 5))
_LEAST_HUB = 0.8  # in bores, so that the gear stands square
_KEYED_PINION = 2.0  # root diameter in bores, from which a separate pinion is less work than turning down its bar
_KEY_MARGIN = 2.0


@dataclass(frozen=True, kw_only=True)
class Mount:
    """A gear on a shaft: keyed if it has a `hub`, and otherwise cut on the shaft. A worm counts as a pinion."""

    name: Literal["pinion", "wheel"]
    stage: int  # from 0
    type: StageType
    teeth: Blank
    material: Material
    hub: Hub | None = None
    key: Sizing[ParallelKey] | None = None

    @property
    def length(self) -> Millimetres:
        return self.hub.length if self.hub else self.teeth.face_width

    @property
    def is_worm(self) -> bool:
        return self.type is StageType.WORM and self.name == "pinion"

    @property
    def to_apex(self) -> Millimetres:
        return self.hub.to_apex if self.hub else 0.0


def seat_fillet(seat: Millimetres) -> Millimetres:
    return 1.0 if seat <= 32 else 1.5 if seat <= 60 else 2.5


def seat_relief(seat: Millimetres) -> Millimetres:
    """Return how much shorter than the hub its seat is, so that the spacer bears on the hub alone."""
    return 2.0 if seat <= 60 else 3.0


def end_fillet(diameter: Millimetres) -> Millimetres:
    """Return the fillet at the low shoulder of a seat on the end of a shaft."""
    return 0.6 if diameter <= 28 else 1.0 if diameter <= 48 else 1.6


def collar_diameter(hub: Hub) -> Millimetres:
    """Return the diameter of the shoulder and of the spacer's head, which bear on the hub outside its chamfer."""
    return round_up(1.04 * hub.bore + 2 * hub.chamfer + 3)


def longest_key(diameter: Millimetres, room: Millimetres) -> Millimetres:
    return max(length for length in key_section(diameter).lengths if length <= room)


@lru_cache(maxsize=512)
def mount_gear(
    stage: Stage,
    number: int,
    *,
    pinion: bool,
    alone: bool,
    overhung: bool,
    journal: Millimetres,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres,
    shaft_material: Material,
) -> Mount:
    """Mount a gear on the next diameter above its journal. If `overhung`, it rests on the journal's end.

    Its hub is as long as its key needs, in running and for `peak`, the torque at a stall.
    """
    teeth, material = stage.blank(pinion=pinion), stage.pinion_material if pinion else stage.wheel_material
    name: Literal["pinion", "wheel"] = "pinion" if pinion else "wheel"
    if overhung:
        seat = journal - (3 if journal < 20 else 4 if journal < 25 else 5 if journal <= 50 else 10)
    else:
        seat = next_size(journal + 2, _SEATS)
    if pinion and not _is_keyed(stage, seat, alone=alone):
        return Mount(name=name, stage=number, type=stage.type, teeth=teeth, material=material)
    duty = KeyInput(
        torque=torque, peak_torque=peak, diameter=seat, shaft_material=shaft_material, hub_material=material
    )
    beside_key = seat_relief(seat) + 2 * (_KEY_MARGIN + seat_fillet(seat))
    needed = max(_LEAST_HUB * seat, size_key(duty).dimensions.length + beside_key)
    fillet = end_fillet(seat) if overhung else seat_fillet(seat)
    hub = stage.hub(pinion=pinion, bore=seat, least_length=needed, fillet=fillet)
    key = size_key(duty.model_copy(update={"length": longest_key(seat, hub.length - beside_key)}))
    return Mount(name=name, stage=number, type=stage.type, teeth=teeth, material=material, hub=hub, key=key)


def _is_keyed(stage: Stage, seat: Millimetres, *, alone: bool) -> bool:
    """Tell whether a pinion is keyed.

    A parallel one is keyed only if its stage is alone: the long shafts of several stages need its stiffness.
    """
    if not isinstance(stage, ParallelStage):
        return stage.type is StageType.BEVEL
    teeth = stage.pair.pinion
    return alone and teeth.root_diameter >= _KEYED_PINION * seat and takes_bore(teeth, seat)


@dataclass(frozen=True)
class Lanes:
    """The places of the stages, from the inside of the front wall.

    As a rule the first runs at the front, and the last at the rear.
    """

    middles: tuple[Millimetres, ...]
    inner_width: Millimetres


def lay_lanes(reaches: Sequence[Span], wall_gap: Millimetres) -> Lanes:
    """Place the stages side by side.

    `reaches` gives how far each runs to the front and the rear of its gears' middle.
    """
    widths = [front + rear for front, rear in reaches]
    taken = sum(widths) + LANE_GAP * (len(widths) - 1)
    inner_width = round_up(max(_NARROWEST_INSIDE, taken + 2 * max(LANE_GAP, wall_gap)), 2)
    start = (inner_width - taken) / 2
    middles = (start + sum(widths[:i]) + LANE_GAP * i + front for i, (front, _) in enumerate(reaches))
    return Lanes(tuple(middles), inner_width)
