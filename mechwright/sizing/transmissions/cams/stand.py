"""The camshaft, and the stand that carries it. Along the shaft, places are in the cam's Z."""

from dataclasses import dataclass, replace

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType, bearing_bores
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle
from mechwright.sizing.supports.shafts.inputs import ShaftInput, StationInput
from mechwright.sizing.supports.shafts.rating import ShaftDimensions
from mechwright.sizing.supports.shafts.seats import Seat, standard_seats
from mechwright.sizing.supports.shafts.shaft import size_shaft
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.cam import PLATES
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.inputs import CamInput
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.gearbox.covers import SHIM, CoverShape, cover_flange

LIP: Millimetres = 3.0  # the least shoulder behind the locating bearing
CAM_DEFLECTION: Millimetres = 0.025  # half the profile's zone
CAM_SLOPE = 1e-3  # rad, so that the roller bears across its width
LEAST_TORQUE = 1000.0  # N mm: for friction, and so that there are keys
_RESULTS = ("length", "fatigue_safety", "deflection", "critical_speed", "designation", "life", "drive.diameter")


class CrampedError(InputError):
    """The error that the shaft's bearings are wider than the places left for them."""


@dataclass(frozen=True, kw_only=True)
class Stand:
    """Two walls on a base. The rear one, towards +Z, locates the shaft; the drive is outside the front one."""

    shaft: ShaftDimensions
    front_wall: tuple[Millimetres, Millimetres]
    rear_start: Millimetres
    screw: Thread  # through the base, into the walls
    least_thickness: Millimetres  # of the wall that carries the follower

    def seat(self, name: str) -> Seat:
        return next(seat for seat in self.shaft.layout.seats if seat.name == name)

    @property
    def bearings(self) -> tuple[Bearing, Bearing]:
        front, rear = (seat.bearing for seat in self.shaft.layout.seats if seat.bearing)
        return front, rear

    @property
    def rear_wall(self) -> tuple[Millimetres, Millimetres]:
        seat = self.seat("rear")
        for_bearing = seat.faces[1] + max(seat.tail, 5) - self.rear_start
        for_screws = cover_flange(self.bearings[1]).tapping.thread_depth
        return self.rear_start, self.rear_start + next_size(max(for_bearing, for_screws, self.least_thickness), PLATES)

    @property
    def cover(self) -> CoverShape:
        bearing = self.bearings[1]
        return CoverShape(
            flange=cover_flange(bearing),
            spigot=round(self.rear_wall[1] + SHIM - self.seat("rear").faces[1], 6),
            recess_diameter=round_up(bearing.outer_ring_bore),
            seal=None,
        )

    @property
    def boss(self) -> Millimetres:
        """Return the radius of wall that the bearings and the cover need."""
        front = self.bearings[0].outside_diameter
        return round_up(max(self.cover.flange.diameter / 2, 0.6 * front + 5, 3 * self.screw.diameter))

    @property
    def shaft_radius(self) -> Millimetres:
        """Return the radius of all that turns beside the cam."""
        ring = self.seat("cam").ring
        return max(self.shaft.shape.largest_diameter, ring.outside_diameter if ring else 0.0) / 2


def size_camshaft(
    inputs: CamInput,
    contact: Contact,
    body: CamBody,
    *,
    front: float,
    rear: float,
    drive: tuple[float, float],
    least_end: Millimetres = 0.0,
) -> Sizing[ShaftDimensions]:
    """Size the shaft for the greatest force and the greatest torque together.

    The bearings are at `front` and `rear`.
    """
    torque = max(contact.service_factor * float(np.abs(contact.forces.torque).max()), LEAST_TORQUE)
    force, angles = contact.normal_force, contact.profile.pitch.pressure_angle
    barrel = inputs.type is CamType.BARREL
    cam = StationInput(
        name="cam",
        type="hub",
        at=sum(body.ends) / 2,
        width=body.length,
        diameter=inputs.bore,
        torque=-torque,
        mass=1e-9 * inputs.material.density * body.volume,
        material=inputs.material,
        force=(0.0, -float((force * np.sin(angles) if barrel else force).max())),
        deflection_limit=CAM_DEFLECTION,
        slope_limit=CAM_SLOPE,
    )
    if barrel:
        thrust = float((force * np.cos(angles)).max())
        cam = cam.model_copy(update={"axial_force": thrust, "axial_force_at": (body.radius, 0.0)})
    stations = (
        StationInput(name="drive", type="hub", at=sum(drive) / 2, width=drive[1] - drive[0], torque=torque),
        StationInput(name="front", type="bearing", at=front),
        cam,
        StationInput(name="rear", type="bearing", at=rear, locating=True),
    )
    try:
        duty = ShaftInput(
            speed=inputs.cam_speed, life=inputs.life, torque_cycle=TorqueCycle.REVERSING, stations=stations
        )
        sized = _in_proportion(_thickened(duty, least_end) if least_end else duty)
    except InputError as refusal:
        if refusal.key == "stations.cam.diameter":
            raise InputError(refusal.cause, key="bore", remedy=refusal.remedy) from None
        raise (CrampedError if refusal.key.endswith(".at") else InputError)(
            f"no standard camshaft suits this cam: {refusal.cause}",
            key="bore" if inputs.bore else "load",
            remedy="Leave out bore, or lower load, follower_mass or speed.",
        ) from None
    remedy = "Raise bore or leave it out; or lower load, follower_mass or speed."
    return replace(
        sized,
        results={name: value for name, value in sized.results.items() if name.endswith(_RESULTS)},
        checks=tuple(replace(check, remedy=remedy) for check in sized.checks),
        warnings=tuple(w for w in sized.warnings if not w.startswith(("the shaft's own", "the critical", "keys are"))),
    )


def _thickened(duty: ShaftInput, least_end: Millimetres) -> ShaftInput:
    """Fix the seats from the drive end to the cam, so that each passes over the shoulder of the one before."""
    needed = {seat.name: seat.diameter for seat in size_shaft(duty).dimensions.layout.seats}
    *outer, rear = duty.stations
    stations, least = [], least_end
    for station in outer:
        listed = standard_seats(station, duty)
        seat = next((each for each in listed if each.diameter >= max(least, needed[station.name])), listed[-1])
        stations.append(station.model_copy(update={"diameter": seat.diameter}))
        least = seat.shoulder
    return duty.model_copy(update={"stations": (*stations, rear)})


def _in_proportion(duty: ShaftInput) -> Sizing[ShaftDimensions]:
    """Size the shaft with a rear journal as large as the cam's bore allows.

    It carries no torque, and would come out slight.
    """
    least = size_shaft(duty)
    sizes = {seat.name: seat.diameter for seat in least.dimensions.layout.seats}
    ceiling = min(sizes["front"], 0.85 * sizes["cam"])
    rear = max((bore for bore in bearing_bores(BearingType.DEEP_GROOVE) if bore <= ceiling), default=0.0)
    if rear <= sizes["rear"] or not least.ok:
        return least
    sizes["rear"] = rear
    stations = tuple(station.model_copy(update={"diameter": sizes[station.name]}) for station in duty.stations)
    try:
        stouter = size_shaft(duty.model_copy(update={"stations": stations}))
    except InputError:  # no room for the wider bearing yet
        return least
    return stouter if stouter.ok else least
