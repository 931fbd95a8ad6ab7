"""The decorator that makes a function into a kind of design."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from pydantic import ConfigDict

from mechwright.assemblies.graph.machine import Machine, read
from mechwright.core import inputs
from mechwright.core.errors import InputError
from mechwright.core.units import FREQUENCY, NUMBER, TIME, Hours
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing

if TYPE_CHECKING:
    from mechwright.assemblies.graph.solver.solving import Solved


class Inputs(inputs.Inputs):
    """The base of a machine's inputs. Write each as `load: Mass = "500 kg"`; `--set` can then replace it.

    Inside the machine's function each is a plain number in mm, kg, N, N mm, MPa, rad, rpm, m/s, W or hours.

    >>> class Duty(mw.Inputs):
    ...     lift: mw.Length = "6 m"
    >>> Duty().lift
    6000.0
    """

    model_config = ConfigDict(validate_default=True)

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        if "starter" not in vars(cls):
            given = {name: key.default for name, key in cls.model_fields.items() if not key.is_required()}
            cls.starter = {name: value for name, value in given.items() if isinstance(value, str | int | float)}


Duty = TypeVar("Duty", bound=inputs.Inputs)


@dataclass(frozen=True)
class MachineKind(Generic[Duty]):
    """A machine's function, with its inputs. `size`, `check`, `build` and `batch` take it as a design."""

    function: Callable[[Machine, Duty], None]
    inputs: type[Duty]
    name: str
    life: Hours
    frequency: float
    speed_tolerance: float

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.function) or "A machine").splitlines()[0].rstrip(".")

    @property
    def file(self) -> str:
        return inspect.unwrap(self.function).__code__.co_filename  # type: ignore[no-any-return]

    def size(self, duty: Duty) -> Sizing[Solved]:
        from mechwright.assemblies.graph.solver.solving import solve

        declared = Machine(self.name, life=self.life, frequency=self.frequency, speed_tolerance=self.speed_tolerance)
        with recording(declared.working, own_only=True):
            self.function(declared, duty)
        with recording(None):
            return solve(declared)


def machine(
    inputs: type[Duty] = Inputs,  # type: ignore[assignment]
    *,
    life: object = "20000 h",
    frequency: object = "50 Hz",
    speed_tolerance: object = 0.1,
    name: str = "",
) -> Callable[[Callable[[Machine, Duty], None]], MachineKind[Duty]]:
    """Declare a machine. The decorated function takes a `Machine` to add the components to, and the inputs.

    Args:
        inputs: A subclass of `Inputs`.
        life: The running time that bearings and shafts must last.
        frequency: The frequency of the mains: 50 Hz or 60 Hz.
        speed_tolerance: How far a load's speed may miss the one that it asks for, as a fraction.
        name: The name of the kind. Left out, it is the function's name, with "-" for "_".

    >>> class Duty(mw.Inputs):
    ...     torque: mw.Torque = "20 N*m"
    >>> @mw.machine(Duty, life="5000 h")
    ... def turntable(m: mw.Machine, duty: Duty) -> None:
    ...     motor = m.add("motor", mw.Gearmotor(inverter=True))
    ...     disc = m.add("disc", mw.PlatePart(diameter="240 mm", thickness="10 mm"))
    ...     m.mate(motor.output, disc.bore)
    ...     m.mate(motor.feet, m.add("base", mw.BasePlate()).top)
    ...     m.drive(motor, disc, speed="30 rpm", torque=duty.torque)
    >>> mw.size(turntable, {"torque": "30 N*m"}).ok
    True
    """
    if not (isinstance(inputs, type) and issubclass(inputs, Inputs)):
        remedy = "Write @machine(MyInputs), where MyInputs is a subclass of mechwright.Inputs, or @machine()."
        raise InputError("a machine needs the class of its inputs", remedy=remedy)
    hours = read(life, TIME, "life", least=1)
    mains = read(frequency, FREQUENCY, "frequency")
    tolerance = read(speed_tolerance, NUMBER, "speed_tolerance", least=1e-4)
    if mains not in (50, 60):
        raise InputError("motors are listed for the mains only", key="frequency", remedy="Give 50 Hz or 60 Hz.")

    def declare(function: Callable[[Machine, Duty], None]) -> MachineKind[Duty]:
        return MachineKind(function, inputs, name or function.__name__.replace("_", "-"), hours, mains, tolerance)

    return declare
