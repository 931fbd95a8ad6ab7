"""A user's own part, turned about Z."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Annotated, ClassVar, NamedTuple, Self

import shapely
from pydantic import Field, model_validator

from mechwright.assemblies.components.drives.shaft_layout import collar_diameter
from mechwright.assemblies.components.parts import outlines, own_ports
from mechwright.assemblies.components.parts.cutouts import Hole, Size, on_circle
from mechwright.assemblies.components.parts.own_ports import Cut, is_mated
from mechwright.assemblies.components.parts.welded_hub import key_cut
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import PLATE_STEEL, Backing, Bore, Face, Foot, Seat, port
from mechwright.assemblies.graph.power import Link
from mechwright.assemblies.graph.solver.joints import size_mate_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import INERTIA, MASS, Millimetres
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.standards.materials import Material, MaterialField
from mechwright.sizing.structures.mounts.welds import round_weld
from mechwright.sizing.supports.keys import ParallelKey, key_section
from mechwright.sizing.supports.shafts.line import collar_width

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

_Inside = Annotated[Length, Field(ge=0, le=6000)]
_NOT_RATED = (
    "its steps are rated against yield only, without their holes and keyways; "
    "its fatigue, its stiffness and the bending of its flanges are not rated"
)
_LEAST_SEAT: Millimetres = 8.0  # in diameter, and in length besides its collar


@formula("Safety of a round section against yield", symbol="S", method="Von Mises, with nominal stresses")
def section_safety(R_e: Stress, F: Force, M: Torque, T: Torque, D: Length, d: Length) -> Number:
    W = math.pi * (D**4 - d**4) / (32 * D)
    sigma = M / W + 4 * F / (math.pi * (D**2 - d**2))
    tau = T / (2 * W)
    return R_e / math.sqrt(sigma**2 + 3 * tau**2)


class Ring(NamedTuple):
    """A length over which neither diameter changes."""

    outside: Millimetres
    inside: Millimetres
    start: Millimetres
    end: Millimetres


@dataclass(frozen=True, kw_only=True)
class TurnedShape:
    material: Material
    rings: tuple[Ring, ...]
    holes: tuple[Hole, ...]
    bore: Bore | None
    is_keyed: bool
    seat: Seat | None = None
    hub: Bore | None = None  # that is on the seat
    key: ParallelKey | None = None  # of that hub


class TurnedPart(Component):
    """A turned part of your own, given by its steps from Z = 0.

    Ports: `bore` goes through its narrowest inside step, `foot` is its first end, `face` is its far end, and `seat`
    is its last outside step. What is not mated is not cut.

    >>> pin = mw.TurnedPart(outside=[("50 mm", "6 mm"), ("12 mm", "30 mm")], material="C45")
    """

    outside: tuple[tuple[Size, Size], ...] = Field(
        min_length=1, description="Outside steps: a list of (diameter, length)"
    )
    inside: tuple[tuple[_Inside, Size], ...] = Field(
        default=(),
        description="Inside steps: a list of (diameter, length); it is solid at a diameter of 0, and beyond the last",
    )
    material: MaterialField = Field(default=PLATE_STEEL, description="Material of the bar")
    holes: tuple[Hole, ...] = Field(default=(), description="A list of Hole, each along the axis")
    welded: bool = Field(default=False, description="Whether its foot is welded all round; if not, it is bolted")

    bore: ClassVar = port(Bore, optional=True)
    foot: ClassVar = port(Foot, optional=True)
    face: ClassVar = port(Face, optional=True)
    seat: ClassVar = port(Seat, optional=True)

    @model_validator(mode="after")
    def _can_be_turned(self) -> Self:
        if sum(length for _, length in self.inside) > sum(length for _, length in self.outside) + 1e-6:
            raise InputError("the inside is longer than the outside", key="inside", remedy="Shorten its steps.")
        _require_sound(self._rings(), list(self._own_cuts()))
        return self

    def size(self, site: Site) -> Sized:
        own_ports.require_one_of(site, "bore", "foot")
        own_ports.require_one_of(site, "face", "seat")
        shape = TurnedShape(material=self.material, rings=self._rings(), holes=self.holes, bore=None, is_keyed=False)
        if turns := is_mated(site, "bore"):
            shape = self._bored(site, shape)
        seat = self._seat(site)
        if hub := site.partner("seat", Bore):
            shape = replace(shape, seat=seat, hub=hub, key=size_mate_key(site.spin("seat"), seat, hub).dimensions)
            _require_wall_under_key(shape, seat)
        rings, cuts = shape.rings, list(self._own_cuts())
        if found := own_ports.foot_on(site, "face"):
            cuts += _under(*found, rings[-1])
        _require_sound(rings, cuts)
        foot = self._foot(site, rings, cuts)
        weight = self._weigh(shape, foot)
        site.working.result("mass", weight.mass, MASS)
        site.working.include(governing({state: self._rate(site, shape, weight, state) for state in site.states}))
        site.working.warn(_NOT_RATED)
        if turns:
            site.working.result("inertia", outlines.about_z(weight), INERTIA)
        extents = [Extent.round(ring.outside, ring.start, ring.end) for ring in rings]
        if shape.seat:
            extents.append(Extent.round(collar_diameter(seat.diameter), seat.frame.origin[2], rings[-1].end))
        face = Face(
            frame=Frame((0.0, 0.0, rings[-1].end)),
            backing=Backing((self.outside[-1][1],), tapped=True, material=self.material),
            turns_with="bore" if turns else "",
        )
        return Sized(
            ports={"bore": shape.bore or Bore(diameter=0.0, length=0.0), "foot": foot, "face": face, "seat": seat},
            mass=weight.mass,
            centre=weight.centre,
            extents=(*extents, *(own_ports.swept(site) if turns and found else ())),
            inertia={"bore": outlines.about_z(weight)},
            links=(Link("bore", "seat"),) if turns else (),
            dimensions=shape,
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.components.parts.solids.turned_part import add_turned

        return add_turned(shop, sized.dimensions)

    def _rings(self) -> tuple[Ring, ...]:
        ends = {round(z, 6) for steps in (self.outside, self.inside) for z in accumulate(each[1] for each in steps)}
        return tuple(
            Ring(_diameter_at(self.outside, start), _diameter_at(self.inside, start), start, end)
            for start, end in pairwise([0.0, *sorted(ends)])
        )

    def _own_cuts(self) -> Iterator[Cut]:
        return (Cut("a hole", outlines.disc(hole.outside, at)) for hole in self.holes for at in hole.centres)

    def _bored(self, site: Site, shape: TurnedShape) -> TurnedShape:
        pilot, is_keyed = min(ring.inside for ring in shape.rings), own_ports.is_keyed(site)
        narrow = [ring for ring in shape.rings if ring.inside == pilot]
        if any(first.end != second.start for first, second in pairwise(narrow)):
            raise InputError("its narrowest inside steps lie apart", key="inside", remedy="Leave one for the bore.")
        start, end = narrow[0].start, narrow[-1].end
        bore = Bore(
            frame=Frame((0.0, 0.0, start)),
            diameter=0.0,
            length=round(end - start, 6),
            material=self.material,
            greatest=own_ports.greatest_bore(min(ring.outside for ring in narrow), keyed=is_keyed),
            standoff=start,
            overrun=round(shape.rings[-1].end - end, 6),
        )
        bore = own_ports.bore_for(site, bore, "Shorten the bore with a wider inside step, or put it on a Shaft.")
        if site.partner("bore", Seat) is None:
            return replace(shape, bore=bore)
        if bore.diameter < pilot:
            cause = f"its narrowest inside step is {pilot:g} mm, and its seat is only {bore.diameter:g} mm"
            raise InputError(cause, key="inside", remedy="Give that step a diameter of 0, and the mate bores it.")
        reach = bore.diameter + 2.0
        if is_keyed:
            key = key_section(bore.diameter)
            reach = math.hypot(bore.diameter + 2 * key.hub_depth, key.width)
        if any(pilot < ring.inside < reach for ring in shape.rings):
            remedy = f"Make them at least {math.ceil(reach)} mm."
            raise InputError("its other inside steps do not clear the bore", key="inside", remedy=remedy)
        rings = tuple(ring._replace(inside=max(ring.inside, bore.diameter)) for ring in shape.rings)
        return replace(shape, rings=rings, bore=bore, is_keyed=is_keyed)

    def _seat(self, site: Site) -> Seat:
        """Return the seat on the last step. A set collar at the end of the step holds the hub."""
        diameter, length = self.outside[-1]
        start = round(sum(each[1] for each in self.outside[:-1]), 6)
        room = length - collar_width(diameter)
        if is_mated(site, "seat"):
            if len(self.outside) < 2 or self.outside[-2][0] <= diameter:
                remedy = "Make the step before the last one larger."
                raise InputError("the seat has no shoulder for its hub", key="outside", remedy=remedy)
            if min(diameter, room) < _LEAST_SEAT:
                remedy = f"Make it at least {_LEAST_SEAT:g} mm across and {length - room + _LEAST_SEAT:g} mm long."
                raise InputError("the last step has no room for a hub and its collar", key="outside", remedy=remedy)
        frame = Frame((0.0, 0.0, start))
        return Seat(frame=frame, diameter=diameter, length=room, material=self.material, holds_hub=True)

    def _foot(self, site: Site, rings: Sequence[Ring], cuts: Sequence[Cut]) -> Foot:
        diameter, length = self.outside[0]
        half = diameter / 2
        foot = Foot(low=(-half, -half), high=(half, half), thickness=length, material=self.material)
        if not is_mated(site, "foot"):
            return foot
        if self.welded:
            wall = half - rings[0].inside / 2
            return own_ports.welded_foot(site, replace(foot, thickness=min(length, wall)), round_weld(diameter))
        # The bolts go in from above, so they must pass all the other steps.
        core = max(ring.inside if ring.start < length else ring.outside for ring in rings)
        taken = shapely.union_all([outlines.traced(cut.outline) for cut in cuts])

        def places(thread: Thread) -> Sequence[XY]:
            room = own_ports.bolt_room(thread)
            circle = round_down(diameter - 2 * room)
            for degrees in (45, 0, 30, 60) if circle >= max(core + thread.washer_diameter + 4, 3 * room) else ():
                found = on_circle(circle, 4, math.radians(degrees))
                if not any(shapely.dwithin(taken, shapely.points(found), room)):
                    return found
            return ()

        return own_ports.bolted_foot(site, foot, places, "Make the first step a wider flange, or set welded=True.")

    def _weigh(self, shape: TurnedShape, foot: Foot) -> Lump:
        lumps = [Lump.ring(self.material, *ring) for ring in shape.rings]
        drilled = [(at, hole.drill) for hole in self.holes for at in hole.centres]
        for at, size in [*drilled, *((at, 1.1 * (foot.bolt or 0.0)) for at in foot.holes)]:
            lumps += [
                outlines.removed(outlines.weigh(outlines.disc(size, at), self.material, ring.start, ring.end))
                for ring in shape.rings
                if ring.inside <= 2 * math.hypot(*at) < ring.outside
            ]
        if shape.bore and shape.is_keyed:
            start = shape.bore.frame.origin[2]
            lumps.append(key_cut(self.material, shape.bore.diameter, start, start + shape.bore.length))
        if shape.seat:
            size, end = shape.seat.diameter, shape.rings[-1].end
            lumps.append(Lump.ring(PLATE_STEEL, collar_diameter(size), size, end - collar_width(size), end))
        return Lump.total(lumps)

    def _rate(self, site: Site, shape: TurnedShape, weight: Lump, state: State) -> Sizing[None]:
        """Rate the weakest section. Each carries all the loads that act beyond it, as a cantilever would."""
        length = shape.rings[-1].end
        loads = [(length, site.received(name)[state]) for name in ("face", "seat")]
        loads += [(point[2], wrench) for point, wrench in site.applied_loads()]
        loads.append((weight.centre[2], Wrench.weight(weight.mass, weight.centre, site.down)))
        torque = site.spin("bore").torques.get(state, 0.0) if shape.bore else 0.0
        trials = []
        for ring in shape.rings:
            beyond = Wrench.total(wrench for z, wrench in loads if z >= ring.start)
            strength = self.material.at_thickness(ring.outside).yield_strength
            for load in (beyond.into(Frame((0.0, 0.0, z))) for z in (ring.start, ring.end)):
                bending, twist = max(math.hypot(*load.moment[:2]), 1.0), max(abs(load.moment[2]), torque)
                trials.append((strength, abs(load.force[2]), bending, twist, ring.outside, ring.inside))
        with recording(None):
            worst = min(trials, key=lambda trial: section_safety(*trial))
        with recording(working := Working()):
            safety = section_safety(*worst)
        remedy = f"Enlarge the outside step of {worst[4]:g} mm, or choose a stronger material."
        working.at_least("yield", safety, state.safety, remedy=remedy)
        return working.finish(None)


def _diameter_at(steps: Sequence[tuple[float, float]], z: Millimetres) -> Millimetres:
    ends = accumulate(length for _, length in steps)
    return next((diameter for (diameter, _), end in zip(steps, ends, strict=True) if z < end - 1e-6), 0.0)


def _flat(ring: Ring) -> shapely.Geometry:
    outside = outlines.traced(outlines.disc(ring.outside))
    return outside.difference(outlines.traced(outlines.disc(ring.inside))) if ring.inside else outside


def _require_wall_under_key(shape: TurnedShape, seat: Seat) -> None:
    """Refuse a hollow seat that its keyway would all but cut through. The bore's keyway lies on the same side."""
    depth = key_section(seat.diameter).shaft_depth
    for ring in (ring for ring in shape.rings if ring.end > seat.frame.origin[2] and ring.inside):
        inside = ring.inside / 2
        if shape.bore and shape.is_keyed and ring.inside == shape.bore.diameter:
            inside += key_section(ring.inside).hub_depth
        if seat.diameter / 2 - depth - inside < depth / 2:
            remedy = "Make the last outside step larger, or the inside of it narrower."
            raise InputError("too little wall is left under the keyway of its seat", key="outside", remedy=remedy)


def _under(name: str, foot: Foot, end: Ring) -> list[Cut]:
    """List the holes that a foot needs in the far end."""
    if foot.opening > end.inside:
        remedy = f"Give it a last inside step of {foot.opening:g} mm."
        raise InputError(f"{name} needs an opening in this face", key="face", remedy=remedy)
    cuts = own_ports.cuts_for(name, foot)
    own_ports.require_room(_flat(end), cuts)
    own_ports.require_room(_flat(end._replace(inside=0.0)), [], [(name, foot)])
    return cuts


def _require_sound(rings: Sequence[Ring], cuts: Sequence[Cut]) -> None:
    """Refuse steps that leave no wall, and holes that break out of a step or pass two flanges."""
    for first, second in zip(rings, (*rings[1:], rings[-1]), strict=True):
        if max(first.inside, second.inside) + 1 > min(first.outside, second.outside):
            raise InputError(f"no wall is left near Z {first.end:g}", key="inside", remedy="Make that step narrower.")
    own_ports.require_room(_flat(max(rings)._replace(inside=0.0)), cuts)
    for cut in cuts:
        hole = outlines.traced(cut.outline)
        passed = [ring for ring in rings if _flat(ring).intersects(hole)]
        if not passed or any(first.end != second.start for first, second in pairwise(passed)):
            cause = f"{cut.name} must pass through one flange or wall, and it passes {'two' if passed else 'none'}"
            raise InputError(cause, key="holes", remedy="Move it.")
        for ring in passed:
            own_ports.require_room(_flat(ring), [cut])
