"""The seat of one bearing or hub: its standard sizes, its shoulder, its ring and its key."""

import math
from dataclasses import dataclass, replace
from functools import cache

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.bearings.catalogue import Bearing, bearing_bores, find_bearing, list_bearings
from mechwright.sizing.supports.bearings.seats import shaft_seat
from mechwright.sizing.supports.keys import STANDARD_LENGTHS, key_section
from mechwright.sizing.supports.rings import RetainingRing, find_ring, retaining_rings
from mechwright.sizing.supports.shafts.inputs import ShaftInput, StationInput

# The bores in which pulleys, sprockets and couplings are sold, and for which there is a DIN 471 ring.
HUB_BORES = (
    *(8, 10, 12, 14, 16, 18, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, 50),
    *range(55, 131, 5),
    *range(140, 201, 10),
)
FILLETS = (0.2, 0.3, 0.5, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 3.0, 4.0)
# Up to each diameter: the chamfer in a hub's bore, and the one that leads a part onto its seat.
_CHAMFERS = ((12, 0.5, 0.5), (25, 1.0, 0.5), (50, 1.2, 1.0), (80, 2.0, 1.5), (120, 2.5, 2.0), (math.inf, 3.0, 2.0))
_LENGTH_ALLOWANCE: Millimetres = 1.0  # the general tolerances must not eat into a groove's edge margin
_THINNEST_WALL: Millimetres = 1.0


@dataclass(frozen=True, kw_only=True)
class Seat:
    station: StationInput
    diameter: Millimetres
    bearing: Bearing | None = None
    raised_shoulder: Millimetres = 0.0  # where the shaft beside it needs more than the part does

    @property
    def name(self) -> str:
        return self.station.name

    @property
    def width(self) -> Millimetres:
        return self.bearing.width if self.bearing else self.station.width or 0.0

    @property
    def faces(self) -> tuple[Millimetres, Millimetres]:
        return self.station.at - self.width / 2, self.station.at + self.width / 2

    @property
    def tolerance(self) -> Tolerance:
        if self.bearing and not self.station.tolerance:
            return shaft_seat(self.bearing)
        return tolerance(self.diameter, self.station.tolerance or "k6")

    @property
    def corner(self) -> Millimetres:
        """Return the radius or chamfer at the edge of the part's bore."""
        return self.bearing.corner_radius if self.bearing else self._chamfers[0]

    @property
    def lead_in(self) -> Millimetres:
        return self._chamfers[1]

    @property
    def fillet(self) -> Millimetres:
        return max(radius for radius in FILLETS if radius < self.corner)

    @property
    def least_shoulder(self) -> Millimetres:
        if self.bearing:
            return self.bearing.shaft_shoulder
        return self.diameter + 2 * max(0.07 * self.diameter, self.corner + 1)

    @property
    def highest_usual_shoulder(self) -> Millimetres:
        """Return the highest shoulder to size: within a bearing's inner ring, or the outside of a usual hub."""
        outside = self.bearing.inner_ring_diameter if self.bearing else 1.6 * self.diameter
        return self.station.shoulder_diameter or float(max(math.floor(outside), math.ceil(self.least_shoulder)))

    @property
    def shoulder(self) -> Millimetres:
        return self.station.shoulder_diameter or max(round_up(self.least_shoulder), self.raised_shoulder)

    @property
    def ring(self) -> RetainingRing | None:
        """Return the seat's retaining ring.

        A bearing of an adjusted pair has none, since its housing presses it onto its shoulder.
        """
        return None if self.bearing and self.bearing.needs_pair else _ring_for(self.diameter)

    @property
    def tail(self) -> Millimetres:
        """Return how far the seat runs on past the part, away from the shoulder."""
        held = self.ring.thickness + self.ring.edge_margin + _LENGTH_ALLOWANCE if self.ring else 0.0
        return float(math.ceil(held + self.lead_in))

    @property
    def key_room(self) -> Millimetres:
        """Return the length that a key may have. The keyway keeps clear of the fillet and the groove."""
        return self.width - 2 * (self.fillet + 0.5)

    @property
    def _chamfers(self) -> tuple[Millimetres, Millimetres]:
        return next(row[1:] for row in _CHAMFERS if self.diameter <= row[0])

    def with_higher_shoulder(self, ceiling: Millimetres) -> "Seat | None":
        raised = min(float(math.ceil(1.04 * self.shoulder)), self.highest_usual_shoulder, ceiling)
        return replace(self, raised_shoulder=raised) if raised > self.shoulder else None


_ring_for = cache(find_ring)


def standard_seats(station: StationInput, inputs: ShaftInput) -> tuple[Seat, ...]:
    """List the standard seats that suit what is given, the smallest first."""
    key = f"stations.{station.name}"
    if station.type == "bearing":
        seats = [Seat(station=station, diameter=b.bore, bearing=b) for b in _bearings(station, inputs)]
    else:
        seats = [Seat(station=station, diameter=diameter) for diameter in _hub_bores(station)]
    seats = [seat for seat in seats if _takes_key(seat)]
    if not seats:
        raise InputError("the hub is too short to hold a key", key=f"{key}.width", remedy="Use a longer hub.")
    seats = [seat for seat in seats if _floor(seat) - inputs.bore >= 2 * _THINNEST_WALL]
    if not seats:
        raise InputError(f"it leaves no wall under the seat of '{station.name}'", key="bore", remedy="Make it smaller.")
    return tuple(seats)


def _bearings(station: StationInput, inputs: ShaftInput) -> tuple[Bearing, ...]:
    if station.bearing:
        return (find_bearing(station.bearing),)
    kind = inputs.type_of_bearings
    if found := list_bearings(kind, station.diameter):
        return found
    nearest = min(bearing_bores(kind), key=lambda bore: abs(bore - station.given_diameter))
    raise InputError(
        f"no {kind} bearing in the table has a bore of {station.diameter:g} mm",
        key=f"stations.{station.name}.diameter",
        remedy=f"The nearest is {nearest:g} mm.",
    )


def _hub_bores(station: StationInput) -> tuple[Millimetres, ...]:
    if station.diameter is None:
        return tuple(map(float, HUB_BORES))
    keyable = [ring.shaft_diameter for ring in retaining_rings() if ring.shaft_diameter > 6 or not station.torque]
    nearest = min(keyable, key=lambda diameter: abs(diameter - station.given_diameter))
    if abs(nearest - station.diameter) > 1e-6:
        raise InputError(
            f"there is no standard ring or key for a seat of {station.diameter:g} mm",
            key=f"stations.{station.name}.diameter",
            remedy=f"The nearest that has them is {nearest:g} mm.",
        )
    return (nearest,)


def _takes_key(seat: Seat) -> bool:
    if not seat.station.torque:
        return True
    width, room = key_section(seat.diameter).width, seat.key_room
    return any(width < length <= room for length in STANDARD_LENGTHS)


def _floor(seat: Seat) -> Millimetres:
    """Return the diameter of the circle that touches the seat's deepest cut."""
    under_key = seat.diameter - 2 * key_section(seat.diameter).shaft_depth if seat.station.torque else seat.diameter
    return min(under_key, seat.ring.groove_diameter if seat.ring else seat.diameter)
