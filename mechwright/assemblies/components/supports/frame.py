"""A welded frame of square tube, built round what it carries."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar

from pydantic import Field

from mechwright.assemblies.components.supports.frame_layout import SHEET, Brief, Layout, lay_out, pad_extent
from mechwright.assemblies.components.supports.pads import WELD_ROOM, Pad, size_pad_weld
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Backing, Face, Terminal, port
from mechwright.assemblies.graph.solver.loads import DOWN
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Count, Frequency, Length
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.standards.sections.catalogue import SectionField, family_of, sections
from mechwright.sizing.standards.sections.section import Profile, Section

if TYPE_CHECKING:
    from mechwright.assemblies.components.supports.frame_rating import RatedFramework
    from mechwright.assemblies.graph.making.shop import Held, Shop
    from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions

_NARROWEST: Millimetres = 40.0
_THINNEST_WALL: Millimetres = 3.0
_SHELF_PITCH: Millimetres = 500.0  # where nothing that it carries says otherwise
_WAYS = (ORIGIN, Frame(x=(0.0, 1.0, 0.0)))  # the crossbars run along the machine's Y, or along its X


@dataclass(frozen=True)
class WeldedFrameDimensions:
    way: Frame  # the frame's own coordinates
    layout: Layout
    floor: Millimetres
    material: Material
    has_top_plate: bool
    is_anchored: bool
    anchors: tuple[str, ...]  # the thread at each foot
    members: FrameworkDimensions = field(compare=False)
    foot_loads: tuple[tuple[str, float, float, float], ...] = field(compare=False)  # greatest push, pull and shear


class WeldedFrame(Component):
    """A frame of square tube on four legs. It puts a pad under each foot, at that foot's height.

    Ports: `top` takes any number of feet, and so does each of `shelf`, `shelf2` and so on.

    >>> base = mw.WeldedFrame(height="800 mm", anchored=True)
    """

    height: Length | None = Field(
        default=None, ge=100, le=15_000, description="Height of the top; left out, the lowest"
    )
    length: Length = Field(default=0.0, ge=0, le=20_000, description="Least length, along X")
    width: Length = Field(default=0.0, ge=0, le=20_000, description="Least width, along Y")
    shelves: Count = Field(default=0, ge=0, le=3, description="Number of shelves under the top")
    top_plate: bool = Field(default=False, description="Whether a sheet covers the whole top")
    section: SectionField = Field(
        default=Profile.SHS, description='Section, such as "SHS 60x60x4"; left out, it is sized'
    )
    material: MaterialField = Field(default=PLATE_STEEL, description="A steel that can be welded")
    max_deflection: Length | None = Field(
        default=None, gt=0, le=100, description="Permitted deflection; left out, 1/500 of its size"
    )
    min_frequency: Frequency | None = Field(default=None, gt=0, le=500, description="Least first natural frequency")
    anchored: bool = Field(
        default=True, description="Whether it is anchored; if not, it must stand by its own weight in every load case"
    )

    adapts: ClassVar[bool] = True

    top: ClassVar = port(Face)

    @property
    def stands(self) -> bool:
        return True

    def terminals(self) -> Mapping[str, Terminal]:
        names = ["shelf", "shelf2", "shelf3"][: self.shelves]
        return {**super().terminals(), **{name: Terminal(Face, optional=False) for name in names}}

    def attitude(self, face: str) -> Frame:
        return Frame((0.0, 0.0, -_SHELF_PITCH * list(self.terminals()).index(face)))

    def size(self, site: Site) -> Sized:
        from mechwright.assemblies.components.supports.frame_rating import (
            choose_framework,
        )  # it loads scipy, which is slow

        for name in (name for name in self.terminals() if not site.machine.mate_at(self.port(name))):
            raise InputError("it carries nothing", key=name, remedy="Mate a foot with it, or lower shelves.")
        rated = site.working.include(choose_framework(self, site.states, self._trials(site)))
        trial, layout = rated.trial, rated.trial.layout
        site.working.result("section", layout.section.name)
        sides = [span[1] - span[0] + layout.section.width for span in (layout.x, layout.y)]
        for name, side in zip(("length", "width"), sides if trial.way == ORIGIN else sides[::-1], strict=True):
            site.working.result(name, side, LENGTH)
        site.working.result("height", layout.levels[0].top - trial.floor, LENGTH)
        return self._sized(rated, self._weld_pads(site, trial))

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.supports.solids.frame import add_framework

        return add_framework(shop, sized.dimensions)

    def _sections(self, site: Site) -> list[Section]:
        if family_of(self.section) is not Profile.SHS:
            raise InputError(
                "this frame is made of square tube", key="section", remedy='Give one such as "SHS 60x60x4".'
            )
        if isinstance(self.section, Section):
            return [self.section]
        last = site.at_least.dimensions.layout.section if site.at_least else None
        stout = (each for each in sections(Profile.SHS) if each.width >= _NARROWEST and each.web >= _THINNEST_WALL)
        return [each for each in stout if not last or (each.area >= last.area and each.width >= last.width)]

    def _trials(self, site: Site) -> Iterator[Trial]:
        """Yield a layout for each section, lightest first, with the crossbars the way that takes less tube."""
        briefs = [(way, self._brief(site, way)) for way in _WAYS]
        refusals, is_first = [], True
        for section in self._sections(site):
            found = []
            for way, brief in briefs:
                try:
                    found.append((*lay_out(brief, section), way, brief))
                except InputError as refusal:
                    refusals.append(refusal)
            if found:
                layout, pads, way, brief = min(found, key=lambda each: (_clashes(each[0], each[3]), _steel(each[0])))
                yield Trial(
                    way, brief, layout, tuple(pads), self._floor(site, layout), self.top_plate, _applied(site, way)
                )
                is_first = False
        if is_first:
            raise refusals[0]

    def _brief(self, site: Site, way: Frame) -> Brief:
        size = (self.length, self.width)
        return Brief(
            mounts={name: site.mounts(name, way) for name in self.terminals()},
            carried=[extent.into(way) for extent in site.carried_room()],
            standing=[
                (each.label, extent.into(way)) for each, extent in site.others() if each.stands and not each.adapts
            ],
            states=site.states,
            material=self.material,
            least_size=size if way == ORIGIN else size[::-1],
        )

    def _floor(self, site: Site, layout: Layout) -> Millimetres:
        wanted = self._wanted_floor(layout)
        return wanted if site.floor is None else min(wanted, site.floor)

    def _wanted_floor(self, layout: Layout) -> Millimetres:
        top = layout.levels[0].top
        if self.height and self.height < top - layout.highest_floor - 1e-6:
            remedy = f"Give at least {top - layout.highest_floor:g} mm, or leave it out."
            raise InputError("what is under the top does not fit above the floor", key="height", remedy=remedy)
        return round(top - self.height, 6) if self.height else layout.highest_floor

    def _weld_pads(self, site: Site, trial: Trial) -> Layout:
        levels, section = [], trial.layout.section
        for sizing in trial.pads:
            site.working.about(_pad_name(sizing.dimensions)).include(sizing)
        for level in trial.layout.levels:
            pads = []
            for number, pad in enumerate(level.pads):
                loads = {state: trial.loads(state)[level.name, number] for state in site.states}
                weld = size_pad_weld(pad, loads, section, self.material).with_results()
                pads.append(replace(pad, throat=site.working.about(f"{_pad_name(pad)}.weld").include(weld)))
            levels.append(replace(level, pads=tuple(pads)))
        return replace(trial.layout, levels=tuple(levels))

    def _sized(self, rated: RatedFramework, layout: Layout) -> Sized:
        trial, section = rated.trial, layout.section
        faces, extents = {}, []
        half = section.width / 2
        for level in layout.levels:
            faces[level.name] = Face(
                frame=Frame((0.0, 0.0, level.top + SHEET)),
                backing=Backing((SHEET,), tapped=True, material=self.material),
                backings={
                    name: Backing((pad.thickness,), material=self.material) for pad in level.pads for name in pad.mounts
                },
                border=section.width + 2 * WELD_ROOM + 20,
            )
            extents += [pad_extent(pad, section, level.top) for pad in level.pads]
            low, high = (layout.x[0] - half, layout.y[0] - half), (layout.x[1] + half, layout.y[1] + half)
            extents.append(Extent((*low, level.top - section.depth), (*high, level.top)))
        dimensions = WeldedFrameDimensions(
            trial.way,
            layout,
            trial.floor,
            self.material,
            self.top_plate,
            self.anchored,
            rated.anchors,
            rated.members,
            rated.foot_loads,
        )
        return Sized(
            ports=faces,
            mass=rated.weight.mass,
            centre=trial.way.point(rated.weight.centre),
            extents=tuple(extent.out_of(trial.way) for extent in extents),
            floor=self._wanted_floor(layout),
            reactions={state: reaction.out_of(trial.way) for state, reaction in rated.reactions.items()},
            dimensions=dimensions,
        )


@dataclass(frozen=True)
class Trial:
    """A frame of one section, laid out and not yet rated."""

    way: Frame
    brief: Brief
    layout: Layout
    pads: tuple[Sizing[Pad], ...]
    floor: Millimetres
    has_top_plate: bool
    applied: Wrench  # to the frame itself; it is shared over the top

    def plates(self) -> dict[tuple[str, int], Lump]:
        """Weigh the pads, by level and number, and the sheet of each level as number -1."""
        from mechwright.assemblies.components.supports.frame_sheet import sheet_outlines

        density, found = self.brief.material.density * 1e-9, {}
        for level in self.layout.levels:
            for number, pad in enumerate(level.pads):
                (left, right), (front, back) = pad.x(self.layout.section), pad.y
                area = (right - left) * (back - front) - sum(math.pi / 4 * size**2 for _, size in pad.openings)
                centre = ((left + right) / 2, (front + back) / 2, pad.bottom + pad.thickness / 2)
                found[level.name, number] = Lump(density * area * pad.thickness, centre)
            sheets = sheet_outlines(self.layout, level, whole=self.has_top_plate and level.name == "top")
            lumps = [
                Lump(density * SHEET * each.area, (each.centroid.x, each.centroid.y, level.top)) for each in sheets
            ]
            found[level.name, -1] = Lump.total(lumps) if lumps else Lump(0.0)
        return found

    def loads(self, state: State) -> dict[tuple[str, int], Wrench]:
        loads = {key: Wrench.weight(lump.mass, lump.centre, DOWN) for key, lump in self.plates().items()}
        loads["top", -1] += self.applied
        for level in self.layout.levels:
            numbers = {name: number for number, pad in enumerate(level.pads) for name in pad.mounts}
            for mount in self.brief.mounts[level.name]:
                loads[level.name, numbers.get(mount.name, -1)] += mount.loads.get(state, Wrench())
        return loads


def _applied(site: Site, way: Frame) -> Wrench:
    return Wrench.total(wrench for _, wrench in site.applied_loads()).into(way)


def _clashes(layout: Layout, brief: Brief) -> int:
    """Count the wheels that may hit a pad or its stubs."""
    pads = [pad_extent(pad, layout.section, level.top) for level in layout.levels for pad in level.pads]
    return sum(pad.meets(each) for pad in pads for each in brief.carried if each.axis in (0, 1))


def _steel(layout: Layout) -> float:
    """Return the volume of the bars and the pads."""
    pads = (pad for level in layout.levels for pad in level.pads)
    plates = sum((pad.bars[1] - pad.bars[0]) * (pad.y[1] - pad.y[0]) * pad.thickness for pad in pads)
    return layout.bar_length * layout.section.area + plates


def _pad_name(pad: Pad) -> str:
    return f"pad.{pad.mounts[0]}"
