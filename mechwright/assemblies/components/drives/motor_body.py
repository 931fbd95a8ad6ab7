"""The shape of a motor or a gearmotor. Its output runs along Z, and its feet are at -Y."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.assemblies.graph.ports import Foot, Seat
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.actuators.drives.reducers import HelicalHousing, HollowHousing, Reducer
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.standards.motors import Flange, Motor, Mounting, flanges
from mechwright.sizing.structures.mounts.foot import CAST_IRON, corners
from mechwright.sizing.supports.shafts.line import spacer_diameter

# The overhung load over the square of the shaft's diameter, in MPa. Makers' figures lie above these.
_OVERHUNG_MOTOR, _OVERHUNG_REDUCER = 1.4, 4.4


@dataclass(frozen=True)
class MotorUnit:
    motor: Motor
    reducer: Reducer | None
    flanged: bool
    peak: NewtonMillimetres = 0.0  # at the output
    torque_limit: float = 0.0  # of its inverter, over the motor's rated torque
    brake: NewtonMillimetres = 0.0
    backstop: NewtonMillimetres = 0.0
    recess: Millimetres = 0.0  # the length of its shaft that the plate under its flange takes from a wheel

    @property
    def ratio(self) -> float:
        return self.reducer.ratio if self.reducer else 1.0

    @property
    def efficiency(self) -> float:
        return self.reducer.efficiency if self.reducer else 1.0

    @property
    def box(self) -> HollowHousing | HelicalHousing | None:
        return self.reducer.housing if self.reducer else None

    @property
    def overhung_limit(self) -> Newtons:
        return (_OVERHUNG_REDUCER if self.reducer else _OVERHUNG_MOTOR) * self.seat.diameter**2

    @property
    def neck(self) -> Millimetres:
        """Return how far the shaft reaches out before its seat, so that a wheel clears a worm's motor or a plate."""
        if not isinstance(self.box, HollowHousing):
            return self.recess
        widest = max(
            self.motor.frame_size.flange(self.motor.mounting).outside_diameter, self.motor.frame_size.body_diameter
        )
        return max(0.0, round_up(widest / 2 - self.box.shaft_length / 2))

    @cached_property
    def seat(self) -> Seat:
        box = self.box
        if isinstance(box, HollowHousing):  # a plug-in shaft
            return Seat(
                frame=Frame((0, 0, box.shaft_length / 2 + self.neck)),
                diameter=box.shaft_diameter,
                length=2 * box.shaft_diameter,
            )
        shaft = box or self.motor.frame_size
        return Seat(
            frame=Frame((0, 0, self.neck)), diameter=shaft.shaft_diameter, length=shaft.shaft_length - self.neck
        )

    @property
    def flange(self) -> Flange:
        """Find the output flange. A reducer's is the least IEC flange that leaves room for nuts round its housing."""
        if self.box is None:
            return self.motor.frame_size.flange(Mounting.B5)
        large = (each for each in flanges() if each.name.startswith("FF"))
        return max(
            large,
            key=lambda each: (each.bolt_circle - 3 * each.bolt >= self.barrel, -abs(each.bolt_circle - self.barrel)),
        )

    @property
    def barrel(self) -> Millimetres:
        """Return the diameter of a flanged reducer's housing."""
        assert self.box
        return round_up(1.4 * self.box.height)

    @cached_property
    def foot(self) -> Foot:
        box, frame_size = self.box, self.motor.frame_size
        if self.flanged:
            flange = self.flange
            half, at = flange.outside_diameter / 2, flange.bolt_circle / math.sqrt(8)
            return Foot(
                frame=ORIGIN.flipped(),
                low=(-half, -half),
                high=(half, half),
                thickness=1.2 * flange.bolt,
                holes=corners(at, at),
                bolt=flange.bolt,
                material=CAST_IRON,
                nuts_on_top=True,
                opening=flange.spigot + 1,
            )
        if isinstance(box, HollowHousing):
            place, spacing = (-box.height, 0.0), (box.foot_length, box.foot_width)
            half_sides, thickness = (box.length / 2, box.width / 2), box.foot_hole
        else:
            unit = box or frame_size
            edge = unit.foot_hole * (1.0 if box else 1.3)
            place, spacing = (
                (-unit.height, -unit.foot_setback - unit.foot_length / 2),
                (unit.foot_width, unit.foot_length),
            )
            half_sides, thickness = (spacing[0] / 2 + edge, spacing[1] / 2 + edge), 2 * edge if box else edge
        return Foot(
            frame=Frame((0, *place), z=(0, 1, 0)),
            low=(-half_sides[0], -half_sides[1]),
            high=half_sides,
            thickness=thickness,
            holes=corners(spacing[0] / 2, spacing[1] / 2),
            bolt=(box or frame_size).foot_hole - 0.5,
            material=CAST_IRON,
            nuts_on_top=True,
        )

    @cached_property
    def motor_place(self) -> Frame:
        """Find where the motor's own shoulder lies."""
        box = self.box
        if isinstance(box, HollowHousing):
            return Frame((box.flange_distance, box.offset, 0), z=(-1, 0, 0), x=(0, 0, 1))
        return (
            Frame((0, 0, -box.foot_setback - box.foot_length - self.motor.frame_size.shaft_length)) if box else ORIGIN
        )

    @property
    def back(self) -> Millimetres:
        """Return the Z of the motor's far end, in its own coordinates."""
        return self.motor.frame_size.shaft_length - self.motor.frame_size.length

    @property
    def attachments(self) -> dict[str, tuple[Extent, Kilograms]]:
        """List the brake, the backstop and the inverter that it has, in the motor's own coordinates."""
        found, z, radius = {}, self.back, self.motor.frame_size.body_diameter / 2
        for name, torque in (("brake", self.brake), ("backstop", self.backstop)):
            if torque:
                length = round_up(0.8 * radius)
                found[name] = Extent.round(round_up(1.8 * radius), z - length, z), round(0.2 * self.motor.mass, 1)
                z -= length
        if self.torque_limit:
            box = Extent(
                (-0.8 * radius, self._top, 0.9 * self.back), (0.8 * radius, self._top + radius, 0.2 * self.back)
            )
            found["inverter"] = box, round(1.5 + 0.1 * self.motor.mass, 1)
        return found

    @property
    def _top(self) -> Millimetres:
        """Return the height of the terminal box."""
        return 0.6 * self.motor.frame_size.body_diameter + 30

    @cached_property
    def gear_case(self) -> Extent | None:
        box = self.box
        if isinstance(box, HollowHousing):
            return Extent(
                (-box.length / 2, -box.height, -box.shaft_length / 2),
                (box.flange_distance, box.top, box.shaft_length / 2),
            )
        if box is None:
            return None
        end, side = self.motor_place.origin[2], box.foot_width / 2 - 1.5 * box.foot_hole
        return (
            Extent.round(self.barrel, end, 0)
            if self.flanged
            else Extent((-side, -box.height, end), (side, 0.7 * box.height, 0))
        )

    @cached_property
    def extents(self) -> tuple[Extent, ...]:
        frame_size, seat = self.motor.frame_size, self.seat
        radius = frame_size.body_diameter / 2
        own = [
            Extent.round(frame_size.body_diameter, self.back, 0),
            Extent((-radius / 2, 0, self.back / 2), (radius / 2, self._top, -0.6 * frame_size.foot_setback)),
            *(extent for extent, _ in self.attachments.values()),
        ]
        if self.reducer:
            flange = frame_size.flange(self.motor.mounting)
            own.append(Extent.round(flange.outside_diameter, -1.2 * flange.bolt, 8))
        spacer = Extent.round(spacer_diameter(seat.diameter), -self.neck, seat.length + seat.diameter / 2).out_of(
            seat.frame
        )
        return (*(extent.out_of(self.motor_place) for extent in own), *filter(None, [self.gear_case]), spacer)

    @cached_property
    def weight(self) -> Lump:
        own = [(Extent.round(0, self.back, 0), self.motor.mass), *self.attachments.values()]
        lumps = [Lump(mass, self.motor_place.point(extent.middle)) for extent, mass in own]
        if self.box and self.gear_case:
            lumps.append(Lump(self.box.mass, self.gear_case.middle))
        return Lump.total(lumps)
