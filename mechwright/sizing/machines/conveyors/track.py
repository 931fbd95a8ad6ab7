"""An endless path round two equal wheels. Points are x + iy, from the tail's axis; it runs anticlockwise."""

import cmath
import math
from dataclasses import dataclass
from itertools import accumulate

from mechwright.core.units import Millimetres, Radians

FILM: Millimetres = 0.5  # is drawn between a belt or a chain and what it runs on


@dataclass(frozen=True)
class Track:
    """A track, on which a place is the distance from (0, -radius). Round a sprocket it is counted along the links."""

    centres: Millimetres
    radius: Millimetres
    turn: Millimetres  # what passes in one turn of a wheel

    @classmethod
    def smooth(cls, centres: Millimetres, radius: Millimetres) -> "Track":
        return cls(centres, radius, math.tau * radius)

    @property
    def length(self) -> Millimetres:
        return 2 * self.centres + self.turn

    def stretch(self, place: Millimetres) -> int:
        """Number the stretch of a place: 0 towards the head, 1 round it, 2 back, 3 round the tail, and so on."""
        laps, rest = divmod(place, self.length)
        ends = accumulate((self.centres, self.turn / 2, self.centres))
        return 4 * int(laps) + sum(rest >= end for end in ends)

    def at(self, place: Millimetres) -> tuple[complex, Radians]:
        """Return the point, and the heading, which gains a whole turn in each lap."""
        halves, rest = divmod(place, self.length / 2)
        swung = max(0.0, rest - self.centres) / self.turn * math.tau
        point = min(rest, self.centres) - 1j * cmath.rect(self.radius, swung)
        return (self.centres - point if halves % 2 else point), halves * math.pi + swung

    def apexes(self, first: Millimetres, last: Millimetres) -> list[Millimetres]:
        """List the places between these two at which x turns back."""
        apex, half = self.centres + self.turn / 4, self.length / 2
        return [apex + half * k for k in range(math.ceil((first - apex) / half), math.floor((last - apex) / half) + 1)]


@dataclass(frozen=True)
class Rider:
    """A body on a track: tangent to it, or hung from two points that are `span` apart along it."""

    track: Track
    span: Millimetres = 0.0
    leads: bool = False  # its origin is the front point, not midway

    def at(self, place: Millimetres) -> tuple[complex, Radians]:
        """Return the body's origin and heading, with `place` midway between its two points."""
        (rear, first), (front, second) = (self.track.at(place + side * self.span / 2) for side in (-1, 1))
        heading = (first + second) / 2
        if self.span:
            heading += cmath.phase((front - rear) / cmath.rect(1, heading))
        return front if self.leads else (front + rear) / 2, heading
