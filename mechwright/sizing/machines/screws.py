"""The short list of screws that one machine is built with."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.standards.materials import Family, Material

Rated = TypeVar("Rated")

# All four are in diameters of the screw.
_LONGEST_GRIP = 8.0
_IN_STEEL, _IN_SOFTER_METAL = 1.0, 1.5  # the least engagement
_MOST_PROTRUSION = 2.0


@dataclass(frozen=True)
class ScrewList:
    """A machine's threads, each with the lengths that it prefers. Where none of those fits, any standard one serves."""

    lengths: Mapping[Millimetres, tuple[Millimetres, ...]]  # by diameter, both in rising order

    @property
    def threads(self) -> list[Thread]:
        return [find_thread(diameter) for diameter in self.lengths]

    @property
    def sizes(self) -> tuple[Millimetres, ...]:
        return tuple(self.lengths)

    def at_most(self, size: Millimetres) -> Thread:
        """Return the largest thread that passes a hole for `size`, or the smallest of all if none does."""
        return max((each for each in self.threads if each.diameter <= size), key=_diameter, default=self.threads[0])

    def for_grip(self, grip: Millimetres) -> Thread:
        """Return the least thread that is not too slender for the thickness that it clamps."""
        stout = (each for each in self.threads if grip <= _LONGEST_GRIP * each.diameter)
        return next(stout, self.threads[-1])

    def least_that_holds(self, rate: Callable[[Thread], Sizing[Rated]]) -> Sizing[Rated]:
        """Rate a joint with each thread in turn, and return the first rating that passes."""
        return first_that_holds(map(rate, self.threads))

    def reaching(self, thread: Thread, least: Millimetres) -> Millimetres | None:
        """Return the listed length that reaches `least` and does not stand far out, if there is one."""
        return self._between(thread, least, least + _MOST_PROTRUSION * thread.diameter)

    def engaging(
        self, thread: Thread, grip: Millimetres, room: Millimetres, material: Material, *, blind: bool
    ) -> Millimetres | None:
        """Return the listed length that holds in a tapped hole `room` deep, if there is one."""
        is_steel = material.family in (Family.STEEL, Family.STAINLESS)
        engagement = min(room, thread.diameter * (_IN_STEEL if is_steel else _IN_SOFTER_METAL))
        reach = min(room, engagement + _MOST_PROTRUSION * thread.diameter)
        if not blind and reach == room:
            reach += _MOST_PROTRUSION * thread.diameter
        return self._between(thread, grip + engagement, grip + reach)

    def _between(self, thread: Thread, least: Millimetres, most: Millimetres) -> Millimetres | None:
        listed = self.lengths.get(thread.diameter, ())
        return next((float(length) for length in listed if least - 1e-6 <= length <= most + 1e-6), None)


def _diameter(thread: Thread) -> Millimetres:
    return thread.diameter
