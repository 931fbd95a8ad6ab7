"""A shaft in a cartridge, with one gear overhung. Z runs outwards from the axis of the shaft that it crosses.

The gear rests on the end of the front journal, and a retaining ring holds it there. Shims under the cartridge's head
set the gear in its mesh, and shims under the cover set the end play.
"""

from dataclasses import dataclass, replace

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import BOLT_LENGTHS, bolt_length
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.supports.bearings.catalogue import Bearing
from mechwright.sizing.supports.rings import RetainingRing, find_ring
from mechwright.sizing.supports.shafts.shape import Groove, Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gearbox.covers import (
    ENGAGEMENT,
    SHIM,
    CartridgeShape,
    CoverFlange,
    CoverShape,
    cover_flange,
    least_spigot,
)
from mechwright.sizing.transmissions.gearbox.mounts import Mount, end_fillet
from mechwright.sizing.transmissions.gearbox.spindle import Side, Spindle, edge_chamfer, plain_step
from mechwright.sizing.transmissions.gears.hubs import keyseat

_NOSE_GAP = 3.0  # between the cartridge and either gear
_SPAN_IN_OVERHANGS, _SPAN_IN_BORES = 1.6, 2.0


def cartridge_flange(bearing: Bearing) -> CoverFlange:
    """Return a cartridge's flange, before the length of its head is known."""
    return cover_flange(bearing, sleeve=round_up(3 + bearing.outside_diameter / 20))


def nose_distance(mount: Mount, mate: Mount) -> Millimetres:
    """Return the Z of the cartridge's inner end."""
    return round_up(max(mount.to_apex + mount.length / 2, mate.teeth.tip_diameter / 2) + _NOSE_GAP)


@dataclass(frozen=True, kw_only=True)
class Quill(Spindle):
    nose: Millimetres

    @property
    def ring(self) -> RetainingRing:
        assert self.mounts[0].hub
        return find_ring(self.mounts[0].hub.bore)

    def middle(self, mount: Mount) -> Millimetres:
        return mount.to_apex

    def facing(self, mount: Mount) -> int:
        return -1

    @property
    def rear_face(self) -> Millimetres:
        assert self.crossing
        return abs(self.crossing.wall - self.x) + self.bar_width

    @property
    def flange(self) -> CoverFlange:
        """Return the flange.

        Its head is long enough for the bearings' span, and a little more, so that the screws are a stock length.
        """
        bearing, mount, flange = self.bearing, self.mounts[0], cartridge_flange(self.bearing)
        assert mount.hub
        overhang = self.support("front") - mount.to_apex + mount.hub.to_load
        span = max(_SPAN_IN_OVERHANGS * overhang, _SPAN_IN_BORES * bearing.bore)
        cover_seat = self.support("front") + span + bearing.pressure_centre + self._spigot
        head = max(flange.thickness, cover_seat - 2 * SHIM - self.rear_face)
        others = round_up(ENGAGEMENT * flange.thread.diameter) + flange.thickness + 2 * SHIM
        return replace(flange, stand_off=bolt_length(min(head + others, BOLT_LENGTHS[-1])) - others + SHIM)

    @property
    def cartridge(self) -> CartridgeShape:
        return CartridgeShape(
            flange=self.flange,
            spigot=self.rear_face + SHIM - self.nose,
            lip=self._lip,
            opening=round_up(self.bearing.outer_ring_bore),
            greatest_fillet=self.bearing.largest_housing_fillet,
        )

    def cover(self, side: Side) -> CoverShape:
        assert self.extension
        recess = round_up(self.bearing.outer_ring_bore)
        return CoverShape(flange=self.flange, spigot=self._spigot, recess_diameter=recess, seal=self.extension.seal)

    def cup(self, side: Side) -> Millimetres:
        """Return the Z of the back face of a bearing's outer ring."""
        if side == "front":
            return self.nose + self._lip
        return self.rear_face + self.flange.stand_off + SHIM - self._spigot

    def support(self, side: Side) -> Millimetres:
        return self.cup(side) + (1 if side == "front" else -1) * self.bearing.pressure_centre

    @property
    def _lip(self) -> Millimetres:
        return cartridge_flange(self.bearing).sleeve

    @property
    def _spigot(self) -> Millimetres:
        assert self.extension
        return least_spigot(cartridge_flange(self.bearing), self.extension.seal)

    def _shape(self) -> ShaftShape:
        assert self.extension
        bearing, mount, seat = self.bearing, self.mounts[0], self._seat()
        back, fillet = mount.to_apex + mount.length / 2, bearing.largest_fillet
        front, rear = self.cup("front") + bearing.width, self.cup("rear") - bearing.width
        journal = bearing.inner_width + round_up(edge_chamfer(bearing.bore))
        steps = (
            seat,
            # Its end face is narrow, and the gear rests on it.
            replace(self._journal("front", front - back, fillet), chamfer=0.5),
            plain_step("body", self.abutment, rear - front, Role.COLLAR),
            self._journal("rear", journal, fillet),
            *self._outside(self.extension, rear + journal, self.rear_face),
        )
        return ShaftShape(steps=steps, start=round(back - seat.length, 6))

    def _seat(self) -> ShaftStep:
        mount, ring = self.mounts[0], self.ring
        assert mount.key
        seat, beyond_hub = ring.shaft_diameter, round_up(ring.thickness + ring.edge_margin + 0.5)
        groove = Groove(
            offset=round(beyond_hub - ring.thickness, 6),
            width=ring.groove_width,
            diameter=ring.groove_diameter,
            width_tolerance=ring.groove_width_tolerance,
            diameter_tolerance=ring.groove_diameter_tolerance,
            holds_left=False,
        )
        return ShaftStep(
            name=mount.name,
            diameter=seat,
            length=beyond_hub + mount.length,
            role=Role.HUB_SEAT,
            tolerance=tolerance(seat, "k6"),
            fillet=end_fillet(seat),
            chamfer=0.5,
            keyseats=(keyseat(mount.key.dimensions, mount.length, beyond_hub),),
            grooves=(groove,),
        )
