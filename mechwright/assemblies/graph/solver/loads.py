"""The wrench through every mate in every state, from the loads down to the floor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Mate
from mechwright.assemblies.graph.ports import Bore, Port
from mechwright.core.errors import InputError
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.mechanics.masses import DOWN
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.bolts import Bolts

if TYPE_CHECKING:
    from mechwright.assemblies.graph.solver.site import Site

_OUT_OF_BALANCE = 1e-6
_LEVER = 1000.0  # mm


@dataclass
class Loads:
    """The loads on a machine's components. All wrenches are in the machine's coordinates."""

    passed: dict[Port, dict[State, Wrench]] = field(default_factory=dict)  # by each bore and foot, to what holds it
    outside: dict[Component, dict[State, Wrench]] = field(default_factory=dict)  # weight, work and applied loads
    totals: dict[Component, dict[State, Wrench]] = field(default_factory=dict)  # those and all that it carries
    bolts: dict[Mate, Sizing[Bolts]] = field(default_factory=dict)  # that have been sized for these loads

    def carry(self, site: Site, sized: Sized) -> None:
        """Add one component. All that it carries must be added before it."""
        component, location = site.component, site.location
        carried = [mate.carried for mate in site.machine.mates if mate.carrier.component is component]
        for state in site.states:
            received = Wrench.total(self.passed[port][state] for port in carried if port in self.passed)
            outside = Wrench.weight(sized.mass, location.point(sized.centre), DOWN)
            outside += component.applied(site, sized, state).out_of(location)
            outside += Wrench.total(load.out_of(location) for _, load in site.applied_loads())
            outside += _resisting(site, sized, state, outside + received)
            total = outside + received
            self.outside.setdefault(component, {})[state] = outside
            self.totals.setdefault(component, {})[state] = total
            if not component.stands:
                shares = component.passed(site, sized, state, total.into(location))
                _require_balance(component, total.into(location), shares)
                for name, wrench in shares.items():
                    self.passed.setdefault(component.port(name), {})[state] = wrench.out_of(location)


def _resisting(site: Site, sized: Sized, state: State, others: Wrench) -> Wrench:
    """Find the couple with which the work, an inertia or a jam resists the drive, where no force stands for it."""
    couple = Wrench()
    for name in site.free_loads:
        axis = site.location @ sized.ports[name].frame
        couple += Wrench.twist(site.spin(name).on_component(state)).out_of(axis)
    if len(site.held_by) == 1 and isinstance(bore := sized.ports[site.held_by[0]], Bore):
        axis = site.location @ bore.frame
        left = site.spin(site.held_by[0]).on_component(state) + (others + couple).into(axis).moment[2]
        couple += Wrench.twist(-left).out_of(axis)
    return couple


def _require_balance(component: Component, total: Wrench, shares: Mapping[str, Wrench]) -> None:
    scale = 1 + sum(wrench.magnitude(_LEVER) for wrench in (total, *shares.values()))
    if (total - Wrench.total(shares.values())).magnitude(_LEVER) > _OUT_OF_BALANCE * scale:
        remedy = f"Make the wrenches that {type(component).__name__}.passed returns add up to its argument 'total'."
        raise InputError("the loads that it passes on do not balance those that it carries", remedy=remedy)
