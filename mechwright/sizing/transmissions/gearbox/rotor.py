"""A shaft with its gears between its bearings. Z runs from the inside of the front wall, or from a worm's pedestal.

A keyed gear goes on from the nearer end, up to a collar, and a spacer holds it from that end's bearing.
The covers locate the shaft both ways through the bearings, so it needs no nut or ring.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gearbox.covers import SETBACK, CoverFlange, CoverShape, cover_flange, cover_shape
from mechwright.sizing.transmissions.gearbox.mounts import Lanes, Mount, collar_diameter, seat_fillet, seat_relief
from mechwright.sizing.transmissions.gearbox.spindle import Side, Spindle, edge_chamfer, plain_step
from mechwright.sizing.transmissions.gears.hubs import keyseat

ROOT_CLEARANCE = 1.0  # in diameter, between the roots of a pinion and the shaft beside it
_NECK = 3.0
_SHOULDER = 6.0  # the length of a bearing's shoulder, beside a larger step
_LEAST_BODY = 20.0
_WORM_ROOT = 0.9  # the least, in journals


@dataclass(frozen=True, kw_only=True)
class SpacerShape:
    """A spacer between a hub and a bearing.

    Its head is as large as the hub needs, and its body no larger than the bearing allows.
    """

    bore: Millimetres
    diameter: Millimetres
    head_diameter: Millimetres
    length: Millimetres

    @property
    def stepped(self) -> bool:
        return self.head_diameter > self.diameter

    @property
    def head_length(self) -> Millimetres:
        return 5.0 if self.bore <= 60 else 8.0

    @property
    def chamfer(self) -> Millimetres:
        return 0.5 if self.bore <= 60 else 1.0


@dataclass(frozen=True, kw_only=True)
class Rotor(Spindle):
    lanes: Lanes

    @property
    def flange(self) -> CoverFlange:
        return cover_flange(self.bearing)

    @property
    def rear_face(self) -> Millimetres:
        return self.from_wall("rear", self.bar_width)

    @property
    def drive_side(self) -> Side | None:
        """Return the side of the extension.

        It is far from the gear, where the bearing rests on a shoulder of the shaft.
        """
        if not self.extension:
            return None
        return "rear" if self.mounts[0].name == "pinion" else "front"

    def side_of(self, mount: Mount) -> Side:
        """Return the end that a keyed gear goes on from."""
        if self.drive_side:
            return "front" if self.drive_side == "rear" else "rear"
        return "front" if mount is self._outermost("front") else "rear"

    def _outermost(self, side: Side) -> Mount:
        return (min if side == "front" else max)(self.mounts, key=self.middle)

    def middle(self, mount: Mount) -> Millimetres:
        return self.lanes.middles[mount.stage]

    def facing(self, mount: Mount) -> int:
        return -1 if self.side_of(mount) == "front" else 1

    def from_wall(self, side: Side, outwards: Millimetres) -> Millimetres:
        """Return the Z of a point this far out from the inside of a wall."""
        return -outwards if side == "front" else self.lanes.inner_width + outwards

    def support(self, side: Side) -> Millimetres:
        """Return the Z of a bearing's pressure centre."""
        return self.from_wall(side, SETBACK + self.bearing.width - self.bearing.pressure_centre)

    def cover(self, side: Side) -> CoverShape:
        seal = self.extension.seal if self.extension and side == self.drive_side else None
        return cover_shape(self.bearing, seal, self.bar_width)

    def spacer(self, mount: Mount) -> SpacerShape:
        assert mount.hub
        return SpacerShape(
            bore=self.bearing.bore,
            diameter=self.abutment,
            head_diameter=max(self.abutment, collar_diameter(mount.hub)),
            length=self._to_bearing(mount, self.side_of(mount)),
        )

    @property
    def beside_pinion(self) -> Millimetres:
        """Return the diameter that the cutter of a pinion on the shaft must pass over."""
        return max([self.abutment, *(collar_diameter(mount.hub) for mount in self.mounts if mount.hub)])

    @property
    def least_root_diameter(self) -> Millimetres:
        """Return the least root diameter of the pinion.

        A pinion's cutter must run out over the shaft. A worm has reliefs, and only needs to match its journals.
        """
        if self.mounts[-1].is_worm:
            return _WORM_ROOT * self.bearing.bore
        return 0.0 if self.mounts[-1].hub else self.beside_pinion + ROOT_CLEARANCE

    def _shape(self) -> ShaftShape:
        front, rear = self._end("front"), self._end("rear")
        first, last = self._outermost("front"), self._outermost("rear")
        between = []
        if first is not last:
            gap = self.middle(last) - self.middle(first) - (first.length + last.length) / 2
            relief = [_relief("front", last, gap - _SHOULDER)] if last.is_worm else []
            collar = plain_step("collar", self.beside_pinion, _SHOULDER if relief else gap, Role.COLLAR)
            between = [collar, *relief, self._gear_step(last)]
        steps = [*reversed(front), self._gear_step(first), *between, *rear]
        start = self.middle(first) - first.length / 2 - sum(step.length for step in front)
        if first.hub and self.side_of(first) == "front":
            start += seat_relief(first.hub.bore)
        return ShaftShape(steps=tuple(_with_necks(steps)), start=round(start, 6))

    def _to_bearing(self, mount: Mount, side: Side) -> Millimetres:
        return abs(self.from_wall(side, SETBACK) - self.middle(mount)) - mount.length / 2

    def _end(self, side: Side) -> list[ShaftStep]:
        """Return the steps from the outermost gear on one side to the end of the shaft."""
        mount = self._outermost(side)
        room, bearing = self._to_bearing(mount, side), self.bearing
        steps, under_spacer = [], 0.0
        if mount.hub and self.side_of(mount) == side:
            under_spacer = room + seat_relief(mount.hub.bore)
        else:
            if mount.hub and (collar := collar_diameter(mount.hub)) > self.abutment:
                length = min(round_up(max(6, mount.hub.bore / 5)), round_down(room - _SHOULDER))
                steps.append(plain_step("collar", collar, length, Role.COLLAR))
                room -= length
            elif mount.is_worm:
                steps.append(_relief(side, mount, room - _SHOULDER))
                room = _SHOULDER
            elif not mount.hub and room >= _LEAST_BODY and (body := _body_diameter(mount)) >= self.abutment + 2:
                # A long shaft keeps the mesh true only if it is stiff, so it is left as thick as the cutter allows.
                steps.append(plain_step(f"{side}_body", body, room - _SHOULDER, Role.FREE))
                room = _SHOULDER
            steps.append(plain_step(f"{side}_shoulder", self.abutment, room, Role.COLLAR))
        # The journal stands out of the ring by its chamfer.
        length = bearing.inner_width + round_up(edge_chamfer(bearing.bore))
        fillet = min(bearing.largest_fillet, 2.0) if under_spacer else bearing.largest_fillet
        steps.append(self._journal(side, under_spacer + length, fillet))
        if self.extension and side == self.drive_side:
            steps += self._outside(self.extension, SETBACK + length, self.bar_width)
        return steps

    def _gear_step(self, mount: Mount) -> ShaftStep:
        teeth = mount.teeth
        if not (mount.hub and mount.key):
            return ShaftStep(
                name=mount.name,
                diameter=teeth.tip_diameter,
                length=teeth.face_width,
                role=Role.TEETH,
                root_diameter=teeth.root_diameter,
            )
        seat = mount.hub.bore
        length = mount.length - seat_relief(seat)
        return ShaftStep(
            name=mount.name,
            diameter=seat,
            length=length,
            role=Role.HUB_SEAT,
            tolerance=tolerance(seat, "m6"),
            fillet=seat_fillet(seat),
            chamfer=edge_chamfer(seat),
            keyseats=(keyseat(mount.key.dimensions, length),),
        )


def _body_diameter(pinion: Mount) -> Millimetres:
    return round_down(pinion.teeth.root_diameter - 3 * ROOT_CLEARANCE)  # which leaves room for a fillet


def _relief(side: Side, worm: Mount, length: Millimetres) -> ShaftStep:
    """Make a step under the thread's roots, so that it clears the wheel too."""
    return plain_step(f"{side}_body", round_down(worm.teeth.root_diameter - ROOT_CLEARANCE, 0.5), length, Role.FREE)


def _with_necks(steps: list[ShaftStep]) -> Iterator[ShaftStep]:
    """Add a neck where given teeth are too small for their shaft.

    A check fails then, but the shaft can still be shown.
    """
    for before, step, after in zip([None, *steps], steps, [*steps[1:], None], strict=False):
        roots = [other.root_diameter if other else None for other in (before, after)]
        root = next((root for root in roots if root and step.diameter > root - ROOT_CLEARANCE), None)
        if root is None:
            yield step
            continue
        neck = ShaftStep(name=f"{step.name}_neck", diameter=round_down(root - ROOT_CLEARANCE, 0.5), length=_NECK)
        pieces = [neck, replace(step, length=step.length - _NECK)]
        yield from pieces if roots[0] else reversed(pieces)
