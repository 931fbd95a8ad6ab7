"""Faults of a graph that show before anything is sized."""

from graphlib import CycleError, TopologicalSorter

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.machine import Machine
from mechwright.assemblies.graph.ports import Bore, Face, Foot
from mechwright.core.errors import InputError


def carried_first(machine: Machine) -> list[Component]:
    """Order the components so that each comes before those that hold it. Refuse a graph that is not sound."""
    if not machine.components:
        raise InputError("the machine has no components", remedy="Add some, with m.add(name, component).")
    for component in machine.components:
        _require_held(machine, component)
        _require_used(machine, component)
    carries = {
        component: [mate.carried.component for mate in machine.mates if mate.carrier.component is component]
        for component in machine.components
    }
    try:
        return list(TopologicalSorter(carries).static_order())
    except CycleError as error:
        names = quoted(error.args[1][1:])
        remedy = "Mate one of their feet with a support that stands on the floor."
        raise InputError(f"{names} hold one another, and nothing holds them", remedy=remedy) from None


def quoted(components: list[Component]) -> str:
    *others, last = (f"'{component.label}'" for component in components)
    return f"{', '.join(others)} and {last}" if others else last


def _require_held(machine: Machine, component: Component) -> None:
    holding = {name: each for name, each in component.terminals().items() if each.sort in (Bore, Foot)}
    loose = [name for name in holding if not machine.mate_at(component.port(name))]
    needed = [name for name in loose if not holding[name].optional]
    if not component.stands and len(loose) == len(holding):
        needed = needed or loose
        if not needed:
            raise InputError(f"nothing holds '{component.label}'", remedy="Give it a foot or a bore, and mate that.")
    if needed:
        port = component.port(needed[0])
        if port.sort is Bore:
            remedy = f"Put it on a shaft with shaft.carry({port}), or mate it with an output such as a motor's."
        else:
            remedy = f"Mate it with the face of a frame, a base plate or a bracket: m.mate({port}, base.top)."
        raise InputError(f"nothing holds '{component.label}' at {port}", remedy=remedy)


def _require_used(machine: Machine, component: Component) -> None:
    if component.drives and not any(driven.motor is component for driven in machine.driven):
        remedy = f"Say what it drives: m.drive({component.label}, load)."
        raise InputError(f"'{component.label}' drives nothing", remedy=remedy)
    faces = [name for name, each in component.terminals().items() if each.sort is Face]
    if component.adapts and faces and not any(machine.mate_at(component.port(name)) for name in faces):
        remedy = f"Mate a foot with {component.port(faces[0])}, or remove it."
        raise InputError(f"'{component.label}' carries nothing", remedy=remedy)
