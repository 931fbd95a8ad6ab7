"""The inputs that every machine has, and the call by which a machine sizes its elements."""

from collections.abc import Callable
from typing import TypeVar

from pydantic import Field, ValidationError, field_validator

from mechwright.core.errors import InputError
from mechwright.core.inputs import Frequency, Inputs, Time
from mechwright.sizing.calculation.result import Sizing, Working

Chosen = TypeVar("Chosen")


class DrivenInput(Inputs):
    life: Time = Field(default=20_000.0, ge=100, le=2e5, description="Running life of bearings, gears and cams")
    frequency: Frequency = Field(default=50.0, ge=1, le=1000, description="Mains frequency: 50 or 60 Hz")

    @field_validator("frequency")
    @classmethod
    def _is_mains(cls, frequency: float) -> float:
        if frequency not in (50, 60):
            raise InputError("motors are listed for the mains only", remedy="Give 50 Hz or 60 Hz.")
        return frequency


class MachineInput(DrivenInput):
    guards: bool = Field(default=True, description="Whether it has guards; false leaves them off, and fails the design")


class KeyRemedy(str):
    """A remedy that is already written in the keys of the design file."""


def check_guards(working: Working, inputs: MachineInput) -> None:
    present = working.given("Guards: 1 if they are on", 1.0 if inputs.guards else 0.0)
    working.at_least("guards", present, 1.0, remedy="Open drives and tools are unsafe: set guards to true.")
    working.warn("guards keep hands from moving parts, but reach distances, interlocks and wiring are yours to design")


def element(working: Working, name: str, size: Callable[[], Sizing[Chosen]], key: str, remedy: str) -> Chosen:
    """Size one element under `name`. If it is refused or fails, the message names the machine's keys, not its own."""
    try:
        sizing = size()
    except (InputError, ValidationError) as error:
        raise InputError(
            f"the {name.replace('.', ' ').replace('_', ' ') or 'body'} cannot be sized: {_cause(error)}",
            key=key,
            remedy=remedy,
        ) from error
    return working.about(name).include(sizing.with_remedy(KeyRemedy(remedy)))


def _cause(error: InputError | ValidationError) -> str:
    if isinstance(error, InputError):
        return error.cause
    first = error.errors()[0]
    inner = first.get("ctx", {}).get("error")
    return inner.cause if isinstance(inner, InputError) else f"its {first['loc'][0]} is out of range"
