"""A cam's working surface, as the envelope of its follower.

The cam turns about Z. A disc's follower is on its +Z side, and a barrel's rises towards +Z. The keyway faces +Y.
"""

import math
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.paths import Line, Points, Swing
from mechwright.sizing.transmissions.cams.programme import Programme, Travel

INNER, OUTER = -1, 1  # the flank that makes the follower rise, and the one that makes it fall
FLOOR_GAP: Millimetres = 2.0  # from a roller's inner end to the floor of its groove
BELOW_FLOOR: Millimetres = 0.5  # a barrel's flanks are worked out this far into the floor


class CamType(StrEnum):
    PLATE = "plate"
    GROOVED = "grooved"
    BARREL = "barrel"


class Pitch(NamedTuple):
    """The path of the roller's centre over the cam, in the follower's plane. For a flat face, the surface itself."""

    point: Points
    normal: Points  # from the inner flank towards the outer
    curvature: Array  # positive where the inner flank is convex
    pace: Array  # its length per radian
    pressure_angle: Array


@dataclass(frozen=True, kw_only=True)
class Profile:
    type: CamType
    programme: Programme
    path: Line | Swing
    prime_radius: Millimetres  # of a barrel: to the roller's inner end
    roller_radius: Millimetres  # 0 for a flat face
    turning: int  # 1 for anticlockwise, seen from +Z, and -1 for clockwise
    keyway_angle: Radians = 0.0  # the cam angle at which the keyway is where the zero mark was at 0
    play: Millimetres = 0.0  # of the roller in a groove
    working_flank: int = INNER  # it follows the law exactly, and the other stands off by the play

    @property
    def flanks(self) -> tuple[int, ...]:
        return (INNER,) if self.type is CamType.PLATE else (INNER, OUTER)

    @property
    def upstream(self) -> int:
        """Return the side of the follower's plane, in x, that the cam's surface comes from."""
        return -self.turning if self.type is CamType.BARREL else self.turning

    @property
    def zero_mark(self) -> Radians:
        """Return the mark's bearing from the cam's X.

        At cam angle 0 it points at the roller, or along a flat follower.
        """
        return math.pi / 2 + self.turning * self.keyway_angle

    @cached_property
    def phase(self) -> Radians:
        """Return how far the cam's X and Y lie clockwise of those of its stand, at cam angle 0."""
        if self.type is CamType.BARREL:
            return self.zero_mark - math.pi / 2
        return self.zero_mark - float(np.angle(self.path.place(np.array(self.programme.levels[:1]))[0][0]))

    @cached_property
    def pitch(self) -> Pitch:
        """Return the pitch curve at the programme's samples."""
        return self.pitch_at(self.programme.samples)

    def pitch_at(self, travel: Travel, radius: Array | float | None = None) -> Pitch:
        """Find the pitch curve.

        A barrel's is unrolled at `radius` along the roller's axis: by default its inner end, where it is worst.
        """
        centre, heading, bend = self.path.place(travel.s)
        if not self.roller_radius:
            reach = centre.imag + travel.a
            curvature = 1 / np.maximum(reach, 1e-9)  # a cusp or a loop counts as a point
            return Pitch(centre + self.turning * travel.v, heading, curvature, reach, np.zeros_like(reach))
        first, second = heading * travel.v, bend * travel.v**2 + heading * travel.a
        sense = self.upstream
        if self.type is CamType.BARREL:
            first = first + sense * (self.prime_radius if radius is None else radius)
        else:
            first, second = first - 1j * sense * centre, second - 2j * sense * first - centre
        pace = np.abs(first)
        normal = 1j * sense * first / pace
        curvature = -sense * (first.conj() * second).imag / pace**3
        return Pitch(centre, normal, curvature, pace, np.abs(np.angle(normal / heading)))

    @cached_property
    def tightest_radius(self) -> Millimetres:
        """Return the least radius of curvature of the pitch curve, where a flank lies inside the bend."""
        curvature = self.pitch.curvature
        if self.type is CamType.BARREL:
            aside = np.abs(self.pitch.point.real) + self.roller_radius * np.abs(self.pitch.normal.real)
            deepest = np.sqrt(np.maximum((self.prime_radius - FLOOR_GAP - BELOW_FLOOR) ** 2 - aside**2, 1e-6))
            curvature = self.pitch_at(self.programme.samples, deepest).curvature
        return 1 / max(float((-flank * curvature).max()) for flank in self.flanks)

    @property
    def tightest_hollow(self) -> Millimetres | None:
        """Return the least concave radius of a plate cam, which limits the cutter."""
        hollow = -float(self.pitch.curvature.min())
        return 1 / hollow + self.roller_radius if hollow > 1e-9 else None

    def centres(self, travel: Travel) -> Points:
        """Return the centres of the roller, in a disc's own X and Y."""
        return self._on_the_cam(self.path.place(travel.s)[0], travel)

    def disc_flank(self, travel: Travel, flank: int) -> Points:
        pitch = self.pitch_at(travel)
        return self._on_the_cam(pitch.point + self._stand_off(flank) * pitch.normal, travel)

    def barrel_flank(self, travel: Travel, flank: int, radius: Millimetres) -> Array:
        """Return rows of X, Y and Z, where the flank meets the cylinder of this radius."""
        along = np.full_like(travel.s, radius)
        for _ in range(24):
            # Each slice of the roller touches at its own angle, so the slice that touches at `radius` is sought.
            pitch = self.pitch_at(travel, along)
            touch = pitch.point + self._stand_off(flank) * pitch.normal
            along = np.sqrt(np.maximum(radius**2 - touch.real**2, 1e-6))
        around = self._on_the_cam(-touch.real + 1j * along, travel)
        return np.column_stack([around.real, around.imag, touch.imag])

    def _stand_off(self, flank: int) -> Millimetres:
        return flank * (self.roller_radius + self.play * (flank != self.working_flank))

    def _on_the_cam(self, points: Points, travel: Travel) -> Points:
        return np.asarray(points * np.exp(1j * (self.phase - self.turning * travel.angle)))
