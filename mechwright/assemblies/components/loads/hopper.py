"""A welded hopper, on its own stand or on a frame."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

import numpy as np
from pydantic import Field, ValidationError, model_validator

from mechwright.assemblies.components.loads.hopper_body import (
    HopperShape,
    extents_of,
    feet_of,
    steel_masses,
)
from mechwright.assemblies.components.supports.pads import share
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Foot, Mark, Port, Terminal, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.inputs import Angle, Density, Length, Mass, Volume
from mechwright.core.units import FORCE, GRAVITY, MASS, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Check, Sizing, Working
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import MaterialField
from mechwright.sizing.structures.hoppers.bin import Shape
from mechwright.sizing.structures.hoppers.inputs import LEAST_CAPACITY, MOST_CAPACITY, HopperInput, Supports
from mechwright.sizing.structures.hoppers.pressures import Pressures
from mechwright.sizing.structures.hoppers.solids import bulk_solid

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_SEAT_ON_A_PAD: Millimetres = 70.0  # a frame's pad is at least this wide, and must clear the wall
_SMALLER = "Give a smaller width or a greater collar_height, or choose a stronger material."
_STAND_REMEDY = "Lower outlet_height, or set stand=False and put it on a WeldedFrame."


class Hopper(Component):
    """A welded hopper, sized for its contents. It is taken as heaped full in every load case.

    Ports: `inside` is the middle of the foot of its upright wall, and `rim` the middle of its top; both are for
    `Machine.align`. With `stand=False`, mate its `feet` with a frame.

    >>> hopper = mw.Hopper(stored_mass="150 kg", bulk_solid="wheat", width="600 mm")
    """

    capacity: Volume | None = Field(
        default=None, ge=LEAST_CAPACITY, le=MOST_CAPACITY, description="Inside volume, to the brim"
    )
    stored_mass: Mass | None = Field(default=None, ge=0.1, le=1e6, description="Least mass that it must hold")
    bulk_solid: str | None = Field(default=None, description="A solid from the table, such as wheat or sand")
    bulk_density: Density | None = Field(
        default=None, ge=10, le=6000, description="Bulk density of a solid that is not listed"
    )
    shape: Shape = Field(default=Shape.CONE, description="Shape: cone, pyramid, wedge or square-to-round")
    width: Length | None = Field(default=None, ge=150, le=8000, description="Inside width or diameter at the brim")
    length: Length | None = Field(default=None, ge=150, le=8000, description="Inside length, if not equal to the width")
    collar_height: Length | None = Field(default=None, ge=80, le=20_000, description="Height of the upright wall")
    outlet: Length | None = Field(
        default=None, ge=40, le=1500, description="Size of the outlet; left out, the least that does not block"
    )
    wall_angle: Angle | None = Field(
        default=None,
        ge=math.radians(30),
        le=math.radians(85),
        description="Angle of the wall from level; left out, sized for mass flow",
    )
    wall_friction: Angle | None = Field(
        default=None, ge=math.radians(5), le=math.radians(45), description="Angle of friction on the sheet, from a test"
    )
    internal_friction: Angle | None = Field(
        default=None, ge=math.radians(20), le=math.radians(70), description="Angle of internal friction, from a test"
    )
    particle_size: Length | None = Field(default=None, ge=1e-3, le=300, description="Size of the largest particles")
    material: MaterialField = Field(default=PLATE_STEEL, description="Material of the sheets")
    thickness: Length | None = Field(
        default=None, ge=0.8, le=30, description="Thickness of the walls; left out, it is sized"
    )
    stand: bool = Field(default=True, description="Whether it has its own stand; if not, it has feet")
    outlet_height: Length | None = Field(
        default=None, ge=100, le=6000, description="Height of the outlet on its stand; left out, 500 mm"
    )

    inside: ClassVar = port(Mark)
    rim: ClassVar = port(Mark)

    @model_validator(mode="after")
    def _is_a_hopper(self) -> Self:
        if not (self.capacity or self.stored_mass or (self.width and self.collar_height)):
            remedy = "Give capacity or stored_mass, or else width and collar_height."
            raise InputError("nothing says how much it must hold", key="capacity", remedy=remedy)
        try:
            self._inputs()
        except ValidationError as error:
            raise error.errors()[0]["ctx"]["error"] from None
        return self

    @property
    def stands(self) -> bool:
        return self.stand

    @property
    def feet(self) -> tuple[Port, ...]:
        """Return the ports of its feet, to mate with a welded frame when it has no stand."""
        if self.stand:
            raise InputError("it is on its own stand, so it has no feet", key=self.label, remedy="Set stand=False.")
        return tuple(self.port(name) for name in self._feet())

    def terminals(self) -> Mapping[str, Terminal]:
        return {**super().terminals(), **{name: Terminal(Foot, optional=False) for name in self._feet()}}

    def size(self, site: Site) -> Sized:
        if any(each.component is self for each in site.machine.applied):
            raise InputError("it is rated for its contents only", remedy="Put the load of m.load() on a frame.")
        if site.down[2] > -1 + 1e-9:
            raise InputError("it does not stand upright", remedy="Put its feet on top of a level face.")
        working = site.working
        shape = working.include(_size(self._inputs()))
        body, steel = shape.hopper.body, Lump.total(steel_masses(shape))
        working.result("mass", steel.mass, MASS)
        working.result("contents", shape.contents.mass, MASS)
        if self.stand:
            working.result("greatest_foot_load", shape.foot_loads()[0][1], FORCE)
            working.warn(
                "the anchors are rated as steel only: choose their depth from the loads on the assembly drawing"
            )
        if any(each.component is self for ports in site.machine.aligned for each in ports):
            working.warn("what works inside it also pushes on its contents: its walls and legs are not rated for that")
        marks = {"inside": body.bin.slope_height, "rim": body.rings[-1].top}
        return Sized(
            ports={
                **{name: Mark(frame=Frame((0.0, 0.0, shape.throat + level))) for name, level in marks.items()},
                **dict(zip(self._feet(), () if self.stand else feet_of(shape), strict=True)),
            },
            mass=steel.mass,
            centre=steel.centre,
            extents=tuple(extents_of(shape)),
            floor=0.0 if self.stand else None,
            dimensions=shape,
        )

    def applied(self, site: Site, sized: Sized, state: State) -> Wrench:
        contents: Lump = sized.dimensions.contents
        return Wrench.weight(contents.mass, contents.centre, site.down)

    def passed(self, site: Site, sized: Sized, state: State, total: Wrench) -> Mapping[str, Wrench]:
        """Share the load among the four brackets, each of which rests at its bolt."""
        feet = {name: foot for name, foot in sized.ports.items() if isinstance(foot, Foot)}
        bolts = [(name, foot.frame.point((x, y, 0.0))) for name, foot in feet.items() for x, y in foot.holes]
        shares = share([point[:2] for _, point in bolts], total, bolts[0][1][2])
        loads = [(name, Wrench.at(point, *each)) for (name, point), each in zip(bolts, shares, strict=True)]
        return {name: Wrench.total(load for own, load in loads if own == name) for name in feet}

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.loads.solids.hopper import add_hopper

        return add_hopper(shop, sized.dimensions)

    def _feet(self) -> tuple[str, ...]:
        """Name the feet. A cone hangs in one pad. Any other shape rests on a pad at each side."""
        if self.stand:
            return ()
        return ("foot",) if self.shape is Shape.CONE else ("foot_a", "foot_b")

    def _inputs(self) -> HopperInput:
        given = {name: value for name, value in self if value is not None and name != "stand"}
        return HopperInput(**given, supports=Supports.STAND if self.stand else Supports.BRACKETS)


@lru_cache(maxsize=16)
def _size(inputs: HopperInput) -> Sizing[HopperShape]:
    """Size it once, since nothing in the machine changes it and its stand takes a second."""
    from mechwright.sizing.structures.hoppers.body import size_body
    from mechwright.sizing.structures.hoppers.hopper import (  # it loads scipy, which is slow
        HopperDimensions,
        size_hopper,
    )

    try:
        if inputs.supports is Supports.STAND:
            sized = size_hopper(inputs)
        else:
            alone = size_body(inputs, seat=_SEAT_ON_A_PAD)
            sized = (whole := Working()).finish(HopperDimensions(whole.include(alone)))
    except InputError as error:
        if error.key == "supports":
            error.key, error.remedy = "stand", _STAND_REMEDY
        elif "flow_function" in error.remedy:
            error.remedy = "Give it."
        raise
    checks = [replace(check, remedy=_own_remedy(check)) for check in sized.checks]
    results = {name: value for name, value in sized.results.items() if "." not in name or name.endswith("section")}
    working = Working()
    hopper = working.include(replace(sized, checks=tuple(checks), results=results).in_case(Case.RUNNING))
    bin_ = hopper.body.bin
    mass = Pressures(bin_, bulk_solid(inputs, Working())).contents / GRAVITY
    # The solid in the slope has its centre at about three quarters of the slope's height.
    level = np.average(
        [0.75 * bin_.slope_height, bin_.slope_height + bin_.collar_height / 2],
        weights=[bin_.slope_volume, bin_.volume - bin_.slope_volume],
    )
    contents = Lump(mass, (0.0, 0.0, hopper.outlet_height - hopper.body.flange.level + float(level)))
    return working.finish(HopperShape(inputs, hopper, contents))


def _own_remedy(check: Check) -> str:
    """Name only the options that the component has. The kind has more."""
    if check.name.startswith("stand."):
        return _STAND_REMEDY
    return _SMALLER if "supports" in check.remedy else check.remedy
