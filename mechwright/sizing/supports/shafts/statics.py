"""Two-plane statics of a shaft along Z on two simple supports. Loads and reactions share right-handed axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from mechwright.core.errors import InputError
from mechwright.core.units import Kilograms, Millimetres, NewtonMillimetres, Newtons, Radians
from mechwright.sizing.mechanics.wrench import Wrench

_HAIR = 1e-7


@dataclass(frozen=True, kw_only=True)
class Load:
    """The load that one part puts on the shaft, at the point `at` of its axis."""

    name: str = ""
    at: Millimetres
    force: tuple[Newtons, Newtons] = (0.0, 0.0)  # along X and Y
    axial: Newtons = 0.0  # along Z
    couple: tuple[NewtonMillimetres, NewtonMillimetres] = (0.0, 0.0)  # about X and Y
    torque: NewtonMillimetres = 0.0  # about Z
    mass: Kilograms = 0.0  # for the critical speed only: put its weight in `force` if it matters
    deflection_limit: Millimetres | None = None
    slope_limit: Radians | None = None

    @classmethod
    def off_axis(
        cls, name: str, point: tuple[Millimetres, Millimetres, Millimetres], force: tuple[Newtons, Newtons, Newtons]
    ) -> "Load":
        """Make the load of a force off the axis, as on a gear's pitch circle, with its couples and torque."""
        return cls.of(name, point[2], Wrench.at(point, force))

    @classmethod
    def of(cls, name: str, at: Millimetres, wrench: Wrench) -> "Load":
        """Make the load that a hub at `at` passes on, from a wrench in the shaft's coordinates."""
        (fx, fy, fz), (mx, my, mz) = wrench.force, wrench.moment_about((0.0, 0.0, at))
        return cls(name=name, at=at, force=(fx, fy), axial=fz, couple=(mx, my), torque=mz)

    def times(self, factor: float) -> "Load":
        """Return the load with every force, couple and torque multiplied by `factor`."""
        return replace(
            self,
            force=(factor * self.force[0], factor * self.force[1]),
            axial=factor * self.axial,
            couple=(factor * self.couple[0], factor * self.couple[1]),
            torque=factor * self.torque,
        )

    @property
    def radial(self) -> Newtons:
        return math.hypot(*self.force)


@dataclass(frozen=True, kw_only=True)
class Support:
    """A bearing, at its pressure centre."""

    name: str
    at: Millimetres
    locates: bool = False  # takes the net axial force; set it on one of the two
    slope_limit: Radians | None = None


@dataclass(frozen=True)
class SectionLoad:
    """The internal forces at a cross-section."""

    moment: NewtonMillimetres  # the resultant of both planes
    torque: NewtonMillimetres  # its size
    axial: Newtons  # its size


@dataclass(frozen=True)
class Statics:
    loads: tuple[Load, ...]
    reactions: tuple[Load, Load]  # on the shaft, in the order of the supports

    def moments(self, at: Millimetres) -> tuple[NewtonMillimetres, NewtonMillimetres]:
        """Return bending moments in the XZ and YZ planes, signed like the curvatures x'' and y''."""
        in_xz = in_yz = 0.0
        for load in self._left_of(at):
            in_xz += load.force[0] * (at - load.at) - load.couple[1]
            in_yz += load.force[1] * (at - load.at) + load.couple[0]
        return in_xz, in_yz

    def shears(self, at: Millimetres) -> tuple[Newtons, Newtons]:
        left = self._left_of(at)
        return sum(load.force[0] for load in left), sum(load.force[1] for load in left)

    def torque(self, at: Millimetres) -> NewtonMillimetres:
        return sum(load.torque for load in self._left_of(at))

    def tension(self, at: Millimetres) -> Newtons:
        return -sum(load.axial for load in self._left_of(at))

    def section(self, start: Millimetres, end: Millimetres | None = None) -> SectionLoad:
        """Return the greatest internal forces at a point or along a length, on either side of any load there."""
        end = start if end is None else end
        # The resultant of two straight moment lines is convex, so it peaks at a load or an end.
        points = {start, end, *(load.at for load in self.loads + self.reactions if start < load.at < end)}
        sides = [at + side for at in points for side in (-_HAIR, _HAIR)]
        return SectionLoad(
            max(math.hypot(*self.moments(at)) for at in sides),
            max(abs(self.torque(at)) for at in sides),
            max(abs(self.tension(at)) for at in sides),
        )

    @property
    def greatest(self) -> SectionLoad:
        places = [load.at for load in self.loads + self.reactions]
        return self.section(min(places), max(places))

    def _left_of(self, at: Millimetres) -> list[Load]:
        return [load for load in self.loads + self.reactions if load.at < at]


def solve_statics(loads: Iterable[Load], supports: tuple[Support, Support]) -> Statics:
    """Solve for the reactions.

    Moments about the first support give the second reaction; the sum of forces gives the first.
    """
    loads = tuple(loads)
    first, second = supports
    span = second.at - first.at
    if abs(span) < _HAIR:
        raise InputError(f"bearings '{first.name}' and '{second.name}' act at one point", remedy="Move them apart.")
    second_x = -sum(load.force[0] * (load.at - first.at) + load.couple[1] for load in loads) / span
    second_y = -sum(load.force[1] * (load.at - first.at) - load.couple[0] for load in loads) / span
    first_x = -sum(load.force[0] for load in loads) - second_x
    first_y = -sum(load.force[1] for load in loads) - second_y
    thrust = -sum(load.axial for load in loads)
    first_axial, second_axial = (0.0, thrust) if second.locates and not first.locates else (thrust, 0.0)
    return Statics(
        loads,
        (
            Load(name=first.name, at=first.at, force=(first_x, first_y), axial=first_axial),
            Load(name=second.name, at=second.at, force=(second_x, second_y), axial=second_axial),
        ),
    )
