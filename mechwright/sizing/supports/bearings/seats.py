"""The ISO 286 classes of a bearing's seats, for a solid steel shaft and normal loads.

A ring that turns against its load must be tight, or it creeps. The other may be loose, and so can float or be
adjusted. Grades are IT6 and IT7, which a small shop can hold.
"""

from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.supports.bearings.catalogue import Bearing, BearingType

_BALL_SEATS = ((17, "j6"), (100, "k6"), (200, "m6"))
_ROLLER_SEATS = ((40, "k6"), (140, "m6"), (200, "n6"))


def shaft_seat(bearing: Bearing, *, shaft_turns: bool = True) -> Tolerance:
    if not shaft_turns:
        return tolerance(bearing.bore, "g6")
    seats = _ROLLER_SEATS if bearing.type is BearingType.TAPERED else _BALL_SEATS
    return tolerance(bearing.bore, next(name for up_to, name in seats if bearing.bore <= up_to))


def housing_seat(bearing: Bearing, *, shaft_turns: bool = True) -> Tolerance:
    return tolerance(bearing.outside_diameter, "H7" if shaft_turns else "N7")
