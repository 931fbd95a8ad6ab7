"""A torque limiter that sits on a shaft and clamps a sprocket, a dial or another plate."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.drives.bought_hub import bought_bore, can_be_keyed, least_bore
from mechwright.assemblies.components.drives.slipping import LimiterType, SetLimiter, first_that_suits, rate_limiters
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, Seat, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Length, Torque
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.actuators.drives.couplings import LimiterSize
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.extent import Extent

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop


@dataclass(frozen=True, kw_only=True)
class ClampSeat(Seat):
    """A seat between two friction faces, which close on a plate that is no thicker than the seat is long."""

    flange: Millimetres  # the outside diameter of those faces


@dataclass(frozen=True)
class LimiterDimensions:
    limiter: SetLimiter
    bore: Millimetres
    plate: tuple[Millimetres, Millimetres]  # where what it clamps starts and ends


class TorqueLimiter(Component):
    """A bought limiter that slips at a set torque, and so protects the machine at a jam.

    Ports: `bore` is keyed to a shaft, and `output` clamps a sprocket, a dial or another plate. Either may drive.

    >>> limiter = mw.TorqueLimiter(type="ball-detent", setting="40 N*m")
    """

    type: LimiterType = Field(
        default=LimiterType.FRICTION, description="Type of limiter: friction, or ball-detent to keep the timing"
    )
    setting: Torque | None = Field(
        default=None, ge=100, le=1e7, description="Torque setting; left out, just above what the load takes"
    )
    shaft_diameter: Length = Field(default=0.0, ge=0, le=200, description="Least bore that it must be able to take")

    bore: ClassVar = port(Bore)
    output: ClassVar = port(Seat)

    def size(self, site: Site) -> Sized:
        least = site.at_least.dimensions.limiter.size if site.at_least else None
        diameter = max(self.shaft_diameter, least_bore(site, "bore"))
        trials = rate_limiters(site.spin("bore"), self.type, self.setting, diameter, least)
        limiter = site.working.include(first_that_suits((each, _suits(site, each.dimensions.size)) for each in trials))
        size, plate = limiter.size, site.partner("output", Bore)
        bore, start = _bore(site, size), _back(size)
        if plate:
            remedy = "Make the hub that it clamps shorter, or raise shaft_diameter to get a larger limiter."
            clamped = site.working.choose("Thickness that it clamps", "that of the hub on it", plate.length, LENGTH)
            site.working.at_most("plate_thickness", clamped, size.seat_width, remedy=remedy)
        standoff = plate.standoff if plate else 0.0
        thickness = min(plate.length, size.seat_width) if plate else size.seat_width
        seat = ClampSeat(
            frame=Frame((0.0, 0.0, start - standoff)),
            diameter=size.seat_diameter,
            length=standoff + size.seat_width,
            keyed=False,
            holds_hub=True,
            flange=size.outside_diameter,
        )
        return Sized(
            ports={"bore": bore, "output": seat},
            mass=size.mass,
            centre=(0.0, 0.0, size.length / 2),
            extents=(Extent.round(size.outside_diameter, 0.0, size.length),),
            inertia={"bore": size.mass * size.outside_diameter**2 / 8},
            links=(Link("bore", "output", limit=limiter.limit),),
            dimensions=LimiterDimensions(limiter, bore.diameter, (start, round(start + thickness, 6))),
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.drives.solids.couplings import add_limiter

        return add_limiter(shop, sized.dimensions)


def _back(size: LimiterSize) -> Millimetres:
    """Return the length of the flange that lies between the shaft's shoulder and the plate."""
    return round_up(size.length / 4)


def _bore(site: Site, size: LimiterSize) -> Bore:
    """Make the bore, and pass on the room that the clamped plate asks for beside itself."""
    plate = site.partner("output", Bore)
    before = max(0.0, plate.standoff - _back(size)) if plate else 0.0
    after = max(0.0, round_up(_back(size) + plate.length + plate.overrun - size.length)) if plate else 0.0
    return replace(bought_bore(site, "bore", ORIGIN, size.length, size.greatest_bore, before), overrun=after)


def _suits(site: Site, size: LimiterSize) -> bool:
    """Tell whether a size takes the key and the plate."""
    plate = site.partner("output", Bore)
    takes_plate = plate is None or plate.length <= size.seat_width
    return takes_plate and can_be_keyed(site, "bore", _bore(site, size))
