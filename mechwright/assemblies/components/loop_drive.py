"""What a chain drive and a belt drive share: two wheels, the room between them, and the pull of the loop."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.assemblies.components.masses import Lump
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.extent import Extent
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.assemblies.graph.site import Site
from mechwright.assemblies.graph.states import State
from mechwright.assemblies.graph.wrench import Wrench
from mechwright.geometry.frames import ORIGIN, Frame
from mechwright.inputs import Angle, Length, Number
from mechwright.sizing.belts.loop import Loop
from mechwright.units import Millimetres, Newtons

WHEELS = ("small", "large")
_FIRST_RATIO = 2.0  # of a drive whose ratio is left open, until the motor's speed is known
_GAP: Millimetres = 20.0


@dataclass(frozen=True, kw_only=True)
class LoopDimensions:
    """The loop's middle plane is Z = 0."""

    loop: Loop
    wheels: tuple[Lump, Lump]  # each about its own axis, with half of the loop


class LoopDrive(Component):
    """Ports: `small` and `large` are the bores of its wheels. Either may drive."""

    ratio: Number | None = Field(default=None, ge=1, le=10, description="Left out, whatever gives the load its speed")
    centre_distance: Length | None = Field(default=None, ge=20, le=20_000, description="Left out, the least that fits")
    direction: Angle = Field(default=0.0, ge=-7, le=7, description="From the small wheel to the large; 90 deg is up")

    small: ClassVar = port(Bore)
    large: ClassVar = port(Bore)

    @abstractmethod
    def tensions(self, sized: Sized, pull: Newtons) -> tuple[Newtons, Newtons]:
        """Return the tensions of the tight run and the slack run, whose difference is `pull`."""

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        dimensions: LoopDimensions = sized.dimensions
        loop, driver = dimensions.loop, self.driver(site)
        torque = site.spin(driver).on_component(state)
        tight, slack = self.tensions(sized, 2 * abs(torque) / (loop.small if driver == "small" else loop.large))
        # A driver that turns anticlockwise pulls in the run that comes towards it.
        upper_is_tight = (torque > 0) == (driver == "small")
        on_small = Wrench()
        for side, tension in ((1, tight if upper_is_tight else slack), (-1, slack if upper_is_tight else tight)):
            run = self.line.turned(side * loop.slope)
            on_small += Wrench.at((0.0, side * loop.small / 2, 0.0), (tension, 0.0, 0.0)).out_of(run)
        large = dimensions.wheels[1]
        on_large = Wrench.weight(large.mass, self.axle(loop, "large").point(large.centre), site.down) - on_small
        return {"small": total - on_large, "large": on_large}

    @property
    def line(self) -> Frame:
        """Return the frame whose X is the line of centres."""
        return ORIGIN.turned(self.direction)

    def axle(self, loop: Loop, wheel: str) -> Frame:
        return ORIGIN if wheel == "small" else Frame(self.line.point((loop.centre_distance, 0.0, 0.0)))

    def driver(self, site: Site) -> str:
        return "large" if site.spin("small").drives else "small"

    def wanted_ratio(self, site: Site) -> float:
        if self.ratio:
            return self.ratio
        small, large = (site.spin(wheel) for wheel in WHEELS)
        speeds = (small.demand.speed, large.speed) if small.drives else (small.speed, large.demand.speed)
        if not speeds[0] or not speeds[1]:
            return _FIRST_RATIO
        return round(min(max(abs(speeds[0] / speeds[1]), 1.0), 10.0), 2)

    def least_centres(self, site: Site) -> Millimetres:
        """Find the centre distance at which all that is on the two shafts stands clear, with its supports."""
        near, far = ([extent.into(self.line) for extent in site.room_beyond(wheel)] for wheel in WHEELS)
        return (
            max((each.high[0] for each in near), default=0.0) - min((each.low[0] for each in far), default=0.0) + _GAP
        )

    def extents(
        self, loop: Loop, diameters: tuple[float, float], half_width: float, take_up: float, driver: str
    ) -> list[Extent]:
        """List the room of the wheels and the runs. `diameters` are over the loop."""
        found = []
        for wheel, diameter in zip(WHEELS, diameters, strict=True):
            for shift in (-take_up, take_up) if wheel == driver else (0.0,):
                x, y, _ = self.axle(loop, wheel).point(self.line.point((shift, 0.0, 0.0)))
                found.append(Extent.round(diameter, -half_width, half_width, x, y))
        radius = diameters[0] / 2
        between = Extent((0.0, -radius, -half_width), (loop.centre_distance, radius, half_width))
        return (
            [*found, between.out_of(self.line)]
            if math.isclose(math.sin(2 * self.direction), 0, abs_tol=1e-9)
            else found
        )

    def weight(self, dimensions: LoopDimensions) -> Lump:
        small, large = dimensions.wheels
        return Lump.total([small, large.at(*self.axle(dimensions.loop, "large").origin)])
