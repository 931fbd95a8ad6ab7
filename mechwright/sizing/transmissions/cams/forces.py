"""The force between a rigid follower and its cam, and the spring that keeps them together."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mechwright.core.units import GRAVITY, Kilograms, Millimetres, Newtons, Rpm
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.paths import Line, Swing
from mechwright.sizing.transmissions.cams.programme import Programme

_LEAST_PRELOAD: Newtons = 10.0
_WEIGHTS_HELD = 1.5  # the spring returns the follower whichever way up it is mounted
_AGAINST_FRICTION = 0.05  # of the load, which presses the slide into its guides
_DOUBLING_TRAVEL: Millimetres = 30.0  # a spring that doubled its force in less would have too few coils


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The forces along the follower's path, at the programme's samples. They are positive where they press it down."""

    programme: Programme
    path: Line | Swing
    speed: Rpm
    mass: Kilograms
    damping: float = 0.0  # N s/mm
    preload: Newtons = 0.0  # of the spring, at its longest
    rate: float = 0.0  # N/mm

    @property
    def omega(self) -> float:
        """Return the speed in rad/s."""
        return self.speed * math.tau / 60

    @cached_property
    def inertia(self) -> Array:
        return self.mass * self.programme.samples.a / 1000 * self.omega**2

    @cached_property
    def drag(self) -> Array:
        return self.damping * self.programme.samples.v * self.omega

    @cached_property
    def spring(self) -> Array:
        travel, ratio = self.path.spring_travel(self.programme.samples.s)
        return (self.preload + self.rate * travel) * ratio

    @cached_property
    def total(self) -> Array:
        return self.programme.loads + self.spring + self.inertia + self.drag

    @property
    def torque(self) -> Array:
        """Return the torque that drives the cam, by virtual work."""
        return self.total * self.programme.samples.v

    @property
    def holding(self) -> Array:
        """Return the force that keeps contact at a standstill.

        A spring must keep it even when the load is taken off.
        """
        loads = self.programme.loads
        return self.spring + np.minimum(loads, 0.0) if self.preload else loads

    @property
    def jump_speed(self) -> Rpm:
        """Return the least speed at which inertia and drag use up the holding force."""
        if self.holding.min() <= 0:
            return 0.0
        # With x the running speed over the jump speed: holding x^2 + drag x + inertia = 0.
        discriminant = self.drag**2 - 4 * self.holding * self.inertia
        roots = (np.sqrt(np.maximum(discriminant, 0.0)) - self.drag) / (2 * self.holding)
        return self.speed / float(roots[discriminant >= 0].max())

    @property
    def spring_stroke(self) -> Millimetres:
        return float(self.path.spring_travel(self.programme.samples.s)[0].max())

    @property
    def spring_growth(self) -> float:
        """Return a sized spring's greatest force over its least."""
        return 1 + min(1.0, self.spring_stroke / _DOUBLING_TRAVEL)

    def preload_needed(self, margin: float) -> Newtons:
        """Find the preload for a jump speed of `margin` times the running speed.

        The spring grows by `spring_growth`.
        """
        travel, ratio = self.path.spring_travel(self.programme.samples.s)
        per_preload = (1 + (self.spring_growth - 1) * travel / travel.max()) * ratio
        pull = -np.minimum(self.programme.loads, 0.0)
        moving = pull - margin**2 * self.inertia - margin * self.drag
        friction = _AGAINST_FRICTION * float(np.abs(self.programme.loads).max())
        resting = pull + max(_LEAST_PRELOAD, _WEIGHTS_HELD * self.mass * GRAVITY, friction)
        return float((np.maximum(moving, resting) / per_preload).max())
