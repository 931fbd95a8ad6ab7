"""Bearing covers: a flange on a pack of shims, and a spigot that holds the bearing's outer ring."""

import math
from dataclasses import dataclass

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread, bolt_length, find_thread
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.seals import Seal

SHIM = 1.0  # the nominal pack under each cover
SETBACK = 3.0  # of a bearing from the inside of the wall, which is not machined
ENGAGEMENT = 1.25  # of a screw in the steel housing, in diameters
SEAL_SINK = 0.5  # of a seal below its cover's face
_SEAL_BACKING = 3.0
_LEAST_RECESS = 4.0  # clears the cage and the end of the shaft
_LEAST_SPIGOT = 6.0
_CARTRIDGE_SCREWS = 10
# Up to this outside diameter of the bearing: the screws' diameter and number, and the flange's thickness.
_SCREWS = ((62, 6, 4, 8), (80, 8, 4, 10), (100, 8, 6, 10), (140, 10, 6, 12), (230, 12, 6, 15), (math.inf, 16, 6, 20))


@dataclass(frozen=True, kw_only=True)
class TappedHole:
    """A screw through `grip` of other parts, and the blind hole that takes it."""

    thread: Thread
    grip: Millimetres

    @property
    def screw_length(self) -> Millimetres:
        return bolt_length(self.grip + ENGAGEMENT * self.thread.diameter)

    @property
    def thread_depth(self) -> Millimetres:
        return round_up(self.screw_length - self.grip + 2 * self.thread.pitch)

    @property
    def depth(self) -> Millimetres:
        return round_up(self.thread_depth + 3 * self.thread.pitch)


@dataclass(frozen=True, kw_only=True)
class CoverFlange:
    """The sizes that a cover, its shim and the housing have in common."""

    bore: Millimetres  # for the bearing
    thickness: Millimetres
    thread: Thread
    screws: int
    sleeve: Millimetres = 0.0  # the wall of a cartridge between the bearing and the housing
    stand_off: Millimetres = 0.0  # that cartridge's head and shims, which the screws pass through too

    @property
    def seat(self) -> Millimetres:
        """Return the housing's bore."""
        return self.bore + 2 * self.sleeve

    @property
    def screw_circle(self) -> Millimetres:
        return round_up(self.seat + 2.5 * self.thread.diameter)

    @property
    def diameter(self) -> Millimetres:
        return round_up(self.screw_circle + self.thread.hex_corners + 2, 2)

    @property
    def tapping(self) -> TappedHole:
        return TappedHole(thread=self.thread, grip=self.thickness + SHIM + self.stand_off)

    @property
    def screw_places(self) -> tuple[tuple[Millimetres, Millimetres], ...]:
        """List the screws' places along and across the split line, which they straddle."""
        angles = [(2 * index + 1) * math.pi / self.screws for index in range(self.screws)]
        radius = self.screw_circle / 2
        return tuple((round(radius * math.cos(a), 6) + 0.0, round(radius * math.sin(a), 6) + 0.0) for a in angles)


@dataclass(frozen=True, kw_only=True)
class CoverShape:
    flange: CoverFlange
    spigot: Millimetres  # its length
    recess_diameter: Millimetres
    seal: Seal | None

    @property
    def length(self) -> Millimetres:
        return self.spigot + self.flange.thickness

    @property
    def web(self) -> Millimetres:
        """Return the thickness left at the bottom of the recess."""
        return _web(self.flange, self.seal)


@dataclass(frozen=True, kw_only=True)
class CartridgeShape:
    """A tube for two bearings, with a lip at the gear's end. The cover's screws pass through its head."""

    flange: CoverFlange
    spigot: Millimetres  # its length
    lip: Millimetres  # its thickness
    opening: Millimetres  # its bore
    greatest_fillet: Millimetres

    @property
    def head(self) -> Millimetres:
        return self.flange.stand_off - SHIM


def _web(flange: CoverFlange, seal: Seal | None) -> Millimetres:
    return SEAL_SINK + seal.width + _SEAL_BACKING if seal else flange.thickness - 2


def cover_flange(bearing: Bearing, sleeve: Millimetres = 0.0) -> CoverFlange:
    bore = bearing.outside_diameter
    # A cartridge tilts on its screws, so it takes those of a larger cover, and more of them.
    size = bore + 6 * sleeve
    _, screw, screws, thickness = next(row for row in _SCREWS if size <= row[0])
    screws = _CARTRIDGE_SCREWS if sleeve and screw >= 12 else screws
    return CoverFlange(bore=bore, thickness=float(thickness), thread=find_thread(screw), screws=screws, sleeve=sleeve)


def least_spigot(flange: CoverFlange, seal: Seal | None) -> Millimetres:
    return max(_LEAST_SPIGOT, _web(flange, seal) + _LEAST_RECESS - flange.thickness)


def least_bar_width(bearing: Bearing, seal: Seal | None) -> Millimetres:
    """Return the length of bore that takes the bearing and a spigot, and keeps the cover's screws out of the oil."""
    flange = cover_flange(bearing)
    return max(SETBACK + bearing.width + least_spigot(flange, seal), flange.tapping.depth + flange.thread.diameter)


def cover_shape(bearing: Bearing, seal: Seal | None, bar_width: Millimetres) -> CoverShape:
    return CoverShape(
        flange=cover_flange(bearing),
        spigot=bar_width + SHIM - SETBACK - bearing.width,
        recess_diameter=round_up(bearing.outer_ring_bore),
        seal=seal,
    )
