"""A machine as its user declares it: the components, what joins what, and what drives what."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar, get_args

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.ports import CARRIER_OF, Bore, Face, Port, Seat
from mechwright.assemblies.graph.power import Demand
from mechwright.core.errors import InputError
from mechwright.core.frames import Point, as_point
from mechwright.core.inputs import In
from mechwright.core.quantities import Reading, read_number, read_quantity
from mechwright.core.units import ANGLE, FORCE, INERTIA, LENGTH, MASS, NUMBER, SPEED, TORQUE, Dimension, Hours, Radians
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.machines.screws import ScrewList
from mechwright.sizing.mechanics.wrench import NIL, Wrench

Added = TypeVar("Added", bound=Component)
Review = Callable[[Mapping[str, Any]], None]

_RESERVED = ("floor",)


@dataclass(frozen=True)
class Mate:
    """A bore on its seat, or a foot on its face."""

    carried: Port
    carrier: Port
    turn: Radians = 0.0
    under: bool = False

    @property
    def turns(self) -> bool:
        return self.carried.sort is Bore

    def other(self, port: Port) -> Port:
        return self.carrier if port == self.carried else self.carried


@dataclass(frozen=True)
class Driven:
    """A load, the motor that drives it, and what the user says that it takes."""

    motor: Component
    load: Component
    port: Port | None
    demand: Demand


@dataclass(frozen=True)
class Applied:
    """A load from outside. The wrench is along the machine's axes, about the port or the centre of mass."""

    component: Component
    port: Port | None
    wrench: Wrench
    mass: float


class Machine:
    """The machine that a function under `@machine` declares.

    A quantity is text with a unit, a pint quantity, or a value taken from the inputs or from a formula.

    >>> @mw.machine()
    ... def table(m: mw.Machine, duty: mw.Inputs) -> None:
    ...     plate = m.add("plate", mw.PlatePart(length="200 mm", width="200 mm", thickness="10 mm"))
    ...     m.mate(plate.foot, m.add("base", mw.BasePlate()).top)
    ...     m.load(plate, mass="50 kg")
    ...     m.check("payload", 50, at_most="80 kg", quantity=mw.Mass)
    >>> [check.ok for check in mw.size(table).checks if check.name == "payload"]
    [True]
    """

    def __init__(self, name: str, *, life: Hours, frequency: float, speed_tolerance: float) -> None:
        self.name = name
        self.life = life
        self.frequency = frequency
        self.speed_tolerance = speed_tolerance
        self.screws: ScrewList | None = None  # the short list that its bolts are chosen from
        self.bolted_alike: tuple[tuple[str, ...], ...] = ()  # groups of components, by name, that get one size of bolt
        self.drilled_alike: tuple[str, ...] = ()  # the names of pieces that each get the holes of them all
        self.working = Working()
        self.components: list[Component] = []
        self.mates: list[Mate] = []
        self.driven: list[Driven] = []
        self.applied: list[Applied] = []
        self.aligned: list[tuple[Port, Port]] = []
        self.positions: dict[Component, Point] = {}
        self.reviews: list[Review] = []

    def add(self, name: str, component: Added) -> Added:
        """Add `component`, and return it. The names of its results, checks and parts start with `name`."""
        if not isinstance(component, Component):
            remedy = "Give one such as mechwright.Shaft(), with its brackets."
            raise InputError(f"{component!r} is not a component", key=str(name), remedy=remedy)
        if not re.fullmatch(r"\w[\w -]{0,29}", name) or name != name.strip() or name in _RESERVED:
            remedy = "Use up to 30 letters, digits, spaces, - and _, and not 'floor'."
            raise InputError(f"'{name}' cannot be the name of a component", remedy=remedy)
        if any(name.casefold() == other.label.casefold() for other in self.components):
            raise InputError(f"two components are named '{name}'", remedy="Give each its own name.")
        if component._machine:
            remedy = f"Make a new {type(component).__name__} for '{name}'."
            raise InputError(f"it is added already, as '{component.label}'", key=name, remedy=remedy)
        component._name = name
        component._machine = self
        self.components.append(component)
        component.on_add(self)
        return component

    def mate(
        self, first: Port | Sequence[Port], second: Port | Sequence[Port], *, turn: object = 0.0, under: bool = False
    ) -> None:
        """Put a bore on a shaft seat, or a foot on a face. The mate adds and sizes the key, the bolts or the weld.

        Args:
            first: A port, or several such as `shaft.feet`.
            second: The port that it joins. The order of the two does not matter.
            turn: The angle by which a foot is turned on its face. It counts for the mate that places the component.
            under: Whether a foot hangs under a frame's top or shelf.
        """
        angle = read(turn, ANGLE, "turn")
        for one in self._ports(first):
            for other in self._ports(second):
                self._mate(one, other, angle, under)

    def drive(
        self,
        motor: Component,
        load: Component | Port,
        *,
        speed: object = None,
        torque: object = 0.0,
        inertia: object = 0.0,
        runs_back: bool = False,
    ) -> None:
        """Say that `motor` drives `load`. Call it once for each load. A jam is checked at each.

        A load such as a rope drum knows its own speed and torque. For any other, give them here.

        Args:
            motor: A motor or a gearmotor.
            load: A component, or a free shaft seat.
            speed: The load's speed.
            torque: The torque that resists it while it runs.
            inertia: The moment of inertia of what it carries, beyond its own.
            runs_back: Whether that torque still acts when the motor is off, as a lifted weight's does.
        """
        target, port = self._target(load)
        if not self._own(motor).drives:
            remedy = "Put the Motor or Gearmotor first."
            raise InputError(f"'{motor.label}' is not a motor, so it cannot drive '{target.label}'", remedy=remedy)
        running = read(torque, TORQUE, "torque", least=0)
        demand = Demand(
            torque=running,
            speed=None if speed is None else read(speed, SPEED, "speed", least=1e-3),
            inertia=read(inertia, INERTIA, "inertia", least=0),
            holding=running if runs_back else 0.0,
        )
        self.driven.append(Driven(motor, target, port, demand))

    def load(
        self,
        on: Component | Port,
        *,
        force: Iterable[object] = NIL,
        moment: Iterable[object] = NIL,
        mass: object = 0.0,
    ) -> None:
        """Apply a load that acts in every load case, at a port or at a component's centre of mass.

        Args:
            on: The component or the port that it acts on.
            force: The force along the machine's X, Y and Z. Z is up.
            moment: The moment about those axes.
            mass: A mass that rests there.
        """
        wrench = Wrench(_vector(force, FORCE, "force"), _vector(moment, TORQUE, "moment"))
        self.applied.append(Applied(*self._target(on), wrench, read(mass, MASS, "mass", least=0)))

    def align(self, first: Port, second: Port) -> None:
        """Bring the ports `first` and `second` to one point, such as a paddle's end and a hopper's floor.

        No load passes between them.
        """
        (one,), (other,) = self._ports(first), self._ports(second)
        self.aligned.append((one, other))

    def at(self, component: Component, x: object = 0.0, y: object = 0.0, z: object = 0.0) -> None:
        """Place a component that no mate places.

        Args:
            component: The component.
            x: The X of its origin.
            y: The Y of its origin.
            z: The height by which it is lifted off its support.
        """
        if self._own(component).adapts:
            remedy = "Give the position of a component that it carries."
            raise InputError(
                "it is built round what it carries, so it has no position", key=component.label, remedy=remedy
            )
        self.positions[component] = _vector((x, y, z), LENGTH, "position")

    def check(
        self,
        name: str,
        value: float,
        *,
        at_least: object = None,
        at_most: object = None,
        remedy: str = "",
        quantity: object = None,
        case: str | None = None,
    ) -> None:
        """Hold a value to a limit. The check appears in the report and the manifest, and can fail the design.

        Args:
            name: Its name in the report.
            value: The value to check.
            at_least: The lower limit. Give this or `at_most`.
            at_most: The upper limit.
            remedy: What to change if it fails.
            quantity: A type such as `Force`. It is not needed if a formula gave the value.
            case: "running", "start", "stall" or "hold", if the check belongs to a load case.
        """
        if (at_least is None) == (at_most is None):
            raise InputError("a check has one limit", key=name, remedy="Give at_least or at_most.")
        if case not in (None, *Case):
            raise InputError(f"'{case}' is not a load case", key=name, remedy=f"Choose from: {', '.join(Case)}.")
        limit = at_most if at_least is None else at_least
        dimension = self._dimension(name, value, quantity)
        working = self.working.in_case(Case(case) if case else None)
        hold = working.at_most if at_least is None else working.at_least
        if not isinstance(value, Computed):
            value = working.solve(name, "computed by the machine's own code", value, dimension)
        hold(name, value, read(limit, dimension, name), dimension, remedy=remedy)

    def result(self, name: str, value: float, quantity: object = None) -> float:
        """List `value` among the results under `name`, and return it. `quantity` is as in `check`."""
        return self.working.result(name, value, self._dimension(name, value, quantity))

    def after(self, review: Review) -> Review:
        """Call `review` with the results by name, once all is sized. Its formulas and checks join the report."""
        self.reviews.append(review)
        return review

    def mate_at(self, port: Port) -> Mate | None:
        """Return the mate at `port`, or None if it has none."""
        return next((mate for mate in self.mates if port in (mate.carried, mate.carrier)), None)

    def _mate(self, one: Port, other: Port, turn: Radians, under: bool) -> None:
        carried, carrier = (other, one) if one.sort in (Seat, Face) else (one, other)
        if CARRIER_OF.get(carried.sort) is not carrier.sort:
            cause = f"{one} is a {one.sort.noun} and {other} is a {other.sort.noun}, so they cannot mate"
            remedy = "Mate a bore with a shaft seat, or a foot with a face."
            if one.sort is other.sort is Seat:
                remedy = "Join two shafts with a Coupling."
            elif one.sort is other.sort is Bore:
                remedy = "Put both on a Shaft."
            raise InputError(cause, remedy=remedy)
        if one.component is other.component:
            raise InputError(f"{one} and {other} are on one component", remedy="Mate each with another component.")
        if carried.sort is Bore and (turn or under):
            raise InputError(
                f"{carried} is a bore, which takes no 'turn' or 'under'", remedy="Give it to a foot's mate."
            )
        for port in (carried, carrier):
            if port.sort is not Face and (taken := self.mate_at(port)):
                remedy = "Remove one of the two mates."
                raise InputError(f"{port} is mated already, with {taken.other(port)}", remedy=remedy)
        self.mates.append(Mate(carried, carrier, turn, under))

    def _ports(self, given: Port | Sequence[Port]) -> list[Port]:
        ports = list(given) if isinstance(given, list | tuple) else [given]
        for port in ports:
            if isinstance(port, Component):
                names = ", ".join(f"{port.label}.{name}" for name in port.terminals())
                raise InputError(f"'{port.label}' is a component, not a port", remedy=f"Give one of: {names}.")
            if not isinstance(port, Port):
                raise InputError(f"{port!r} is not a port", remedy="Give one such as motor.output.")
            self._own(port.component)
        return [port for port in ports if isinstance(port, Port)]

    def _target(self, given: Component | Port) -> tuple[Component, Port | None]:
        if isinstance(given, Port):
            return self._own(given.component), given
        return self._own(given), None

    def _own(self, component: Component) -> Component:
        if not isinstance(component, Component):
            raise InputError(f"{component!r} is not a component", remedy="Give what add() returned.")
        if component._machine is not self:
            raise InputError(
                f"this {type(component).__name__} is not in the machine", remedy="Add it first, with add()."
            )
        return component

    def _dimension(self, name: str, value: float, quantity: object) -> Dimension:
        if not isinstance(value, int | float) or math.isnan(value):
            raise InputError(f"{value!r} is not a number", key=name, remedy="Give what a formula or an input gives.")
        if quantity is not None:
            if marks := [mark.dimension for mark in get_args(quantity) if isinstance(mark, In)]:
                return marks[0]
            raise InputError(f"{quantity!r} is not a quantity", key=name, remedy="Give one such as mechwright.Force.")
        if isinstance(value, Computed):
            return value.step.result.dimension
        for step in reversed(self.working.finish(None).steps):
            if step.result.inside == value:
                return step.result.dimension
        remedy = "Compute it with a formula, or give quantity=mechwright.Force, mechwright.Number or the like."
        raise InputError("nothing says what quantity this is", key=name, remedy=remedy)


def read(value: object, dimension: Dimension, key: str, *, least: float = -math.inf) -> float:
    """Read a quantity. A plain number is in the units used inside, as the inputs and the formulas give it."""
    try:
        if isinstance(value, int | float) and not isinstance(value, bool):
            number = float(value)
        else:
            number = (
                read_number(value, Reading()) if dimension is NUMBER else read_quantity(value, dimension, Reading())
            )
    except InputError as error:
        error.key = key
        raise
    if not math.isfinite(number) or number < least:
        raise InputError(
            f"{value!r} is out of range", key=key, remedy="Give a finite value that is not negative or nil."
        )
    return number


def _vector(values: Iterable[object], dimension: Dimension, key: str) -> Point:
    parts = list(values) if isinstance(values, list | tuple) else []
    if len(parts) != 3:
        raise InputError("it needs three values", key=key, remedy="Give those along X, Y and Z, in brackets.")
    return as_point([read(part, dimension, key) for part in parts])
