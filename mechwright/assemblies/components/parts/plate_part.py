"""A user's own part, cut from plate."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar, Self

import shapely
from pydantic import Field, model_validator

from mechwright.assemblies.components.parts import outlines, own_ports
from mechwright.assemblies.components.parts.cutouts import Hole, Place, Pockets, Size, Window, on_circle
from mechwright.assemblies.components.parts.outlines import Outline
from mechwright.assemblies.components.parts.own_ports import Cut, is_mated
from mechwright.assemblies.components.parts.welded_hub import WELD_ROOM, hub_diameter, key_cut
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Backing, Bore, Face, Foot, Seat, Terminal, port
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.inputs import Length
from mechwright.core.units import INERTIA, LENGTH, MASS, Millimetres
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.structures.mounts.welds import require_weldable, round_weld, size_fillets
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_NOT_RATED = "the plate itself is not rated for strength or stiffness; only its key, bolts and welds are"
_THINNER = "Lower thickness, or put it on a Shaft."


@dataclass(frozen=True, kw_only=True)
class Plate:
    """A plate that lies from Z = 0 upwards. A hub stands one weld's room above its top, and the rest of it below."""

    material: Material
    thickness: Millimetres
    outline: Outline
    windows: tuple[Outline, ...]
    holes: tuple[Hole, ...]
    openings: tuple[tuple[XY, Millimetres], ...]  # for what passes through a face
    bore: Bore | None
    is_keyed: bool
    hub: Millimetres  # its diameter, or 0 if the plate itself is bored
    throat: Millimetres = 0.0


class PlatePart(Component):
    """A flat part of your own: round, rectangular or any polygon. A round or rectangular one is centred on its origin.

    Ports: `bore` is at its origin, `foot` is its underside, and `face` is the middle of its top. What is not mated
    is not cut.

    >>> disc = mw.PlatePart(diameter="240 mm", thickness="10 mm", holes=[mw.Hole(thread="M6", at=("75 mm", 0))])
    """

    diameter: Size | None = Field(default=None, description="Diameter of a round plate")
    length: Size | None = Field(default=None, description="Length of a rectangular plate, along X")
    width: Size | None = Field(default=None, description="Width of a rectangular plate, along Y")
    corners: tuple[Place, ...] | None = Field(default=None, min_length=3, description="The X and Y of each corner")
    thickness: Length = Field(ge=0.5, le=200, description="Thickness of the plate")
    material: MaterialField = Field(default=PLATE_STEEL, description="Material of the plate and its hub")
    holes: tuple[Hole, ...] = Field(default=(), description="A list of Hole")
    windows: tuple[Window, ...] = Field(default=(), description="A list of Window")
    pockets: Pockets | None = Field(default=None, description="Pockets, round the rim of a round plate")
    faces: dict[str, Place] = Field(default={}, description="More faces on its top: the X and Y of each, by name")
    welded: bool = Field(default=False, description="Whether its foot is welded all round; if not, it is bolted")

    bore: ClassVar = port(Bore, optional=True)
    foot: ClassVar = port(Foot, optional=True)
    face: ClassVar = port(Face, optional=True)

    @model_validator(mode="after")
    def _can_be_cut(self) -> Self:
        shapes = [self.diameter, self.length or self.width, self.corners]
        if len([shape for shape in shapes if shape]) != 1 or (self.length is None) != (self.width is None):
            raise InputError("a plate has one outline", remedy="Give diameter, or length and width, or corners.")
        if self.pockets and not self.diameter:
            raise InputError("only a round plate has a rim for them", key="pockets", remedy="Draw them with corners.")
        for name in self.faces:
            if not re.fullmatch(r"[^\W\d_]\w*", name) or name in (*type(self).model_fields, *dir(type(self))):
                remedy = "Choose one word that is not the name of an option or a port, such as 'post'."
                raise InputError(f"'{name}' cannot be the name of a face", key="faces", remedy=remedy)
        own_ports.require_room(outlines.traced(self._outline()), list(self._own_cuts()))
        return self

    def terminals(self) -> Mapping[str, Terminal]:
        return {**super().terminals(), **{name: Terminal(Face, optional=True) for name in self.faces}}

    def size(self, site: Site) -> Sized:
        own_ports.require_one_of(site, "bore", "foot")
        turns = is_mated(site, "bore")
        places = {"face": (0.0, 0.0), **self.faces}
        feet = [found for name, at in places.items() if (found := own_ports.foot_on(site, name, at))]
        plate = self._bored(site, self._blank(feet)) if turns else self._blank(feet)
        region = outlines.traced(plate.outline)
        cuts = [*self._own_cuts(), *_mate_cuts(site, plate, feet)]
        own_ports.require_room(region, cuts, feet)
        foot = self._foot(site, region, cuts, feet)
        weight = self._weigh(plate, [*_mate_cuts(site, plate, feet), *own_ports.cuts_for("its foot", foot)])
        site.working.result("mass", weight.mass, MASS)
        site.working.warn(_NOT_RATED)
        if turns:
            site.working.result("inertia", outlines.about_z(weight), INERTIA)
            own_ports.warn_of_unbalance(site, weight)
        # A plate that lies on a face has no room for nuts under it.
        backing = Backing((self.thickness,), tapped=not turns, material=self.material)
        faces = {
            name: Face(frame=Frame((x, y, self.thickness)), backing=backing, turns_with="bore" if turns else "")
            for name, (x, y) in places.items()
        }
        bore = plate.bore or Bore(diameter=0.0, length=self.thickness)
        return Sized(
            ports={"bore": bore, "foot": foot, **faces},
            mass=weight.mass,
            centre=weight.centre,
            extents=tuple(self._extents(site, plate, region)),
            inertia={"bore": outlines.about_z(weight)},
            dimensions=plate,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.parts.solids.plate_part import add_plate

        return add_plate(shop, sized.dimensions)

    def _outline(self) -> Outline:
        if self.diameter:
            return outlines.pocketed(self.diameter, self.pockets) if self.pockets else outlines.disc(self.diameter)
        return outlines.polygon(self.corners) if self.corners else outlines.box(self.length or 0, self.width or 0)

    def _windows(self) -> tuple[Outline, ...]:
        return tuple(outlines.box(window.length, window.width, window.at) for window in self.windows)

    def _own_cuts(self) -> Iterator[Cut]:
        yield from (Cut("a window", window) for window in self._windows())
        yield from (Cut("a hole", outlines.disc(hole.outside, at)) for hole in self.holes for at in hole.centres)

    def _blank(self, feet: Sequence[tuple[str, Foot]]) -> Plate:
        return Plate(
            material=self.material,
            thickness=self.thickness,
            outline=self._outline(),
            windows=self._windows(),
            holes=self.holes,
            openings=tuple((foot.frame.origin[:2], foot.opening) for _, foot in feet if foot.opening),
            bore=None,
            is_keyed=False,
            hub=0.0,
        )

    def _bored(self, site: Site, plate: Plate) -> Plate:
        """Bore the plate itself where that serves, or else weld a hub into it."""
        seat, is_keyed = site.partner("bore", Seat), own_ports.is_keyed(site)
        # The bore takes the place of an opening in the middle.
        plate = replace(plate, openings=tuple(each for each in plate.openings if any(each[0])), is_keyed=is_keyed)
        region = outlines.traced(plate.outline)
        if not region.contains(shapely.Point(0, 0)):
            raise InputError("the bore is at X 0, Y 0, which is not on the plate", key="corners", remedy="Move them.")
        needed = site.hub("bore", self.material)[1] if is_keyed else 0.0
        is_turned = bool(self.diameter) and not (self.pockets or self.windows)
        if seat is None or not is_keyed or (is_turned and self.thickness >= needed):
            across = self.diameter if is_turned else 2 * region.exterior.distance(shapely.Point(0, 0))
            greatest = own_ports.greatest_bore(across or 0.0, keyed=is_keyed)
            bore = Bore(diameter=0.0, length=self.thickness, material=self.material, greatest=greatest)
            return replace(plate, bore=own_ports.bore_for(site, bore, _THINNER))
        remedy = "Its key needs a welded hub. Choose a steel or an aluminium alloy, or make it a TurnedPart."
        require_weldable(self.material, self.material, remedy)
        length = max(needed, self.thickness + 2 * WELD_ROOM)
        frame = Frame((0.0, 0.0, round(self.thickness + WELD_ROOM - length, 6)))
        bore = own_ports.bore_for(
            site, Bore(frame=frame, diameter=0.0, length=length, material=self.material), _THINNER
        )
        hub = site.working.about("hub").result("diameter", hub_diameter(bore.diameter), LENGTH)
        site.working.about("hub").result("length", length, LENGTH)
        top = Frame((0.0, 0.0, self.thickness))
        loads = {state: load.out_of(frame).into(top) for state, load in site.carried("bore").items()}
        walls = self.thickness, (hub - bore.diameter) / 2
        weld = size_fillets(WeldGroup.around(round_weld(hub)), loads, walls, self.material)
        throat = site.working.about("hub_weld").include(weld.with_remedy("Raise thickness, or limit the torque."))
        return replace(plate, bore=bore, hub=hub, throat=throat)

    def _foot(self, site: Site, region: shapely.Polygon, cuts: list[Cut], feet: Sequence[tuple[str, Foot]]) -> Foot:
        left, front, right, back = (round(each, 6) for each in region.bounds)
        # What passes through the middle of its face passes through its support too.
        opening = max((foot.opening for _, foot in feet if not any(foot.frame.origin)), default=0.0)
        foot = Foot(
            low=(left, front), high=(right, back), thickness=self.thickness, material=self.material, opening=opening
        )
        if not is_mated(site, "foot"):
            return foot
        if self.welded:
            return own_ports.welded_foot(site, foot, [(x, y) for x, y in region.exterior.coords[:-1]])
        taken = [*(outlines.traced(cut.outline) for cut in cuts), *(own_ports.footprint(each) for _, each in feet)]
        free = region.difference(shapely.union_all(taken))

        def places(thread: Thread) -> Sequence[XY]:
            room = own_ports.bolt_room(thread)
            return _round_places(free, self.diameter, room) if self.diameter else own_ports.corner_places(free, room)

        return own_ports.bolted_foot(site, foot, places, "Make the plate larger, or set welded=True.")

    def _weigh(self, plate: Plate, cuts: Sequence[Cut]) -> Lump:
        voids = [*plate.windows, *(cut.outline for cut in cuts)]
        voids += [outlines.disc(hole.drill, at) for hole in self.holes for at in hole.centres]
        lumps = [outlines.weigh(plate.outline, self.material, 0.0, self.thickness)]
        lumps += [outlines.removed(outlines.weigh(void, self.material, 0.0, self.thickness)) for void in voids]
        if bore := plate.bore:
            start = bore.frame.origin[2]
            if plate.hub:
                lumps.append(Lump.ring(self.material, plate.hub, bore.diameter, start, start + bore.length))
            if plate.is_keyed:
                lumps.append(key_cut(self.material, bore.diameter, start, start + bore.length))
        return Lump.total(lumps)

    def _extents(self, site: Site, plate: Plate, region: shapely.Polygon) -> Iterator[Extent]:
        left, front, right, back = (round(each, 6) for each in region.bounds)
        if self.diameter or plate.bore:
            across = self.diameter or 2 * max(math.hypot(x, y) for x, y, _ in plate.outline)
            yield Extent.round(across, 0.0, self.thickness)
        else:
            yield Extent((left, front, 0.0), (right, back, self.thickness))
        if plate.bore:
            yield from own_ports.swept(site)
            if plate.hub:
                yield Extent.round(plate.hub, plate.bore.frame.origin[2], self.thickness + WELD_ROOM)


def _mate_cuts(site: Site, plate: Plate, feet: Sequence[tuple[str, Foot]]) -> Iterator[Cut]:
    if plate.bore and site.partner("bore", Seat):
        yield Cut("its hub" if plate.hub else "its bore", outlines.disc(plate.hub or plate.bore.diameter))
    yield from (Cut("the opening under a foot", outlines.disc(size, at)) for at, size in plate.openings)
    for name, foot in feet:
        yield from own_ports.cuts_for(name, foot)


def _round_places(free: shapely.Geometry, diameter: Millimetres, room: Millimetres) -> Sequence[XY]:
    """Find the largest circle on which four bolts clear all else."""
    inside = free.buffer(-0.95 * room)  # the rim is traced in chords, which fall a little short of it
    for circle in range(int(round_down(diameter - 2 * room)), int(3 * room), -2):
        for degrees in (45, 0, 30, 60, 15, 75):
            places = on_circle(circle, 4, math.radians(degrees))
            if all(shapely.intersects_xy(inside, x, y) for x, y in places):
                return places
    return ()
