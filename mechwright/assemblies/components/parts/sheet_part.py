"""A user's own part, folded from sheet."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

import shapely
from pydantic import Field, model_validator

from mechwright.assemblies.components.parts import outlines, own_ports
from mechwright.assemblies.components.parts.cutouts import Hole, Size
from mechwright.assemblies.components.parts.own_ports import Cut
from mechwright.assemblies.components.parts.strips import strip_stress
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Backing, Face, Foot, Terminal, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame, Point
from mechwright.core.inputs import Angle, Count, Length
from mechwright.core.units import LENGTH, MASS, Millimetres
from mechwright.sizing.calculation.formula import recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.standards.sheet_metal import WELDABLE, Gauge

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_Bend = Annotated[Angle, Field(ge=math.radians(-150), le=math.radians(150))]
_LEAST_BEND = math.radians(1)
_NOT_RATED = (
    "it is rated against yield as a cantilever of its full width; "
    "its stiffness, buckling and fatigue, and the sheet round its bolts, are not rated"
)


@dataclass(frozen=True)
class Leg:
    frame: Frame  # in the middle of its outside length, on the upper side of the sheet; Y runs along the profile
    flat: tuple[Millimetres, Millimetres]  # the Y between its bends

    @property
    def is_sole(self) -> bool:
        """Tell whether it lies in one plane with the first leg."""
        return self.frame.z[2] > 1 - 1e-9 and abs(self.frame.origin[2]) < 1e-6


@dataclass(frozen=True, kw_only=True)
class Folded:
    """The upper side of the first leg is at Z = 0, and the sheet lies under it."""

    material: Material
    thickness: Millimetres
    width: Millimetres
    profile: tuple[XY, ...]  # the Y and Z of the sharp corners of its upper side
    holes: tuple[tuple[Point, Point, Millimetres], ...]  # centre, direction and diameter


class SheetPart(Component):
    """A folded part of your own, such as an angle, a channel, a Z or a hat. Its legs are numbered from 1.

    Ports: `foot` is under leg 1 and any leg in its plane. `face2`, `face3` and so on are each in the middle of a
    leg, on the outside of the bend before it.

    >>> zed = mw.SheetPart(legs=[40, 80, 40], bends=["90 deg", "-90 deg"], width="60 mm", thickness="3 mm")
    """

    legs: tuple[Size, ...] = Field(min_length=2, max_length=9, description="Outside length of each leg")
    bends: tuple[_Bend, ...] | None = Field(
        default=None, description="Angle of each bend from flat, positive upwards; left out, each is 90 deg"
    )
    width: Size = Field(description="Width along the bends")
    thickness: Length = Field(ge=0.5, le=15, description="Thickness of the sheet")
    material: MaterialField = Field(default=PLATE_STEEL, description="A steel, a stainless steel or an aluminium alloy")
    holes: dict[Count, tuple[Hole, ...]] = Field(
        default={}, description="A list of Hole for each leg's number; X is across it and Y along it, from its middle"
    )

    foot: ClassVar = port(Foot)

    @model_validator(mode="after")
    def _can_be_folded(self) -> Self:
        if self.material.family not in WELDABLE:
            remedy = "Choose a steel, a stainless steel or an aluminium alloy."
            raise InputError(f"{self.material.name} is not folded as sheet", key="material", remedy=remedy)
        if len(self._bends) != len(self.legs) - 1 or min(map(abs, self._bends)) < _LEAST_BEND:
            remedy = f'Give {len(self.legs) - 1} angles, such as "90 deg" or "-45 deg".'
            raise InputError("there must be one bend between each two legs", key="bends", remedy=remedy)
        for number, holes in self.holes.items():
            if not 1 <= number <= len(self.legs):
                raise InputError(f"there is no leg {number}", key="holes", remedy=f"Give 1 to {len(self.legs)}.")
            if any(hole.thread for hole in holes):
                raise InputError("a folded sheet is not tapped", key="holes", remedy="Give a diameter, and use a nut.")
        profile, legs = self._fold()
        if min(z for _, z in profile) < -1e-6 or not shapely.LineString(profile).is_simple:
            remedy = "Change the bends, or start with the lowest leg."
            raise InputError("it folds below its first leg, or through itself", key="bends", remedy=remedy)
        for number, leg in enumerate(legs, 1):
            if (short := 2 * self.thickness - (leg.flat[1] - leg.flat[0])) > 0:
                remedy = f"Give it at least {math.ceil(self.legs[number - 1] + short)} mm."
                raise InputError(f"leg {number} is too short for its bends", key="legs", remedy=remedy)
            own_ports.require_room(self._flat(leg), self._own_cuts(number))
        return self

    def terminals(self) -> Mapping[str, Terminal]:
        faces = {f"face{number}": Terminal(Face, optional=True) for number in range(2, len(self.legs) + 1)}
        return {**super().terminals(), **faces}

    def size(self, site: Site) -> Sized:
        profile, legs = self._fold()
        backing = Backing((self.thickness,), material=self.material)
        faces: dict[str, Face] = {}
        cuts = [self._own_cuts(number) for number in range(1, len(legs) + 1)]
        holes = [
            (legs[number - 1].frame.point((x, y, 0.0)), legs[number - 1].frame.z, hole.drill)
            for number, listed in self.holes.items()
            for hole in listed
            for x, y in hole.centres
        ]
        for index, leg in enumerate(legs[1:], 1):
            name, is_under = f"face{index + 1}", self._bends[index - 1] > 0
            side = Frame((0.0, 0.0, -self.thickness)).flipped() if is_under else Frame()
            faces[name] = Face(frame=leg.frame @ side, backing=backing)
            if found := own_ports.foot_on(site, name):
                if leg.is_sole:
                    raise InputError("this leg is a part of its foot", key=name, remedy="Choose another face.")
                foot = replace(found[1], frame=side @ found[1].frame)
                cuts[index] += own_ports.cuts_for(found[0], foot)
                if foot.opening:
                    cuts[index].append(Cut(f"the opening under {found[0]}", outlines.disc(foot.opening)))
                    holes.append((leg.frame.origin, leg.frame.z, foot.opening))
                own_ports.require_room(self._flat(leg), cuts[index], [(found[0], foot)])
        foot = self._foot(site, legs, cuts)
        lumps = [self._weigh(index, leg, cuts[index]) for index, leg in enumerate(legs)]
        weight = Lump.total(lumps)
        site.working.result("mass", weight.mass, MASS)
        site.working.result("bend_radius", self._gauge.bend_radius, LENGTH)
        site.working.include(governing({state: self._rate(site, legs, lumps, foot, state) for state in site.states}))
        site.working.unverified("the K-factor of bends, after DIN 6935")
        site.working.warn(_NOT_RATED)
        half = self.width / 2
        extents = (
            Extent((-half, -length / 2, -self.thickness), (half, length / 2, 0.0)).out_of(leg.frame)
            for leg, length in zip(legs, self.legs, strict=True)
        )
        return Sized(
            ports={"foot": foot, **faces},
            mass=weight.mass,
            centre=weight.centre,
            extents=tuple(extents),
            dimensions=Folded(
                material=self.material, thickness=self.thickness, width=self.width, profile=profile, holes=tuple(holes)
            ),
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.parts.solids.sheet_part import add_sheet

        return add_sheet(shop, sized.dimensions)

    @property
    def _bends(self) -> tuple[float, ...]:
        return self.bends or (math.pi / 2,) * (len(self.legs) - 1)

    @property
    def _gauge(self) -> Gauge:
        return Gauge.of(self.material, self.thickness)

    def _fold(self) -> tuple[tuple[XY, ...], list[Leg]]:
        """Trace the upper side of the sheet. At a bend upwards it is the inside, so it is shorter than the leg."""
        bends, thickness = (0.0, *self._bends, 0.0), self.thickness
        corners, legs, heading = [complex(-self.legs[0] / 2, 0.0)], [], 0.0
        for length, before, after in zip(self.legs, bends, bends[1:], strict=False):
            heading += before
            way = cmath.rect(1.0, heading)
            first, last = (thickness * math.tan(max(bend, 0.0) / 2) for bend in (before, after))
            middle = corners[-1] + (length / 2 - first) * way
            corners.append(corners[-1] + (length - first - last) * way)
            start, end = ((self._gauge.bend_radius + thickness) * math.tan(abs(bend) / 2) for bend in (before, after))
            frame = Frame((0.0, *_tidy(middle)), z=(0.0, *_tidy(1j * way, 12)))
            legs.append(Leg(frame, (round(start - length / 2, 6), round(length / 2 - end, 6))))
        return tuple(map(_tidy, corners)), legs

    def _flat(self, leg: Leg) -> shapely.Polygon:
        return shapely.box(-self.width / 2, leg.flat[0], self.width / 2, leg.flat[1])

    def _own_cuts(self, number: int) -> list[Cut]:
        holes = self.holes.get(number, ())
        return [Cut(f"a hole in leg {number}", outlines.disc(each.drill, at)) for each in holes for at in each.centres]

    def _foot(self, site: Site, legs: Sequence[Leg], cuts: Sequence[Sequence[Cut]]) -> Foot:
        soles = []
        for leg, own in zip(legs, cuts, strict=True):
            if leg.is_sole:
                free = self._flat(leg).difference(shapely.union_all([outlines.traced(cut.outline) for cut in own]))
                soles.append(shapely.affinity.translate(free, 0.0, leg.frame.origin[1]))
        region = shapely.union_all(soles)
        left, front, right, back = region.bounds
        foot = Foot(
            frame=Frame((0.0, 0.0, -self.thickness)),
            low=(left, front),
            high=(right, back),
            thickness=self.thickness,
            material=self.material,
        )
        remedy = "Lengthen the first leg, or raise width."
        return own_ports.bolted_foot(
            site, foot, lambda thread: own_ports.corner_places(region, own_ports.bolt_room(thread)), remedy
        )

    def _weigh(self, index: int, leg: Leg, cuts: Sequence[Cut]) -> Lump:
        """Weigh a leg with half of each of its bends."""
        bends = (0.0, *self._bends, 0.0)[index : index + 2]
        before, after = (abs(bend) / 2 * (self._gauge.bend_radius + self.thickness / 2) for bend in bends)
        start, end = leg.flat[0] - before, leg.flat[1] + after
        shapes = [outlines.box(self.width, end - start, (0.0, (start + end) / 2)), *(cut.outline for cut in cuts)]
        whole, *voids = (outlines.weigh(shape, self.material, -self.thickness, 0.0) for shape in shapes)
        lump = Lump.total([whole, *map(outlines.removed, voids)])
        return Lump(lump.mass, leg.frame.point(lump.centre))

    def _rate(self, site: Site, legs: Sequence[Leg], lumps: Sequence[Lump], foot: Foot, state: State) -> Sizing[None]:
        section = self.width, self.thickness
        trials = [
            (abs(load.force[1]), abs(load.moment[0]), abs(load.moment[2]), abs(load.moment[1]), *section)
            for load in self._section_loads(site, legs, lumps, foot, state)
        ]
        with recording(None):
            worst = max(trials, key=lambda trial: strip_stress(*trial))
        with recording(working := Working()):
            stress = strip_stress(*worst)
        strength = self.material.at_thickness(self.thickness).yield_strength
        remedy = "Raise thickness or width, shorten its legs, or use a Bracket."
        working.at_least("yield", safety_factor(strength, max(stress, 1e-3)), state.safety, remedy=remedy)
        return working.finish(None)

    def _section_loads(
        self, site: Site, legs: Sequence[Leg], lumps: Sequence[Lump], foot: Foot, state: State
    ) -> Iterator[Wrench]:
        """Yield the load at both ends of each leg. The first leg is held at the bolts that are nearest to its bend."""
        beyond = Wrench.total(each for at, each in site.applied_loads() if not self._leg_at(legs, at))
        for index in reversed(range(len(legs))):
            leg, half = legs[index], self.legs[index] / 2
            yield beyond.into(leg.frame.moved(y=half, z=-self.thickness / 2))
            beyond += Wrench.weight(lumps[index].mass, lumps[index].centre, site.down)
            if index:
                beyond += site.received(f"face{index + 1}")[state]
                beyond += Wrench.total(each for at, each in site.applied_loads() if self._leg_at(legs, at) == index)
            start = -half if index else max((y for _, y in foot.holes if y < half), default=-half)
            yield beyond.into(leg.frame.moved(y=start, z=-self.thickness / 2))

    def _leg_at(self, legs: Sequence[Leg], point: Point) -> int:
        """Find the leg whose face is at a point. With none, return 0: the load is then taken as beyond all legs."""
        near = (index for index, leg in enumerate(legs) if math.dist(leg.frame.origin, point) < self.thickness + 1e-6)
        return next(near, 0)


def _tidy(point: complex, places: int = 6) -> XY:
    return round(point.real, places) + 0.0, round(point.imag, places) + 0.0
