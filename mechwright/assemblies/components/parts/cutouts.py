"""The cuts in a user's own part: holes, windows and pockets."""

import cmath
import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from mechwright.assemblies.graph.component import Options
from mechwright.core.errors import InputError
from mechwright.core.inputs import Angle, Count, Length
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.structures.bolts.inputs import ThreadField

Size = Annotated[Length, Field(ge=0.5, le=6000)]
Coordinate = Annotated[Length, Field(ge=-6000, le=6000)]
Place = tuple[Coordinate, Coordinate]


class Hole(Options):
    """A hole right through, plain or tapped. With `circle` and `count`, it is a ring of equally spaced holes.

    >>> mw.Hole(thread="M6", circle="120 mm", count=2).centres
    ((60.0, 0.0), (-60.0, 0.0))
    """

    diameter: Size | None = Field(default=None, description="Diameter of a plain hole")
    thread: ThreadField | None = Field(default=None, description='Thread of a tapped hole, such as "M8"')
    at: Place = Field(default=(0.0, 0.0), description="The X and Y of the hole, or of the middle of its circle")
    circle: Size | None = Field(default=None, description="The diameter of the bolt circle")
    count: Count = Field(default=1, ge=1, le=200, description="Number of holes on the circle")
    angle: Angle = Field(
        default=0.0, ge=-math.tau, le=math.tau, description="Angle from X to the first hole on the circle"
    )

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if (self.diameter is None) == (self.thread is None):
            raise InputError("a hole is either plain or tapped", remedy="Give diameter or thread, and not both.")
        if self.circle is None and (self.count > 1 or self.angle):
            raise InputError("count and angle need a bolt circle", key="circle", remedy="Give its diameter.")
        return self

    @property
    def drill(self) -> Millimetres:
        """Return the diameter that is cut."""
        return self.thread.tap_drill if self.thread else self.diameter or 0.0

    @property
    def outside(self) -> Millimetres:
        """Return the diameter with its thread."""
        return self.thread.diameter if self.thread else self.drill

    @property
    def centres(self) -> tuple[XY, ...]:
        """Return the X and Y of each hole."""
        return on_circle(self.circle or 0.0, self.count, self.angle, self.at)


class Window(Options):
    """A rectangular opening in a plate.

    >>> plate = mw.PlatePart(length=300, width=200, thickness=8, windows=[mw.Window(length=100, width=60)])
    """

    length: Size = Field(description="Length along X")
    width: Size = Field(description="Width along Y")
    at: Place = Field(default=(0.0, 0.0), description="The X and Y of its middle")


class Pockets(Options):
    """Equally spaced pockets that are open to the rim of a round plate. They are round, or square notches.

    >>> dial = mw.PlatePart(diameter="240 mm", thickness="10 mm", pockets=mw.Pockets(count=6, diameter="40 mm"))
    """

    count: Count = Field(ge=1, le=200, description="Number of pockets round the rim")
    diameter: Size | None = Field(default=None, description="Diameter of a round pocket")
    circle: Size | None = Field(
        default=None, description="Diameter through the centres of round pockets; left out, the rim's"
    )
    width: Size | None = Field(default=None, description="Width of a notch")
    depth: Size | None = Field(default=None, description="Depth of a notch, from the rim's circle to its floor")
    angle: Angle = Field(default=0.0, ge=-math.tau, le=math.tau, description="Angle from X to the first pocket")

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        is_round = self.diameter and not (self.width or self.depth)
        is_notch = self.width and self.depth and not (self.diameter or self.circle)
        if not (is_round or is_notch):
            remedy = "Give diameter for a round one, or width and depth for a notch."
            raise InputError("a pocket is either round or a notch", remedy=remedy)
        return self


def on_circle(diameter: Millimetres, count: int, angle: float = 0.0, middle: XY = (0.0, 0.0)) -> tuple[XY, ...]:
    """List equally spaced points. The first lies at `angle` from X."""
    points = (complex(*middle) + cmath.rect(diameter / 2, angle + math.tau * index / count) for index in range(count))
    return tuple((round(point.real, 6) + 0.0, round(point.imag, 6) + 0.0) for point in points)
