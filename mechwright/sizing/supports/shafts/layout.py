"""The steps of a shaft, laid out from its seats.

Diameters rise from each end to one collar, so that every part slides on from its own end.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.supports.keys import ParallelKey
from mechwright.sizing.supports.shafts.seats import Seat
from mechwright.sizing.supports.shafts.shape import Groove, Keyseat, Role, ShaftShape, ShaftStep

SHORTEST_STEP: Millimetres = 2.0
SHORTEST_COLLAR: Millimetres = 4.0


class NoRoomError(InputError):
    """The error that two parts lie too close for what must go between them."""

    def __init__(self, left: Seat, right: Seat, *, cause: str, remedy: str) -> None:
        super().__init__(cause, key=f"stations.{right.name}.at", remedy=remedy)
        self.seats = left, right


@dataclass(frozen=True)
class Layout:
    seats: tuple[Seat, ...]  # from left to right
    collar: int  # how many of them lie to the left of the collar

    def rests_right(self, seat: Seat) -> bool:
        """Return whether its shoulder is on its right, so that it slides on from the left end."""
        return any(other.name == seat.name for other in self.seats[: self.collar])

    @property
    def bearings(self) -> tuple[Seat, Seat]:
        left, right = (seat for seat in self.seats if seat.bearing)
        return left, right

    @property
    def largest_diameter(self) -> Millimetres:
        return max(seat.shoulder for seat in self.seats)

    def pressure_centre(self, seat: Seat) -> Millimetres:
        """Return where the bearing's reaction acts.

        An adjusted pair stands face to face, which draws each pressure centre towards the shoulder.
        """
        inward = seat.bearing.pressure_centre - seat.width / 2 if seat.bearing else 0.0
        return seat.station.at + (inward if self.rests_right(seat) else -inward)

    def require_room(self) -> None:
        for index, (left, right) in enumerate(pairwise(self.seats), 1):
            inner = right if index < self.collar else left
            needed = SHORTEST_COLLAR if index == self.collar else SHORTEST_STEP + inner.tail
            if (gap := right.faces[0] - left.faces[1]) < needed - 1e-9:
                cause = (
                    f"{_described(left)} and {_described(right)} "
                    + (f"are {gap:g} mm apart" if gap >= 0 else f"overlap by {-gap:g} mm")
                    + f", and the steps between them need {needed:g} mm"
                )
                raise NoRoomError(
                    left, right, cause=cause, remedy=f"Move them at least {needed - gap:g} mm further apart."
                )
        left, right = self.bearings
        if self.pressure_centre(right) - self.pressure_centre(left) < SHORTEST_COLLAR:
            cause = f"the pressure centres of {_described(left)} and {_described(right)} meet"
            raise NoRoomError(left, right, cause=cause, remedy="Move them well apart, or use deep-groove bearings.")

    def shape(self, keys: Mapping[str, ParallelKey], bore: Millimetres) -> ShaftShape:
        steps = []
        for index, seat in enumerate(self.seats):
            if index == self.collar:
                steps += _collar_steps(self.seats[index - 1], seat)
            elif index:
                left = self.seats[index - 1]
                outer, inner = (left, seat) if index < self.collar else (seat, left)
                steps.append(_shoulder_step(outer, seat.faces[0] - left.faces[1] - inner.tail, inner))
            steps.append(_seat_step(seat, keys.get(seat.name), rests_right=index < self.collar))
        first = self.seats[0]
        return ShaftShape(steps=tuple(steps), bore=bore, start=round(first.faces[0] - first.tail, 6))


def shoulder_name(seat: Seat) -> str:
    return f"{seat.name}.shoulder"


def _described(seat: Seat) -> str:
    return f"'{seat.name}' (a {seat.bearing.designation}, {seat.width:g} mm wide)" if seat.bearing else f"'{seat.name}'"


def _seat_step(seat: Seat, key: ParallelKey | None, *, rests_right: bool) -> ShaftStep:
    part_start = seat.tail if rests_right else 0.0
    keyseats, grooves = [], []
    if key:
        keyseats.append(
            Keyseat(
                offset=round(part_start + (seat.width - key.length) / 2, 6),
                length=key.length,
                width=key.section.width,
                depth=key.section.shaft_depth,
                width_tolerance=key.section.shaft_width_tolerance,
                depth_tolerance=key.section.depth_tolerance,
            )
        )
    if ring := seat.ring:
        # The ring lies between the part and the far flank, so the groove's spare width is under the part.
        offset = part_start - ring.thickness if rests_right else seat.width + ring.thickness - ring.groove_width
        grooves.append(
            Groove(
                offset=round(offset, 6),
                width=ring.groove_width,
                diameter=ring.groove_diameter,
                width_tolerance=ring.groove_width_tolerance,
                diameter_tolerance=ring.groove_diameter_tolerance,
                holds_left=not rests_right,
            )
        )
    return ShaftStep(
        name=seat.name,
        diameter=seat.diameter,
        length=round(seat.width + seat.tail, 6),
        role=Role.JOURNAL if seat.bearing else Role.HUB_SEAT,
        tolerance=seat.tolerance,
        fillet=seat.fillet,
        chamfer=seat.lead_in,
        keyseats=tuple(keyseats),
        grooves=tuple(grooves),
    )


def _shoulder_step(seat: Seat, length: Millimetres, beyond: Seat | None = None, role: Role = Role.FREE) -> ShaftStep:
    """Make the step that a part rests on. It has no chamfer, which would take from the face that the part rests on."""
    # The part on the seat beyond passes over this step, and must not have to be pressed all the way.
    relieved = beyond is not None and abs(beyond.diameter - seat.shoulder) < 1e-6
    return ShaftStep(
        name=shoulder_name(seat),
        diameter=seat.shoulder,
        length=round(length, 6),
        role=role,
        tolerance=tolerance(seat.shoulder, "d9") if relieved else None,
        fillet=float(max(1, round(seat.shoulder / 12))),
    )


def _collar_steps(left: Seat, right: Seat) -> list[ShaftStep]:
    """Make one collar for both parts, unless it would stand too high for the smaller of them."""
    gap = right.faces[0] - left.faces[1]
    low, high = sorted((left, right), key=lambda seat: seat.shoulder)
    if high.shoulder <= low.highest_usual_shoulder:
        return [_shoulder_step(high, gap, role=Role.COLLAR)]
    # Where the gap is long, the collar takes the half nearer the larger seat, which bends the more.
    length = float(round(gap / 2))
    steps = [_shoulder_step(low, gap - length), _shoulder_step(high, length, role=Role.COLLAR)]
    return steps if low is left else steps[::-1]
