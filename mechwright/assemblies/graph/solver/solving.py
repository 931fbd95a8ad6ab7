"""The sizing of a whole machine.

Each size changes weights and lengths, so the sizing is repeated until none changes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from pydantic import ValidationError

from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.machine import Machine, Mate
from mechwright.assemblies.graph.ports import Face, Port
from mechwright.assemblies.graph.solver import reporting
from mechwright.assemblies.graph.solver.loads import Loads
from mechwright.assemblies.graph.solver.placing import place, require_closed, require_parallel
from mechwright.assemblies.graph.solver.site import Progress, Site
from mechwright.assemblies.graph.solver.train import solve_trains
from mechwright.assemblies.graph.soundness import carried_first, quoted
from mechwright.core.errors import InputError
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.keys import ParallelKey

_MOST_ROUNDS = 60
_LEVEL = 0.01  # mm


@dataclass(frozen=True)
class Solved:
    """A sized machine: what `building` turns into an assembly."""

    progress: Progress
    order: tuple[Component, ...]  # each before those that hold it
    joints: Mapping[Mate, ParallelKey | Bolts | float]  # a weld is its throat


def solve(machine: Machine) -> Sizing[Solved]:
    solver = _Solver(Progress(machine), carried_first(machine))
    solver.settle()
    progress, working = solver.progress, machine.working
    require_closed(machine, progress.sized, progress.places)
    _require_one_floor(progress)
    for component in machine.components:
        working.about(component.subject).include(solver.workings[component])
    joints = reporting.record_joints(working, progress)
    reporting.record_trains(working, progress)
    reporting.record_load_path(working, progress, solver.order)
    if all(component.weighed for component in machine.components):
        reporting.record_floor(working, progress)
    for review in machine.reviews:
        with recording(working, own_only=True):
            review({name: value.inside for name, value in working.finish(None).results.items()})
    return working.finish(Solved(progress, tuple(solver.order), joints))


@dataclass
class _Solver:
    progress: Progress
    order: list[Component]
    workings: dict[Component, Sizing[None]] = field(default_factory=dict)
    refusals: dict[Component, InputError] = field(default_factory=dict)
    placed_on: float | None = None  # the floor that the components were last placed on

    def settle(self) -> None:
        """Size the supports, which is slow, only when all that they carry has settled."""
        rigid = [component for component in self.order if not component.adapts]
        supports = [component for component in self.order if component.adapts]
        seen: list[dict[Component, Sized]] = []
        for _ in range(_MOST_ROUNDS):
            floor = self.progress.floor
            changed = self._resize(rigid)
            if not changed and self.refusals.keys() & rigid:
                break
            for support in () if changed else supports:
                changed += self._resize([support])
            if not changed and floor == self.progress.floor:
                break
            self.progress.cycling |= self.progress.sized in seen[:-1]
            seen.append(dict(self.progress.sized))
        else:
            cause = (
                f"the sizes of {quoted(changed or supports)} do not settle, since each changes what the next carries"
            )
            raise InputError(cause, remedy="Give the size of one of them.")
        for component in (*rigid, *reversed(supports)):  # a guard may refuse only because its frame did
            if component in self.refusals:
                raise self.refusals[component]

    def _resize(self, components: Sequence[Component]) -> list[Component]:
        """Size these components, bring the rest up to date, and list those that changed."""
        results = {component: sized for component in components if (sized := self._size(component))}
        changed = [component for component, sized in results.items() if sized != self.progress.sized.get(component)]
        self.progress.sized |= results
        if changed or self.progress.trains is None or self.progress.floor != self.placed_on:
            self._update()
        return changed

    def _size(self, component: Component) -> Sized | None:
        """Size one component. A guess of an early round may be refused, so a refusal counts only if it lasts."""
        site = Site(self.progress, component)
        try:
            with recording(site.working, own_only=True):
                sized = component.size(site)
            _require_complete(component, sized)
        except (InputError, ValidationError) as error:
            refusal = _blame(component, error)
            if component not in self.progress.sized and (component.closed or not component.adapts):
                raise refusal from error
            self.refusals[component] = refusal
            return self.progress.sized.get(component)
        self.refusals.pop(component, None)
        self.workings[component] = site.working.finish(None)
        return sized

    def _update(self) -> None:
        progress = self.progress
        machine, sized = progress.machine, progress.sized
        self.placed_on = progress.floor
        progress.places, insisted = place(machine, sized, progress.floor)
        require_parallel(machine, sized, progress.places)
        wanted = [level for each in sized if each.adapts and (level := sized[each].floor) is not None]
        progress.floor = min(insisted or wanted, default=None)
        progress.trains = solve_trains(machine, sized, _riders(progress))
        loads = Loads()
        for component in self.order:
            if component in sized:
                try:
                    loads.carry(Site(progress, component), sized[component])
                except InputError as error:
                    raise _blame(component, error) from error
        progress.loads = loads


def _blame(component: Component, error: InputError | ValidationError) -> InputError:
    if isinstance(error, InputError):
        return InputError(error.cause, key=".".join(filter(None, (component.subject, error.key))), remedy=error.remedy)
    first = error.errors()[0]
    if isinstance(ours := first.get("ctx", {}).get("error"), InputError):
        return _blame(component, ours)
    cause = f"its {' '.join(map(str, first['loc'])).replace('_', ' ')} is beyond the range that can be sized"
    return InputError(cause, key=component.label, remedy="Check the units of the inputs, and the ratios of the stages.")


def _require_complete(component: Component, sized: object) -> None:
    if not isinstance(sized, Sized):
        raise InputError(f"{type(component).__name__}.size returns {sized!r}", remedy="Make it return a Sized.")
    for name, terminal in component.terminals().items():
        if not isinstance(sized.ports.get(name), terminal.sort):
            remedy = f"Put a {terminal.sort.__name__} named '{name}' in the ports of its Sized."
            raise InputError(
                f"{type(component).__name__}.size gives no dimensions for this port", key=name, remedy=remedy
            )


def _riders(progress: Progress) -> dict[Port, float]:
    """Add up the inertia of the components that are fixed on each turning part."""
    inertia: dict[Port, float] = {}
    for component, sized in progress.sized.items():
        if port := turning_port(progress, component):
            axis = progress.places[port.component] @ progress.sized[port.component].ports[port.name].frame
            into = axis.inverse() @ progress.places[component]
            radius = float(np.hypot(*into.point(sized.centre)[:2]))
            # Its own spread about its centre is taken as that of an even box.
            sides = np.ptp(
                [c[:2] for e in sized.extents for c in (e.out_of(into).low, e.out_of(into).high)] or [(0, 0)], axis=0
            )
            inertia[port] = inertia.get(port, 0.0) + sized.mass * (radius**2 + float(sides @ sides) / 12)
    return inertia


def turning_port(progress: Progress, component: Component) -> Port | None:
    """Find the seat or bore that a component turns with, if its foot is on a turning part."""
    for mate in progress.machine.mates:
        if mate.carried.component is component and isinstance(face := progress.shape(mate.carrier), Face):
            carrier = mate.carrier.component
            return carrier.port(face.turns_with) if face.turns_with else turning_port(progress, carrier)
    return None


def _require_one_floor(progress: Progress) -> None:
    assert progress.floor is not None
    for component, sized in progress.sized.items():
        if sized.floor is not None:
            gap = sized.floor + progress.places[component].origin[2] - progress.floor
            if gap < -_LEVEL or (gap > _LEVEL and not component.adapts):
                where = "above" if gap > 0 else "below"
                cause = f"the loop does not close: '{component.label}' ends {abs(gap):.4g} mm {where} the floor"
                raise InputError(cause, remedy="Change the height of one of the components that stand on the floor.")
