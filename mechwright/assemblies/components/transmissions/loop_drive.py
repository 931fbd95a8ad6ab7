"""The common part of a chain drive and a belt drive: two wheels, the room between them, and the pull of the loop."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from pydantic import Field

from mechwright.assemblies.components.transmissions.two_shafts import TwoShafts
from mechwright.assemblies.components.transmissions.wheels import open_ratio
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Length, Number
from mechwright.core.units import Newtons
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.transmissions.belts.loop import Loop
from mechwright.sizing.transmissions.gears.body import GearBody

WHEELS = ("small", "large")
_GREATEST_RATIO = 10.0


@dataclass(frozen=True, kw_only=True)
class LoopDimensions:
    """The loop's middle plane is Z = 0."""

    loop: Loop
    line: Frame  # its X is the line of centres
    wheels: tuple[Lump, Lump]  # each about its own axis, with half of the loop

    @property
    def weight(self) -> Lump:
        small, large = self.wheels
        return Lump.total([small, large.at(*axle(self.line, self.loop, "large").origin)])

    def sized(
        self, bores: Mapping[str, Bore], extents: tuple[Extent, ...], link: Link, slider: str, take_up: float
    ) -> Sized:
        """Describe the drive to the solver. The side of the wheel `slider` moves by `take_up` to tension the loop."""
        weight = self.weight
        return Sized(
            ports=bores,
            mass=weight.mass,
            centre=weight.centre,
            extents=extents,
            inertia={name: wheel.inertia for name, wheel in zip(WHEELS, self.wheels, strict=True)},
            links=(link,),
            take_up={slider: self.line.point((take_up, 0.0, 0.0))},
            dimensions=self,
        )

    def extents(
        self, diameters: tuple[float, float], half_width: float, take_up: float, slider: str, bodies: Sequence[GearBody]
    ) -> tuple[Extent, ...]:
        """List the room of the wheels, the runs and the hubs. `diameters` are over the loop."""
        found, line, loop = [], self.line, self.loop
        for wheel, diameter in zip(WHEELS, diameters, strict=True):
            for shift in (-take_up, take_up) if wheel == slider else (0.0,):
                x, y, _ = axle(line, loop, wheel).point(line.point((shift, 0.0, 0.0)))
                found.append(Extent.round(diameter, -half_width, half_width, x, y))
        if math.isclose(line.x[0] * line.x[1], 0, abs_tol=1e-9):
            radius = diameters[0] / 2
            found.append(Extent((0.0, -radius, -half_width), (loop.centre_distance, radius, half_width)).out_of(line))
        for wheel, body in zip(WHEELS, bodies, strict=True):
            found.append(Extent.round(body.hub_diameter, body.start, body.end).out_of(axle(line, loop, wheel)))
        return tuple(found)


def axle(line: Frame, loop: Loop, wheel: str) -> Frame:
    """Return the frame in the middle of one wheel."""
    return ORIGIN if wheel == "small" else Frame(line.point((loop.centre_distance, 0.0, 0.0)))


class LoopDrive(TwoShafts):
    """A chain or belts round two wheels.

    Ports: `small` and `large` are the bores of its wheels. Either may drive.
    """

    ratio: Number | None = Field(
        default=None, ge=1, le=10, description="Speed ratio; left out, whatever gives the load its speed"
    )
    centre_distance: Length | None = Field(
        default=None, ge=20, le=20_000, description="Centre distance; left out, the least that has room"
    )

    small: ClassVar = port(Bore)
    large: ClassVar = port(Bore)

    @abstractmethod
    def tensions(self, sized: Sized, state: State, pull: Newtons) -> tuple[Newtons, Newtons]:
        """Return the tensions of the tight run and the slack run, whose difference is `pull`."""

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Give the small wheel's bore its weight and the pull of the loop. The large one takes the rest."""
        dimensions: LoopDimensions = sized.dimensions
        loop, driver = dimensions.loop, self.driver(site)
        torque = site.spin(driver).on_component(state)
        tight, slack = self.tensions(sized, state, 2 * abs(torque) / (loop.small if driver == "small" else loop.large))
        # A driver that turns anticlockwise pulls in the run that comes towards it.
        upper_is_tight = (torque > 0) == (driver == "small")
        on_small = Wrench()
        for side, tension in ((1, tight if upper_is_tight else slack), (-1, slack if upper_is_tight else tight)):
            run = dimensions.line.turned(side * loop.slope)
            on_small += Wrench.at((0.0, side * loop.small / 2, 0.0), (tension, 0.0, 0.0)).out_of(run)
        small = dimensions.wheels[0]
        on_small += Wrench.weight(small.mass, small.centre, site.down)
        return {"small": on_small, "large": total - on_small}

    def driver(self, site: Site) -> str:
        return "large" if site.spin("small").drives else "small"

    def slider(self, site: Site) -> str:
        """Name the wheel whose side slides for tension: the driver, unless only that side has another stage on it."""
        driver = self.driver(site)
        (driven,) = (wheel for wheel in WHEELS if wheel != driver)
        return driven if self.neighbours(site, driver) and not self.neighbours(site, driven) else driver

    def wanted_ratio(self, site: Site) -> float:
        return self.ratio or open_ratio(site, WHEELS, _GREATEST_RATIO)
