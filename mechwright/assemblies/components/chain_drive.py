"""A roller chain on two sprockets."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING

from pydantic import Field

from mechwright.assemblies.components.loop_drive import WHEELS, LoopDimensions, LoopDrive
from mechwright.assemblies.components.masses import Lump, wheel_mass
from mechwright.assemblies.components.torque_limiter import ClampSeat
from mechwright.assemblies.graph.component import Sized
from mechwright.assemblies.graph.extent import Extent
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Bore, Seat
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.site import Site
from mechwright.inputs import Count, Number
from mechwright.sizing.belts.hubs import HubInput, Rim, mount, takes_bore
from mechwright.sizing.chains.chain import ChainRun, size_chain
from mechwright.sizing.chains.inputs import ChainDriveInput
from mechwright.sizing.chains.rating import SAG
from mechwright.sizing.gears.body import GearBody, gear_body
from mechwright.sizing.materials import Material, MaterialField
from mechwright.sizing.numerics import clamp
from mechwright.sizing.result import Sizing, Working
from mechwright.sizing.rounding import round_up
from mechwright.units import GRAVITY, LENGTH, Millimetres, Newtons, power_from

if TYPE_CHECKING:
    from mechwright.assemblies.graph.shop import Held, Shop

_EFFICIENCY = 0.97
_LEAST_PITCHES = 25
_ROOM_FOR_A_GUARD: Millimetres = 8.0
_OVER_A_FLANGE: Millimetres = 2.0  # on the diameter, between a limiter and the chain
_FLOOR_IN_BORES = 1.3  # a sprocket that takes a keyed bore is at least this large under its chain
_REMEDY = "Leave chain and teeth out, raise centre_distance, or lower the torque."

_size_chain = lru_cache(maxsize=8)(size_chain)  # the search is slow, and most rounds ask the same


@dataclass(frozen=True, kw_only=True)
class ChainDimensions(LoopDimensions):
    run: ChainRun
    bodies: tuple[GearBody, ...]
    material: Material


class ChainDrive(LoopDrive):
    """A roller chain on two sprockets. The driving side gets slots to tension it.

    Ports: `small` and `large` are the bores of its sprockets. Either may drive.
    """

    teeth: tuple[Count, Count] | None = Field(default=None, description="Of [small, large], in place of ratio")
    chain: str = Field(default="iso", description="iso, ansi, or one size such as 10B")
    service_factor: Number = Field(default=1.3, ge=1, le=5, description="1.0 smooth, 1.3 moderate shocks, 1.7 heavy")
    material: MaterialField = Field(default=SHAFT_STEEL, description="Of the sprockets")

    def size(self, site: Site) -> Sized:
        working, driver = site.working, self.driver(site)
        run = working.include(self._choose(site))
        half = run.teeth[0].middles[-1] + run.chain.width / 2
        standoff = round_up(half - run.teeth[0].width / 2 + _ROOM_FOR_A_GUARD)
        bodies, bores, wheels = [], {}, []
        for name, teeth in zip(WHEELS, run.teeth, strict=True):
            bodies.append(body := self._body(site, name, teeth.rim, standoff))
            bores[name] = Bore(
                frame=self.axle(run.loop, name).moved(z=body.start),
                diameter=body.bore,
                length=round(body.length, 6),
                material=self.material,
                greatest=max(d for d in range(8, 501) if d == 8 or takes_bore(teeth.rim, d, self.material)),
                standoff=standoff,
                overrun=max(0.0, round_up(half + _ROOM_FOR_A_GUARD - body.end)),
            )
            chain = run.chain.mass * teeth.strands * run.links * run.chain.pitch / 2000
            riding = Lump(chain, inertia=chain * teeth.pitch_diameter**2 / 4)
            wheels.append(
                Lump.total([wheel_mass(body, self.material, (teeth.root_diameter + teeth.pitch_diameter) / 2), riding])
            )
        dimensions = ChainDimensions(
            loop=run.loop, wheels=(wheels[0], wheels[1]), run=run, bodies=tuple(bodies), material=self.material
        )
        small, large = (max(teeth.tip_diameter, teeth.pitch_diameter + run.chain.plate_height) for teeth in run.teeth)
        hubs = (
            Extent.round(body.hub_diameter, body.start, body.end).out_of(self.axle(run.loop, name))
            for name, body in zip(WHEELS, bodies, strict=True)
        )
        weight = self.weight(dimensions)
        return Sized(
            ports=bores,
            mass=weight.mass,
            centre=weight.centre,
            extents=(*self.extents(run.loop, (small, large), half, run.take_up, driver), *hubs),
            inertia={name: wheel.inertia for name, wheel in zip(WHEELS, wheels, strict=True)},
            links=(Link("small", "large", run.teeth[1].count / run.teeth[0].count, _EFFICIENCY),),
            take_up={driver: self.line.point((run.take_up, 0.0, 0.0))},
            dimensions=dimensions,
        )

    def tensions(self, sized: Sized, pull: Newtons) -> tuple[Newtons, Newtons]:
        run: ChainRun = sized.dimensions.run
        hanging = run.chain.mass * run.teeth[0].strands * GRAVITY * run.loop.span / 1000 / (8 * SAG)
        return pull + hanging, hanging

    def fit(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.fitted.chain_drive import fit_chain_drive

        return fit_chain_drive(shop, self.line, sized.dimensions)

    def _body(self, site: Site, name: str, rim: Rim, standoff: Millimetres) -> GearBody:
        """Give a sprocket a keyed hub, or make it a plain plate if a torque limiter clamps it."""
        working = site.working.about(name)
        if isinstance(clamp := site.partner(name, Seat), ClampSeat):
            remedy = "The chain would ride on the torque limiter. Give more teeth, or a larger chain."
            working.at_least("room_for_limiter", rim.floor, clamp.flange + _OVER_A_FLANGE, LENGTH, remedy=remedy)
            hub_diameter = max(rim.floor - 1, clamp.flange)
            plate = gear_body(rim.as_teeth(), clamp.diameter, hub_diameter=hub_diameter, webbed=False)
            working.result("bore", clamp.diameter, LENGTH)
            return replace(plate, keyway=None)
        bore, length = site.hub(name, self.material, standoff)
        given = HubInput(bore=bore, hub_length=max(length, rim.width))
        body = mount(hub := Working(), name, rim, self.material, given, 0.0)
        working.include(hub.finish(None).with_remedy(_REMEDY))
        return body

    def _room_inside(self, site: Site) -> Millimetres | None:
        """Find the bore that the small sprocket must have room for, so that a limiter fits inside either."""
        seat = site.partner("small", Seat)
        bores = [seat.diameter] if seat else []
        for name, ratio in zip(WHEELS, (1.0, self.wanted_ratio(site)), strict=True):
            if isinstance(clamp := site.partner(name, Seat), ClampSeat):
                bores.append(round_up(clamp.flange / (_FLOOR_IN_BORES * ratio)))
        return max(bores, default=None)

    def _choose(self, site: Site) -> Sizing[ChainRun]:
        """Choose the chain at its usual centres, then bring the sprockets as close as the machine allows."""
        spin = site.spin("small")
        speed = abs(spin.speed) or 1.0
        duty: dict[str, object] = {
            "power": max(power_from(spin.running, speed), 0.01),
            "speed": speed,
            "service_factor": self.service_factor,
            "peak_factor": clamp(spin.greatest / max(spin.running, 1.0), 1.0, 100.0),
            "material": self.material,
            "small": HubInput(bore=self._room_inside(site)),
        }
        counts = {"teeth": self.teeth} if self.teeth else {"ratio": self.wanted_ratio(site)}
        usual = _size_chain(ChainDriveInput.model_validate(duty | counts | {"chain": self.chain})).dimensions
        if (
            site.at_least
            and (last := site.at_least.dimensions.run).chain.breaking_loads[0] >= usual.chain.breaking_loads[0]
        ):
            usual = last
        small, large = usual.teeth
        centres = self.centre_distance or max(
            self.least_centres(site) + usual.take_up,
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
        kept = ("chain", "small.teeth", "large.teeth", "ratio", "links", "centre_distance", "pull", "lubrication")
        return sized.with_results(*kept).with_remedy(_REMEDY)
