"""A hollow-shaft gearmotor that goes straight on the end of a shaft."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.assemblies.graph.power import Source
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import Frame
from mechwright.core.inputs import Count, Duration, Inertia, Number, Power, Speed, Torque
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.gearmotor import Gearmotor, size_gearmotor
from mechwright.sizing.machines.protection import with_backstop, with_clutch
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.structures.mounts.foot import Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_REMEDY = "Leave power, ratio and poles out, or lower the torque with a stage after it."


@formula("Shortest ramp of the inverter at which the clutch does not slip", symbol="t", method="With no work done")
def least_ramp_time(J: Inertia, n: Speed, T_slip: Torque) -> Duration:
    return J * 2 * math.pi * n / T_slip


class ShaftGearmotor(Component):
    """A worm gearmotor with a hollow output. An inverter sets its speed, and a built-in clutch slips at a jam.

    It gets a backstop if its load can run back.

    Ports: `bore` goes on the end of a `Shaft`, and `feet` on the face that carries that shaft's pillow blocks.

    >>> motor = mw.ShaftGearmotor(peak_factor=2)
    """

    power: Power | None = Field(default=None, ge=10, le=1e6, description="Motor power; left out, the least that serves")
    poles: Count | None = Field(
        default=None, ge=2, le=8, description="Number of poles: 2, 4, 6 or 8; left out, to suit the speed"
    )
    ratio: Number | None = Field(
        default=None, ge=1, le=1000, description="Speed ratio; left out, the greatest that reaches the speed"
    )
    peak_factor: Number = Field(default=1.5, ge=1, le=10, description="Greatest working torque over running torque")

    drives: ClassVar[bool] = True

    bore: ClassVar = port(Bore)
    feet: ClassVar = port(Foot)

    def size(self, site: Site) -> Sized:
        working, spin = site.working, site.spin("bore")
        demand, speed = spin.demand, abs(spin.demand.speed or spin.speed)
        chosen = size_gearmotor(
            demand.torque,
            speed,
            frequency=site.machine.frequency,
            inertia=demand.inertia,
            power=self.power,
            ratio=self.ratio,
            poles=self.poles,
        )
        drive = with_clutch(
            working, working.include(chosen.with_remedy(_REMEDY)), self.peak_factor * demand.torque, _REMEDY
        )
        if demand.holding:
            drive = with_backstop(working, drive, demand.holding, _REMEDY)
        working.result("least_ramp_time", least_ramp_time(demand.inertia, speed, drive.stall_torque))
        box, reducer = drive.housing, drive.reducer
        length = box.shaft_length + 4
        beyond = round_up(max(0.0, drive.half_width - length / 2))
        bore = Bore(
            frame=Frame((0, 0, -length / 2)),
            diameter=box.shaft_diameter,
            length=length,
            exact=True,
            standoff=beyond,
            overrun=beyond,
            holds_itself=True,
        )
        inertia = drive.motor.inertia * reducer.ratio**2 * reducer.efficiency
        return Sized(
            ports={"bore": bore, "feet": drive.foot},
            mass=drive.mass,
            centre=drive.centre,
            extents=_extents(drive),
            source=Source(port="bore", speed=speed, peak_torque=float(drive.stall_torque), inertia=inertia),
            dimensions=drive,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.drives.solids.motors import add_shaft_gearmotor

        return add_shaft_gearmotor(shop, sized.dimensions)


def _extents(drive: Gearmotor) -> tuple[Extent, ...]:
    box, half = drive.housing, drive.half_width
    case = Extent(
        (-box.length / 2, -box.height, -box.shaft_length / 2), (box.length / 2, box.top, box.shaft_length / 2)
    )
    return case, Extent((box.length / 2, box.offset - half, -half), (drive.reach, drive.rise, half))
