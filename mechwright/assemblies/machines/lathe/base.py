"""The base: two long beams on the floor, with three ties, and a machined pad under each foot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar

from mechwright.assemblies.components.supports.frame_rating import (
    base_plate_masses,
    floor_reactions,
    member_masses,
    rate_in_states,
)
from mechwright.assemblies.components.supports.pads import Pad, anchor_points, pad_span, share, size_pad
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.ports import Face, port
from mechwright.assemblies.graph.solver.loads import DOWN
from mechwright.assemblies.graph.solver.site import Mount, Site
from mechwright.assemblies.machines.lathe.base_body import ACROSS, BaseDimensions
from mechwright.assemblies.machines.lathe.inputs import SHARE, LatheInput
from mechwright.assemblies.machines.lathe.table_body import STEEL
from mechwright.core.frames import Frame
from mechwright.core.inputs import Force, Length, SecondMoment, Stress
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.sections.catalogue import sections
from mechwright.sizing.standards.sections.section import Profile, Section
from mechwright.sizing.structures.mounts.foot import Backing
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welded_frames.analysis import analyse
from mechwright.sizing.structures.welded_frames.inputs import SUPPORTS, WeldedFrameInput
from mechwright.sizing.structures.welded_frames.rating import Rating
from mechwright.sizing.structures.welded_frames.structure import Load, Member, Structure
from mechwright.sizing.structures.welds.group import WeldGroup

if TYPE_CHECKING:
    from mechwright.assemblies.graph.making.shop import Held, Shop

HALF_GAUGE: Millimetres = 170.0  # from the middle to each long beam
_SIDES = {"front": -HALF_GAUGE, "back": HALF_GAUGE}
_THINNEST_PAD: Millimetres = 25.0


@formula("Deflection of the base at the tool", symbol="y_base", method="Two beams, bent evenly from post to column")
def base_deflection(F_p: Force, h: Length, L: Length, E: Stress, I_x: SecondMoment) -> Length:
    return F_p * h**2 * L / (2 * E * I_x)


class Base(Component):
    """A base of rectangular tube, stiff enough between the post and the column of `head`.

    Ports: `top` takes the feet of the column, the post and the drive's stand, which lie along X in that order.
    """

    duty: LatheInput
    head: Component

    adapts: ClassVar[bool] = True

    top: ClassVar = port(Face)

    @property
    def stands(self) -> bool:
        return True

    def size(self, site: Site) -> Sized:
        working, mounts = site.working, site.mounts("top", ACROSS)
        with recording(None):
            top = min(pad.dimensions.bottom for pad in (_size_pad(site, mount) for mount in mounts))
            beam = self._choose_beam(site, top)
            pads = [self._weld_pad(site, mount, top, beam) for mount in mounts]
            plates = [_pad_mass(pad, half) for pad, half in pads]
            datum = Frame((0.0, 0.0, top - beam.depth))
            structure = _structure(beam, datum, site.states, list(zip(mounts, pads, plates, strict=True)))
            solution = analyse(structure)
            inputs = WeldedFrameInput.model_construct(material=STEEL, gussets=False)
            members = working.include(rate_in_states(Rating(inputs, solution), site.states))
        feet = Lump.total(base_plate_masses(members, structure)).at(*datum.origin)
        weight = Lump.total([Lump.total(member_masses(structure)).at(*datum.origin), feet, *plates])
        backings = {pad.mounts[0]: Backing((pad.thickness,), tapped=True, material=STEEL) for pad, _ in pads}
        xs, half = [x for x, _, _ in structure.nodes.values()], HALF_GAUGE + beam.width
        return Sized(
            ports={"top": Face(backing=Backing((_THINNEST_PAD,)), backings=backings)},
            mass=weight.mass,
            centre=weight.centre,
            extents=(Extent((min(xs) - beam.width, -half, top - beam.depth), (max(xs) + beam.width, half, top)),),
            floor=round(top - members.top + members.bottom, 6),
            reactions=floor_reactions(solution, site.states, datum, feet),
            dimensions=BaseDimensions(beam, top, tuple(pads), members),
        )

    def add_parts(self, shop: Shop, sized: Sized) -> Held:
        from mechwright.assemblies.machines.lathe.solids.base import add_base

        return add_base(shop, sized.dimensions)

    def _choose_beam(self, site: Site, top: Millimetres) -> Section:
        head = site.of(self.head)
        assert head.sized
        tool, span = head.location.origin[2] + self.duty.height - top, abs(head.sized.dimensions.column)

        def deflection(beam: Section) -> Computed:
            return base_deflection(
                self.duty.cut.passive_force, tool + beam.depth / 2, span, STEEL.elastic_modulus, beam.strong
            )

        listed = [each for each in sections(Profile.RHS) if each.depth >= 150 and each.web >= 5]
        stiff = (each for each in listed if deflection(each) <= SHARE * self.duty.accuracy)
        beam = next(stiff, max(listed, key=lambda each: each.strong))
        site.working.record(deflection(beam), result="give")
        return beam

    def _weld_pad(self, site: Site, mount: Mount, top: Millimetres, beam: Section) -> tuple[Pad, Millimetres]:
        """Make a pad as thick as its foot stands above the beams, and return it with half its width."""
        working, thickness = site.working.about(f"pad.{mount.name}"), round(mount.frame.origin[2] - top, 6)
        pad = replace(working.include(_size_pad(site, mount).with_results()), thickness=thickness)
        working.result("thickness", thickness, LENGTH)
        runs = WeldGroup(tuple(((x, pad.y[0]), (x, pad.y[1])) for x in _SIDES.values()))
        loads = {state: load.into(Frame((0.0, 0.0, top))) for state, load in mount.loads.items()}
        throat = working.about("weld").include(size_fillets(runs, loads, (thickness, beam.web), STEEL).with_results())
        half = max(round_up(mount.extent.high[0] + 10, 5), HALF_GAUGE + beam.width / 2 - 20)
        return replace(pad, throat=throat), half


def _size_pad(site: Site, mount: Mount) -> Sizing[Pad]:
    """Rate a pad as if it spanned from beam to beam, or between its outer bolts where those lie further apart."""
    assert mount.thread
    half = max(HALF_GAUGE, *(abs(x) for x, _ in anchor_points(mount)))
    pad = Pad(
        mounts=(mount.name,),
        bars=(-half, half),
        y=pad_span(mount, 0.0),
        face=mount.frame.origin[2],
        hangs=False,
        openings=(),
    )
    return size_pad(pad, [mount], site.states, STEEL, least=max(_THINNEST_PAD, 1.6 * mount.thread.diameter))


def _pad_mass(pad: Pad, half: Millimetres) -> Lump:
    return Lump.filling(STEEL, Extent((-half, pad.y[0], pad.bottom), (half, pad.y[1], pad.face)).out_of(ACROSS))


def _structure(
    beam: Section, datum: Frame, states: Sequence[State], carried: Sequence[tuple[Mount, tuple[Pad, Millimetres], Lump]]
) -> Structure:
    """Lay the members out in the coordinates of `datum`, with a case of loads for each state."""
    spans = [(-pad.y[1], -pad.y[0]) for _, (pad, _), _ in carried]
    left, right = round_down(min(spans)[0] + beam.width, 10), round_up(max(spans)[1] - beam.width / 2, 10)
    stations = {"column": left - beam.width / 2, "post": 0.0, "drive": right}
    nodes = {f"{name}-{side}": (x, y, beam.depth / 2) for name, x in stations.items() for side, y in _SIDES.items()}
    ends = {f"beam-{side}": (f"column-{side}", f"drive-{side}") for side in _SIDES}
    ends |= {f"{name}-tie": (f"{name}-front", f"{name}-back") for name in stations}

    def loads(state: State) -> Iterator[Load]:
        for (mount, _, plate), (start, end) in zip(carried, spans, strict=True):
            load = mount.loads.get(state, Wrench()).out_of(ACROSS) + Wrench.weight(plate.mass, plate.centre, DOWN)
            quarter = (end - start) / 4
            points = [(x, y) for x in (start + quarter, end - quarter) for y in _SIDES.values()]
            shares = share(points, load, datum.origin[2] + beam.depth / 2)
            for (x, y), (force, couple) in zip(points, shares, strict=True):
                yield Load("beam-front" if y < 0 else "beam-back", force, x - stations["column"], couple)

    members = tuple(Member(name, start, end, beam, "all", name) for name, (start, end) in ends.items())
    supports = dict.fromkeys(nodes, SUPPORTS["pinned"])
    return Structure(nodes, members, supports, tuple(tuple(loads(state)) for state in states), STEEL)
