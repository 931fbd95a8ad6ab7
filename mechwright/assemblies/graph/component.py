"""The base of every component, and what its sizing gives back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import ConfigDict, PrivateAttr, ValidationError

from mechwright.assemblies.graph.ports import Bore, Foot, Port, Shape, Terminal
from mechwright.assemblies.graph.power import Demand, Link, Source
from mechwright.core.errors import InputError, suggest
from mechwright.core.frames import ORIGIN, Frame, Point
from mechwright.core.inputs import Inputs
from mechwright.core.units import Kilograms, Millimetres
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import NIL, Wrench

if TYPE_CHECKING:
    from mechwright.assemblies.graph.machine import Machine
    from mechwright.assemblies.graph.making.shop import Held, Shop
    from mechwright.assemblies.graph.solver.site import Site


@dataclass(frozen=True, kw_only=True)
class Sized:
    """The result of a component's `size`. All is in the component's own coordinates, in mm, kg, N mm and rpm.

    Args:
        ports: The dimensions of each port by its name: a `Bore`, `Seat`, `Foot` or `Face`.
        mass: The component's mass.
        centre: Its centre of mass.
        extents: All the room that it takes up as it moves.
        inertia: The moment of inertia that turns with each port, in kg mm2.
        dimensions: Whatever its `solids` needs. It must compare equal when nothing has changed.

    >>> sized = mw.Sized(ports={"bore": mw.Bore(diameter=30, length=45)}, mass=1.2, centre=(0, 0, 22.5))
    """

    ports: Mapping[str, Shape]
    mass: Kilograms
    centre: Point = NIL  # of mass
    extents: tuple[Extent, ...] = ()  # all the room that it takes up as it moves
    inertia: Mapping[str, float] = field(default_factory=dict)  # of what turns with each port, in kg mm2
    demands: Mapping[str, Demand] = field(default_factory=dict)  # of a load, by port
    links: tuple[Link, ...] = ()  # of a stage
    source: Source | None = None  # of a motor
    take_up: Mapping[str, Point] = field(default_factory=dict)  # how far what is on a port must slide, either way
    travels: bool = False  # its loads differ at the far end of its travel
    states: tuple[State, ...] = ()  # that a drive of its own adds to the machine's, such as a jam
    least_bolt: Millimetres = 0.0  # its feet take no smaller one from the machine's list of screws
    floor: Millimetres | None = None  # the Z of the floor, if it stands there; for a support, the highest that serves
    reactions: Mapping[State, Wrench] | None = field(default=None, compare=False)  # of the floor, by its own analysis
    dimensions: Any = None  # whatever its `add_parts` needs; it must compare equal when nothing has changed


class Options(Inputs):
    """Typed options that a user gives in Python. A fault in them raises one `InputError`."""

    model_config = ConfigDict(validate_default=True, arbitrary_types_allowed=True)

    if not TYPE_CHECKING:

        def __init__(self, /, **options: Any) -> None:
            try:
                super().__init__(**options)
            except ValidationError as error:
                raise _refusal(type(self), error) from None


class Component(Options):
    """A unit of a machine. It sizes itself from the loads at its ports.

    A subclass lists its options as typed fields and its ports with `port`, and writes `size` and `solids`.
    Those in this package write `add_parts` in place of `solids`.
    It turns about its own Z. With that axis level, its Y points up.

    >>> class Weight(mw.Component):
    ...     material: str = "S235"
    ...     foot = mw.port(mw.Foot)
    ...
    ...     def size(self, site):
    ...         foot = mw.Foot(low=(-50, -50), high=(50, 50), thickness=20)
    ...         return mw.Sized(ports={"foot": foot}, mass=1.57, centre=(0, 0, 10), extents=(foot.extent,))
    ...
    ...     def solids(self, sized):
    ...         import cadquery as cq
    ...
    ...         return cq.Workplane().rect(100, 100).extrude(20)
    >>> @mw.machine()
    ... def ballast(m: mw.Machine, duty: mw.Inputs) -> None:
    ...     m.mate(m.add("weight", Weight()).foot, m.add("base", mw.BasePlate()).top)
    >>> mw.size(ballast).ok
    True
    """

    model_config = ConfigDict(ignored_types=(Terminal,))

    adapts: ClassVar[bool] = False
    """Its coordinates are the machine's, as are those of a support or a guard that is built round what is placed."""

    drives: ClassVar[bool] = False
    """It is a motor, which `Machine.drive` takes as its first argument."""

    closed: ClassVar[bool] = False
    """It adapts, but its size rests on no guess, so its first refusal is final."""

    weighed: ClassVar[bool] = True
    """Its mass is known. If one component's is not, the machine has no total mass and no balance at the floor."""

    _name: str = PrivateAttr("")
    _machine: Machine | None = PrivateAttr(None)

    def size(self, site: Site) -> Sized:
        """Choose the dimensions, and record the steps and checks in `site.working`.

        It is called until nothing in the machine changes. The first calls see guesses for what is not yet known.
        """
        raise InputError(f"{type(self).__name__} has no method 'size'", remedy="Write one that returns a Sized.")

    def solids(self, sized: Sized) -> object:
        """Return its CadQuery solid, a `SolidPart`, or a list of those. Its mates cut their bores and holes in them.

        A bare solid is made of the component's option `material`.
        """
        remedy = "Write one that returns a CadQuery solid."
        raise InputError(f"{type(self).__name__} has no method 'solids'", key=self.label, remedy=remedy)

    def add_parts(self, shop: Shop, sized: Sized) -> Held | None:
        """Make the parts, and return the piece at each port. With None, they are made from `solids`.

        Only this method and `solids` may load the CAD kernel.
        """
        return None

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        """Return the load that its work puts on it, such as the pull of a rope. Leave out its weight."""
        return Wrench()

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Share `total`, the sum of all that it carries, among the bores and feet that hold it.

        Here each bore passes its driving torque. The feet share the rest equally, or else the bores do.
        """
        holding = {name: sized.ports[name] for name in site.held_by}
        shares = {
            name: Wrench.twist(-site.spin(name).on_component(state)).out_of(shape.frame)
            for name, shape in holding.items()
            if isinstance(shape, Bore)
        }
        rest = total - Wrench.total(shares.values())
        takers = [name for name, shape in holding.items() if isinstance(shape, Foot)] or list(shares)
        return shares | {name: shares.get(name, Wrench()) + rest * (1 / len(takers)) for name in takers}

    def attitude(self, face: str) -> Frame:
        """Return which way a face of a support lies, before the support is sized."""
        return ORIGIN

    def on_add(self, machine: Machine) -> None:
        """Make the mates that its options stand for."""

    @property
    def stands(self) -> bool:
        """Tell whether it stands on the floor."""
        return False

    @property
    def label(self) -> str:
        """Return the name that it was added under, or else the name of its class."""
        return self._name or type(self).__name__

    @property
    def subject(self) -> str:
        """Return the word that its results and checks start with."""
        return self.label

    def terminals(self) -> Mapping[str, Terminal]:
        """List its ports. A component whose options add ports overrides this."""
        own: type = type(self)
        return _declared(own)

    def port(self, name: str) -> Port:
        """Look a port up by its name."""
        terminals = self.terminals()
        if name not in terminals:
            raise InputError(f"it has no port '{name}'", key=self.label, remedy=suggest(name, terminals))
        return Port(self, name, terminals[name].sort)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name.startswith(("_", "model_")):
                return super().__getattr__(name)
            try:
                return self.port(name)
            except InputError as error:
                raise NoSuchPortError(error.cause, key=error.key, remedy=error.remedy) from None

    # Two components with the same options are still two components.
    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


@cache
def _declared(component: type) -> Mapping[str, Terminal]:
    """List the ports in the bodies of a class and its bases."""
    found = {name: each for base in component.__mro__[::-1] for name, each in vars(base).items()}
    return MappingProxyType({each.name: each for each in found.values() if isinstance(each, Terminal)})


class NoSuchPortError(InputError, AttributeError):
    """A misspelt port, which `hasattr` must still see as missing."""


def _refusal(component: type[Options], error: ValidationError) -> InputError:
    """Put the first fault in a component's options into one message. A misspelt option also leaves one missing."""
    first = min(error.errors(), key=lambda detail: detail["type"] != "extra_forbidden")
    option = str(first["loc"][0]) if first["loc"] else ""
    key = ".".join(filter(None, (component.__name__, option)))
    if isinstance(ours := first.get("ctx", {}).get("error"), InputError):
        return InputError(ours.cause, key=key if option else f"{key}.{ours.key}".rstrip("."), remedy=ours.remedy)
    if first["type"] == "extra_forbidden":
        return InputError("unknown option", key=key, remedy=suggest(option, component.model_fields))
    meaning = component.model_fields[option].description if option in component.model_fields else None
    cause = "is missing" if first["type"] == "missing" else f"{first['input']!r:.60} is refused: {first['msg'].lower()}"
    units = "A plain number is in mm, kg, N, N mm, rpm, m/s or W." if "_than" in first["type"] else ""
    return InputError(cause, key=key, remedy=" ".join(filter(None, (meaning and f"{meaning}.", units))))
