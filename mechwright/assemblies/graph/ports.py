"""The places where components join. A bore goes on a seat, and a foot goes on a face."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, Self, TypeAlias, overload

from mechwright.assemblies.motion import STILL, Motion
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.sizing.standards.materials import Material, find_material
from mechwright.sizing.structures.mounts.foot import PLATE_STEEL as PLATE_STEEL
from mechwright.sizing.structures.mounts.foot import Backing, Foot

if TYPE_CHECKING:
    from mechwright.assemblies.graph.component import Component

SHAFT_STEEL = find_material("C45")


@dataclass(frozen=True, kw_only=True)
class Seat:
    """A length of shaft that takes a hub. Lengths are in mm.

    Args:
        frame: Its Z runs from the shoulder to the free end, and the keyway is towards its Y.
        diameter: The shaft's diameter.
        length: The length from the shoulder to the free end.
        material: The shaft's material, for the rating of the key.

    >>> seat = mw.Seat(frame=mw.Frame((0, 0, 80)), diameter=24, length=50)
    """

    noun: ClassVar[str] = "shaft seat"

    frame: Frame = ORIGIN
    diameter: Millimetres
    length: Millimetres
    material: Material = SHAFT_STEEL
    fixed: bool = True  # the hub must suit it, as on a motor; if not, its shaft is made to suit the hub
    keyed: bool = True  # if not, it clamps the hub, as a torque limiter does
    holds_hub: bool = False  # it brings its own ring or nut, so the mate adds no end washer
    key_length: Millimetres | None = None  # of the key that it brings; the mate then rates that key


@dataclass(frozen=True, kw_only=True)
class Bore:
    """A hub's bore. Lengths are in mm.

    Args:
        frame: Its Z runs along the bore, from the face that goes towards the shaft's shoulder.
        diameter: The bore's diameter.
        length: The hub's length.
        material: The hub's material, for the rating of the key.

    >>> bore = mw.Bore(diameter=30, length=45, material=mw.find_material("S355"))
    """

    noun: ClassVar[str] = "bore"

    frame: Frame = ORIGIN
    diameter: Millimetres
    length: Millimetres
    material: Material = SHAFT_STEEL
    greatest: Millimetres = float("inf")  # the largest that it can be bored to
    exact: bool = False  # it cannot be bored to another size
    standoff: Millimetres = 0.0  # the room that the component needs before the hub
    overrun: Millimetres = 0.0  # and after it
    second_hub: Millimetres = 0.0  # a drum has a hub of this length at each end of the bore; the first is keyed
    holds_itself: bool = False  # along the shaft, with its own set screws or clamp
    tilt: float | None = None  # the greatest slope of its shaft while running, in rad, if it asks for less than usual

    @property
    def keyed_length(self) -> Millimetres:
        """Return the length of hub that holds the key."""
        return self.second_hub or self.length


@dataclass(frozen=True, kw_only=True)
class Face:
    """A flat surface that carries feet.

    Args:
        frame: Its Z points out of the component that has the face.
        backing: The plates that a foot's bolts go into.

    >>> face = mw.Face(frame=mw.Frame((0, 0, 20)), backing=mw.Backing((20,), tapped=True))
    """

    noun: ClassVar[str] = "face"

    frame: Frame = ORIGIN
    backing: Backing
    backings: Mapping[str, Backing] = field(default_factory=dict)  # by mount, where they differ
    border: Millimetres = 0.0  # the room that it needs beside each foot
    turns_with: str = ""  # the seat or bore whose turning it shares
    motion: Motion = STILL  # of a guided face, such as a carriage


@dataclass(frozen=True, kw_only=True)
class Mark:
    """A point that `Machine.align` can bring to another. It joins nothing."""

    noun: ClassVar[str] = "point for m.align()"

    frame: Frame = ORIGIN


Shape: TypeAlias = Seat | Bore | Foot | Face | Mark
CARRIER_OF: dict[type[Shape], type[Shape]] = {Bore: Seat, Foot: Face}


@dataclass(frozen=True)
class Port:
    """A place where one component joins another. Give it to `Machine.mate`."""

    component: Component
    name: str
    sort: type[Shape]

    def __str__(self) -> str:
        return f"{self.component.label}.{self.name}"

    __repr__ = __str__


class Terminal:
    """The declaration of a port in the body of a component's class."""

    name: str

    def __init__(self, sort: type[Shape], optional: bool) -> None:
        self.sort = sort
        self.optional = optional

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, component: None, owner: type) -> Self: ...
    @overload
    def __get__(self, component: Component, owner: type) -> Port: ...
    def __get__(self, component: Component | None, owner: type) -> Self | Port:
        return self if component is None else Port(component, self.name, self.sort)


def port(sort: type[Shape], *, optional: bool = False) -> Terminal:
    """Declare a port of a component, as in `bore: ClassVar = port(Bore)`.

    Args:
        sort: `Seat`, `Bore`, `Foot` or `Face`. The component's `size` gives its dimensions in that class.
        optional: Whether a bore or a foot may be left with no mate.

    >>> class Roller(mw.Component):
    ...     bore = mw.port(mw.Bore)
    >>> Roller().bore
    Roller.bore
    """
    return Terminal(sort, optional)
