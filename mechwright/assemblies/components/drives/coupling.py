"""A jaw coupling between two shaft ends, with a torque limiter as an option."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Self

from pydantic import Field, model_validator

from mechwright.assemblies.components.drives.bought_hub import (
    bought_bore,
    can_be_keyed,
    check_speed_and_bore,
    least_bore,
)
from mechwright.assemblies.components.drives.slipping import LimiterType, SetLimiter, first_that_suits, rate_limiters
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Bore, port
from mechwright.assemblies.graph.power import Link, from_train
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Length, Number, Torque
from mechwright.core.units import TORQUE, Millimetres, NewtonMillimetres
from mechwright.sizing.actuators.drives.couplings import CouplingSize, LimiterSize, coupling_sizes
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State, governing

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

HUBS = ("driver", "driven")
_OVERLOAD = 2.0  # what a spider takes for a moment, over its rated torque
_NO_SIZE = "No listed coupling serves. Put it on a faster shaft, lower service_factor, or ask a maker."


@formula("Torque to choose the coupling by", symbol="T_d")
def design_torque(f_s: Number, T: Torque) -> Torque:
    return f_s * T


@formula("Torque that the spider takes for a moment", symbol="T_Kmax")
def spider_peak_torque(k: Number, T_KN: Torque) -> Torque:
    return k * T_KN


@dataclass(frozen=True)
class CouplingDimensions:
    """The dimensions of a coupling, which starts at Z = 0. A limiter takes the place of the first hub's barrel."""

    size: CouplingSize
    limiter: SetLimiter | None
    bores: tuple[Bore, Bore]

    @property
    def barrels(self) -> list[tuple[Millimetres, Millimetres]]:
        """List the outside diameter and the length of each step."""
        size = self.size
        if self.limiter is None:
            return [(size.outside_diameter, size.length)]
        first = self.limiter.size
        return [(first.outside_diameter, first.length), (size.outside_diameter, size.length - size.hub_length)]

    @property
    def length(self) -> Millimetres:
        return sum(length for _, length in self.barrels)

    @property
    def weight(self) -> Lump:
        masses = [self.limiter.size.mass, self.size.mass] if self.limiter else [self.size.mass]
        lumps, start = [], 0.0
        for mass, (diameter, length) in zip(masses, self.barrels, strict=True):
            lumps.append(Lump(mass, (0.0, 0.0, start + length / 2), mass * diameter**2 / 8))
            start += length
        return Lump.total(lumps)

    @property
    def designation(self) -> str:
        bores = "/".join(f"{bore.diameter:g}" for bore in self.bores)
        jaws = f"{self.size.size} 92 ShA TKN>={self.size.torque / 1000:g} Nm, steel hubs, d={bores} H7 DIN 6885"
        return f"{self.limiter.designation}, with jaw coupling {jaws}" if self.limiter else jaws


class Coupling(Component):
    """A bought jaw coupling. It passes torque only, so each of its two shafts needs its own bearings.

    Ports: `driver` and `driven` are the bores of its hubs. Power may pass either way.

    >>> coupling = mw.Coupling(limiter="friction")
    """

    service_factor: Number = Field(default=1.5, ge=1, le=5, description="Least rated torque over running torque")
    limiter: LimiterType | None = Field(
        default=None, description="Torque limiter in the driver hub: friction or ball-detent"
    )
    setting: Torque | None = Field(
        default=None, ge=100, le=1e7, description="Torque setting of the limiter; left out, it is sized"
    )
    shaft_diameter: Length = Field(
        default=0.0, ge=0, le=200, description="Least bore that its hubs must be able to take"
    )

    driver: ClassVar = port(Bore)
    driven: ClassVar = port(Bore)

    @model_validator(mode="after")
    def _has_a_limiter_to_set(self) -> Self:
        if self.setting and not self.limiter:
            raise InputError("there is no limiter to set", key="setting", remedy='Give limiter="friction" too.')
        return self

    def size(self, site: Site) -> Sized:
        limiter = site.working.about("limiter").include(self._limiter(site, self.limiter)) if self.limiter else None
        chosen = site.working.include(first_that_suits(self._trials(site, limiter)))
        weight, outside = chosen.weight, max(diameter for diameter, _ in chosen.barrels)
        return Sized(
            ports=dict(zip(HUBS, chosen.bores, strict=True)),
            mass=weight.mass,
            centre=weight.centre,
            extents=(Extent.round(outside, 0.0, chosen.length),),
            inertia=dict.fromkeys(HUBS, weight.inertia / 2),
            links=(Link(*HUBS, -1.0, limit=limiter.limit if limiter else math.inf),),
            dimensions=chosen,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.drives.solids.couplings import add_coupling

        return add_coupling(shop, sized.dimensions)

    def _least_bore(self, site: Site, *hubs: str) -> Millimetres:
        return max(self.shaft_diameter, *(least_bore(site, hub) for hub in hubs))

    def _limiter(self, site: Site, sort: LimiterType) -> Sizing[SetLimiter]:
        least = site.at_least.dimensions.limiter.size if site.at_least else None
        trials = rate_limiters(site.spin("driver"), sort, self.setting, self._least_bore(site, "driver"), least)
        return first_that_suits(
            (each, can_be_keyed(site, "driver", _limiter_bore(site, each.dimensions.size))) for each in trials
        )

    def _trials(self, site: Site, limiter: SetLimiter | None) -> Iterator[tuple[Sizing[CouplingDimensions], bool]]:
        least = site.at_least.dimensions.size.size if site.at_least else 0
        own = HUBS[1:] if limiter else HUBS
        for size in (each for each in coupling_sizes() if each.size >= least):
            hub = size.hub_length, size.greatest_bore
            first = _limiter_bore(site, limiter.size) if limiter else bought_bore(site, "driver", ORIGIN, *hub)
            far_end = Frame((0.0, 0.0, first.length + size.length - size.hub_length)).flipped()
            bores = {"driver": first, "driven": bought_bore(site, "driven", far_end, *hub)}
            trial = CouplingDimensions(size, limiter, (bores["driver"], bores["driven"]))
            suits = all(can_be_keyed(site, name, bores[name]) for name in own)
            yield self._rate(site, trial, self._least_bore(site, *own)), suits

    def _rate(self, site: Site, trial: CouplingDimensions, bore: Millimetres) -> Sizing[CouplingDimensions]:
        working, size = Working(), trial.size
        size.report_to(working)
        working.result("designation", trial.designation)
        spins = [site.spin(hub) for hub in HUBS]
        torques = {state: max(spin.torques.get(state, 0.0) for spin in spins) for state in site.states}
        working.include(governing({state: self._rate_spider(size, state, each) for state, each in torques.items()}))
        check_speed_and_bore(working, size, spins[0], bore, _NO_SIZE)
        return working.finish(trial)

    def _rate_spider(self, size: CouplingSize, state: State, torque: NewtonMillimetres) -> Sizing[None]:
        working = Working().in_case(state.case)
        with recording(working):
            if state.case in (Case.RUNNING, Case.HOLD):
                needed = design_torque(self.service_factor, torque)
                working.at_most("torque", needed, size.torque, TORQUE, remedy=_NO_SIZE)
            else:
                limit = spider_peak_torque(_OVERLOAD, size.torque)
                working.at_most("peak_torque", from_train("Peak torque", torque), limit, remedy=_NO_SIZE)
        return working.finish(None)


def _limiter_bore(site: Site, size: LimiterSize) -> Bore:
    return bought_bore(site, "driver", ORIGIN, size.length, size.greatest_bore)
