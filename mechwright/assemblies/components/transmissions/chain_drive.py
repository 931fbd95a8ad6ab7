"""A roller chain on two sprockets."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

from pydantic import Field

from mechwright.assemblies.components.transmissions.duties import GREATEST_PEAK_FACTOR, running_torque
from mechwright.assemblies.components.transmissions.loop_drive import WHEELS, LoopDimensions, LoopDrive, axle
from mechwright.assemblies.components.transmissions.wheels import (
    ROOM_FOR_A_GUARD,
    keyed_bore,
    least_centres,
    least_floor,
    wheel_body,
    wheel_bore,
)
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.ports import SHAFT_STEEL
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.inputs import Count, Number
from mechwright.core.units import Newtons, power_from
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.transmissions.belts.hubs import HubInput
from mechwright.sizing.transmissions.chains.chain import ChainRun, size_chain
from mechwright.sizing.transmissions.chains.inputs import ChainDriveInput
from mechwright.sizing.transmissions.chains.rating import hanging_tension
from mechwright.sizing.transmissions.chains.teeth import SprocketTeeth
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.masses import wheel_mass

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_EFFICIENCY = 0.97
_LEAST_PITCHES = 25
_REMEDY = "Leave chain and teeth out, raise centre_distance, or lower the torque."

_size_chain = lru_cache(maxsize=8)(size_chain)  # the search is slow, and most rounds ask the same


@dataclass(frozen=True, kw_only=True)
class ChainDimensions(LoopDimensions):
    run: ChainRun
    bodies: tuple[GearBody, ...]
    material: Material


class ChainDrive(LoopDrive):
    """A roller chain on two sprockets. One side gets slots to tension it.

    Ports: `small` and `large` are the bores of its sprockets. Either may drive.

    >>> chain = mw.ChainDrive(ratio=3, centre_distance="400 mm")
    """

    teeth: tuple[Count, Count] | None = Field(default=None, description="Teeth of [small, large], in place of ratio")
    chain: str = Field(default="iso", description="Chain: iso, ansi, or one size such as 10B")
    service_factor: Number = Field(
        default=1.3, ge=1, le=5, description="Factor for shocks: 1.0 smooth, 1.3 moderate, 1.7 heavy"
    )
    material: MaterialField = Field(default=SHAFT_STEEL, description="Material of the sprockets")

    def size(self, site: Site) -> Sized:
        working, slider = site.working, self.slider(site)
        run = working.include(self._choose(site))
        half = run.teeth[0].middles[-1] + run.chain.width / 2
        standoff = round_up(half - run.teeth[0].width / 2 + ROOM_FOR_A_GUARD)
        line = self.line(site)
        bodies, bores, wheels = [], {}, []
        for name, teeth in zip(WHEELS, run.teeth, strict=True):
            bodies.append(body := wheel_body(site, name, teeth.rim, self.material, standoff, _REMEDY))
            bores[name] = wheel_bore(body, axle(line, run.loop, name), teeth.rim, self.material, standoff, half)
            chain = run.chain.mass * teeth.strands * run.links * run.chain.pitch / 2000
            riding = Lump(chain, inertia=chain * teeth.pitch_diameter**2 / 4)
            wheels.append(
                Lump.total([wheel_mass(body, self.material, (teeth.root_diameter + teeth.pitch_diameter) / 2), riding])
            )
        dimensions = ChainDimensions(
            loop=run.loop,
            line=line,
            wheels=(wheels[0], wheels[1]),
            run=run,
            bodies=tuple(bodies),
            material=self.material,
        )
        small, large = (max(teeth.tip_diameter, teeth.pitch_diameter + run.chain.plate_height) for teeth in run.teeth)
        link = Link("small", "large", run.teeth[1].count / run.teeth[0].count, _EFFICIENCY)
        extents = dimensions.extents((small, large), half, run.take_up, slider, bodies)
        return dimensions.sized(bores, extents, link, slider, run.take_up)

    def tensions(self, sized: Sized, state: State, pull: Newtons) -> tuple[Newtons, Newtons]:
        run: ChainRun = sized.dimensions.run
        hanging = hanging_tension(run.chain.mass * run.teeth[0].strands, run.loop.span)
        return pull + hanging, hanging

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.transmissions.solids.chain_drive import add_chain_drive

        return add_chain_drive(shop, sized.dimensions.line, sized.dimensions)

    def _choose(self, site: Site) -> Sizing[ChainRun]:
        """Choose the chain at its usual centres, then bring the sprockets as close as the machine allows."""
        spin = site.spin("small")
        speed, torque = abs(spin.speed) or 1.0, running_torque(spin)
        duty: dict[str, object] = {
            "power": max(power_from(torque, speed), 0.01),
            "speed": speed,
            "service_factor": self.service_factor,
            "peak_factor": clamp(spin.greatest / torque, 1.0, GREATEST_PEAK_FACTOR),
            "material": self.material,
            "small": HubInput(bore=keyed_bore(site, "small")),
        }
        counts = {"teeth": self.teeth} if self.teeth else {"ratio": self.wanted_ratio(site)}
        usual = _size_chain(ChainDriveInput.model_validate(duty | counts | {"chain": self.chain})).dimensions
        if (
            site.at_least
            and (last := site.at_least.dimensions.run).chain.breaking_loads[0] >= usual.chain.breaking_loads[0]
        ):
            usual = last
        small, large = usual.teeth if self.teeth else self._round_limiters(site, usual)
        centres = self.centre_distance or max(
            least_centres(site, self.line(site), WHEELS) + usual.take_up,
            _LEAST_PITCHES * usual.chain.pitch,
            1.05 * (large.pitch_diameter - small.pitch_diameter),
            (small.tip_diameter + large.tip_diameter) / 2 + 2 * usual.take_up,
        )
        fixed = {"teeth": (small.count, large.count), "chain": usual.chain.name, "strands": small.strands}
        sized = size_chain(ChainDriveInput.model_validate(duty | fixed | {"centre_distance": centres}))
        sized = replace(
            sized,
            warnings=tuple(each for each in sized.warnings if self.centre_distance or "need centres" not in each),
        )
        published = ("chain", "small.teeth", "large.teeth", "ratio", "links", "centre_distance", "pull", "lubrication")
        return sized.with_results(*published).with_remedy(_REMEDY)

    def _round_limiters(self, site: Site, run: ChainRun) -> tuple[SprocketTeeth, SprocketTeeth]:
        """Add teeth until the chain clears a limiter. A larger chain would be wider, and need a larger limiter."""
        small, large = run.teeth
        ratio = self.wanted_ratio(site)
        while small.rim.floor < least_floor(site, "small") or large.rim.floor < least_floor(site, "large"):
            small = replace(small, count=small.count + 1)
            large = replace(large, count=round(small.count * ratio))
        return small, large
