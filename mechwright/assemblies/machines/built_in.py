"""A built-in machine that is declared as a graph, with its messages in the keys of its design file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar, Generic, TypeVar

import numpy as np

from mechwright.assemblies.components.supports.pads import share
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Machine
from mechwright.assemblies.graph.solver.site import Site
from mechwright.assemblies.graph.solver.solving import Solved, solve
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, Point
from mechwright.core.inputs import Inputs
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Check, Sizing
from mechwright.sizing.calculation.steps import Value
from mechwright.sizing.machines.elements import DrivenInput, KeyRemedy
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.structures.mounts.foot import Foot

Duty = TypeVar("Duty", bound=Inputs)

_SPEED_TOLERANCE = 0.1


class Unit(Component):
    """A closed unit of a built-in machine, laid out in the machine's coordinates with the floor at Z = 0.

    Its results and its refusals are written in the names of the kind, so they do not start with its own.
    """

    adapts: ClassVar[bool] = True

    @property
    def subject(self) -> str:
        return ""

    @property
    def stands(self) -> bool:
        return not any(terminal.sort is Foot for terminal in self.terminals().values())

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Share the load among its feet, as a rigid body would."""
        places = {name: sized.ports[name].frame.origin for name in site.held_by}
        return shared_among(places, total, min(z for _, _, z in places.values()))


def shared_among(places: Mapping[str, Point], load: Wrench, level: Millimetres) -> dict[str, Wrench]:
    """Share a load among equal supports that take it at one level. `places` gives their X and Y."""
    points = [(x, y) for x, y, _ in places.values()]
    shares = zip(places, points, share(points, load, level), strict=True)
    return {name: Wrench.at((*point, level), force, couple) for name, point, (force, couple) in shares}


def edge_foot(plate: Extent, screws: int = 3) -> Foot:
    """Make the foot of an upright plate, with a row of tapped holes in its lower edge."""
    sides = [(plate.high[axis] - plate.low[axis]) / 2 for axis in (0, 1)]
    along = int(sides[1] > sides[0])
    thickness = 2 * sides[1 - along]
    row = np.linspace(-1, 1, screws) * (sides[along] - max(12.0, 0.75 * thickness))
    return Foot(
        frame=Frame((*plate.middle[:2], plate.low[2])),
        low=(-sides[0], -sides[1]),
        high=(sides[0], sides[1]),
        thickness=2 * thickness,
        holes=tuple((0.0, float(at)) if along else (float(at), 0.0) for at in row),
        largest_bolt=2 / 3 * thickness,
        tapped=True,
    )


@dataclass(frozen=True)
class BuiltIn(Generic[Duty]):
    """A machine's function, and what turns its components' words into those of the kind.

    Attributes:
        advice: By component, the design key that a refusal names, and the remedy of a check that fails.
        aliases: Released names or prefixes, each with the one that the graph gives. A result is listed under both,
            and a check under the released one.
        screws: The short list that its bolts and screws are chosen from.
    """

    name: str
    declare: Callable[[Machine, Duty], None]
    advice: Mapping[str, tuple[str, str]]
    aliases: Mapping[str, str] = field(default_factory=dict)
    screws: ScrewList | None = None

    def size(self, duty: Duty) -> Sizing[Solved]:
        driven = duty if isinstance(duty, DrivenInput) else DrivenInput()
        machine = Machine(self.name, life=driven.life, frequency=driven.frequency, speed_tolerance=_SPEED_TOLERANCE)
        machine.screws = self.screws
        with recording(machine.working, own_only=True):
            self.declare(machine, duty)
        try:
            with recording(None):
                sizing = solve(machine)
        except InputError as error:
            component = error.key.partition(".")[0]
            if component not in self.advice:
                raise
            key, remedy = self.advice[component]
            cause = f"the {component.replace('_', ' ')} cannot be sized: {error.cause}"
            raise InputError(cause, key=key, remedy=remedy) from error
        checks = tuple(self._renamed(self._advised(check)) for check in sizing.checks)
        return replace(sizing, checks=checks, results={**sizing.results, **self._aliased(sizing.results)})

    def _advised(self, check: Check) -> Check:
        """Keep a remedy that names a key of the design, and replace any other."""
        advice = self.advice.get(check.name.partition(".")[0])
        return replace(check, remedy=advice[1]) if advice and not isinstance(check.remedy, KeyRemedy) else check

    def _renamed(self, check: Check) -> Check:
        for released, own in self.aliases.items():
            if check.name.startswith(f"{own}."):
                return replace(check, name=released + check.name.removeprefix(own))
        return check

    def _aliased(self, results: Mapping[str, Value]) -> dict[str, Value]:
        return {
            released + name.removeprefix(own): value
            for released, own in self.aliases.items()
            for name, value in results.items()
            if name == own or name.startswith(f"{own}.")
        }
