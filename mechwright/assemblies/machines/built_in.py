"""A built-in machine that is declared as a graph, with its messages in the keys of its design file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from mechwright.assemblies.graph.machine import Machine
from mechwright.assemblies.graph.solver.solving import Solved, solve
from mechwright.core.errors import InputError
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Check, Sizing
from mechwright.sizing.calculation.steps import Value
from mechwright.sizing.machines.elements import DrivenInput

Duty = TypeVar("Duty", bound=DrivenInput)

_SPEED_TOLERANCE = 0.1


@dataclass(frozen=True)
class BuiltIn(Generic[Duty]):
    """A machine's function, and what turns its components' words into those of the kind.

    Attributes:
        advice: By component, the design key that a refusal names, and the remedy of a check that fails.
        aliases: Released names of results, each with the name that the graph gives. Either may be a prefix.
    """

    name: str
    declare: Callable[[Machine, Duty], None]
    advice: Mapping[str, tuple[str, str]]
    aliases: Mapping[str, str]

    def size(self, duty: Duty) -> Sizing[Solved]:
        machine = Machine(self.name, life=duty.life, frequency=duty.frequency, speed_tolerance=_SPEED_TOLERANCE)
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
        checks = tuple(self._advised(check) for check in sizing.checks)
        return replace(sizing, checks=checks, results={**sizing.results, **self._aliased(sizing.results)})

    def _advised(self, check: Check) -> Check:
        """Keep a remedy that names a key of the design, and replace any other."""
        advice = self.advice.get(check.name.partition(".")[0])
        return replace(check, remedy=advice[1]) if advice and not isinstance(check.remedy, KeyRemedy) else check

    def _aliased(self, results: Mapping[str, Value]) -> dict[str, Value]:
        return {
            released + name.removeprefix(own): value
            for released, own in self.aliases.items()
            for name, value in results.items()
            if name == own or name.startswith(f"{own}.")
        }


class KeyRemedy(str):
    """A remedy that is already written in the keys of the design file."""
