"""The bores in which shafts pass through the housing: along Y through both sides, or along X through one end."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.transmissions.gearbox.blocks import Span
from mechwright.sizing.transmissions.gearbox.covers import SETBACK, CoverFlange

End: TypeAlias = Literal["input", "output"]
ENDS: tuple[End, End] = ("input", "output")
_LIGAMENT = 3.0  # the least steel between two holes


@dataclass(frozen=True, kw_only=True)
class Bore:
    """The two bearing seats of one shaft, bored in line."""

    x: Millimetres
    flange: CoverFlange
    swing: Millimetres  # the radius of the largest gear on the shaft


@dataclass(frozen=True, kw_only=True)
class Pedestal:
    """A block on the floor. A worm's far bearing rests on the shoulder of its bore."""

    start: Millimetres  # X of its face towards the input end
    bearing: Bearing

    @property
    def shoulder(self) -> Millimetres:
        return self.start + SETBACK + self.bearing.width

    @property
    def x(self) -> Span:
        return self.start, self.start + round_up(SETBACK + self.bearing.width + self.bearing.outside_diameter / 7, 5)

    @property
    def half_width(self) -> Millimetres:
        """Return half its width, which is also its height above the worm's axis."""
        return round_up(0.6 * self.bearing.outside_diameter + 3)

    @property
    def opening(self) -> Millimetres:
        """Return the opening behind the bearing, which lets the oil in and lets the cup be driven out."""
        return round_up(self.bearing.outer_ring_bore)


@dataclass(frozen=True, kw_only=True)
class CrossBore:
    """The seat of a shaft along X, in an upright bar that is let into one end of the housing."""

    end: End
    wall: Millimetres  # X of the inside of that end
    lane: Millimetres  # of the axis, from the inside of the front wall
    z: Millimetres  # 0 for bevels; a worm or its wheel lies below the split face
    flange: CoverFlange
    half_bar: Millimetres
    swing: Millimetres
    pedestal: Pedestal | None = None

    @property
    def split(self) -> bool:
        return self.z == 0


def outwards(end: End) -> int:
    """Return the sign of X that points out of this end."""
    return -1 if end == "input" else 1


def bolt_offset(flange: CoverFlange, bolt: Thread) -> Millimetres:
    """Return how near a bolt may stand to a shaft: clear of the bore, and of the tapped holes of the cover."""
    screws = flange.screw_places[0][0] + flange.thread.diameter / 2
    return round_up(max(flange.seat / 2 + 1, screws) + _LIGAMENT + bolt.hole_medium / 2)


def bar_reach(flange: CoverFlange, bolt: Thread | None) -> Millimetres:
    """Return how far a bar must run from a shaft: past the cover, and past the bolt if the bore is split."""
    return max(flange.diameter / 2 + 2, bolt_offset(flange, bolt) + bolt.hex_corners / 2 + 3 if bolt else 0.0)
