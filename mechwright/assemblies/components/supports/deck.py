"""A plate that carries feet at several heights: the face of a base plate or of a bracket.

The work is done in the face's coordinates, with Z out of it. The plate is held along two lines that run along Y.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from mechwright.assemblies.components.supports.pads import (
    WELD_ROOM,
    Pad,
    Span,
    clear_span,
    pad_span,
    size_pad,
    size_pad_weld,
)
from mechwright.assemblies.graph.ports import Backing, Face
from mechwright.assemblies.graph.solver.site import Mount, Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.inputs import Force, Length, Number, Stress, Torque
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.wrench import Wrench, direction_in
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sections.section import Section

_THINNEST_PACKER: Millimetres = 3.0
_SHORT_PACKER: Millimetres = 35.0
_THICKEST_PACKER: Millimetres = 80.0  # a higher foot gets a pad on stubs
_UNDER_A_PAD: Millimetres = 80.0  # for the pad, and a spanner under its slots
_OVER_THE_PLATE: Millimetres = 15.0
_STUBS = ("SHS 40x40x4", "SHS 50x50x4", "SHS 60x60x5", "SHS 80x80x6", "SHS 100x100x8")


@formula("Safety of a stub against yield", symbol="S", method="A thin square tube, as a cantilever")
def stub_safety(R_e: Stress, N: Force, M: Torque, b: Length, t: Length) -> Number:
    return R_e / (N / (4 * (b - t) * t) + M / ((b - t) ** 2 * t))


@dataclass(frozen=True)
class Packer:
    """A block between a foot and the plate. The bolts pass through it."""

    mount: str
    frame: Frame  # of the foot
    low: tuple[float, float]
    high: tuple[float, float]
    height: Millimetres
    opening: Millimetres

    @property
    def extent(self) -> Extent:
        return Extent((*self.low, -self.height), (*self.high, 0.0)).out_of(self.frame)


@dataclass(frozen=True)
class Pedestal:
    """A pad on welded stubs. It is laid out in the coordinates of its foot, so its stubs stand beside the bolts."""

    frame: Frame
    pad: Pad
    section: Section

    @property
    def extent(self) -> Extent:
        pad, (left, right) = self.pad, self.pad.x(self.section)
        return Extent((left, pad.y[0], pad.bottom - pad.stub), (right, pad.y[1], 0.0)).out_of(self.frame)

    def weight(self, material: Material) -> Lump:
        pad, (left, right) = self.pad, self.pad.x(self.section)
        stub = 1e-9 * material.density * self.section.area * pad.stub
        plate = Lump.filling(material, Extent((left, pad.y[0], pad.bottom), (right, pad.y[1], 0.0)))
        own = Lump.total([plate, *(Lump(stub, (x, y, pad.bottom - pad.stub / 2)) for x, y in pad.points(self.section))])
        return Lump(own.mass, self.frame.point(own.centre))


@dataclass(frozen=True)
class Deck:
    plate: Pad  # its `bars` are the lines that hold it
    x: Span
    packers: tuple[Packer, ...]
    pedestals: tuple[Pedestal, ...]
    material: Material

    @property
    def extents(self) -> list[Extent]:
        (left, right), (front, back) = self.x, self.plate.y
        plate = Extent((left, front, self.plate.bottom), (right, back, self.plate.face))
        return [plate, *(each.extent for each in self.pedestals), *(each.extent for each in self.packers)]

    @property
    def weight(self) -> Lump:
        blocks = [Lump.filling(self.material, each) for each in (self.extents[0], *(p.extent for p in self.packers))]
        return Lump.total([*blocks, *(each.weight(self.material) for each in self.pedestals)])

    def face(self, frame: Frame, mounts: Sequence[Mount], *, tapped: bool) -> Face:
        """Describe the face, whose coordinates are `frame`. With `tapped`, there is no room for nuts behind it."""
        thickness, material = self.plate.thickness, self.material
        backings = {mount.name: Backing((thickness,), tapped or mount.foot.light, material) for mount in mounts}
        backings |= {each.mount: Backing((each.height, thickness), tapped, material) for each in self.packers}
        backings |= {each.pad.mounts[0]: Backing((each.pad.thickness,), material=material) for each in self.pedestals}
        border = max((each.section.width + 2 * WELD_ROOM + 20 for each in self.pedestals), default=10.0)
        return Face(
            frame=frame.moved(z=self.plate.face), backing=Backing((thickness,)), backings=backings, border=border
        )


def size_deck(
    site: Site,
    mounts: Sequence[Mount],
    carried: Sequence[Extent],
    material: Material,
    *,
    tapped: bool,
    inset: Millimetres,
    beside: Millimetres,
) -> Deck:
    """Lay a plate out under its mounts, and size it.

    Its two lines of support lie `beside` all that is on it, and `inset` from its edges.
    """
    heavy = [mount for mount in mounts if not mount.foot.light]
    if not heavy:
        raise InputError(f"only {mounts[0].name} is on it", remedy="Put the guard on a face that carries parts.")
    for mount in (mount for mount in heavy if mount.frame.z[2] < 0):
        remedy = "Turn it round, or use a WeldedFrame, which takes feet from both sides."
        raise InputError(f"{mount.name} faces away from it", remedy=remedy)
    level = _level(heavy, carried, tapped)
    packers, pedestals = [], []
    for mount in heavy:
        height = round(mount.frame.origin[2] - level, 6)
        if height > _THICKEST_PACKER or (mount.slot and tapped):
            pedestals.append(site.working.about(f"pad.{mount.name}").include(_pedestal(site, mount, level, material)))
        elif height:
            packers.append(Packer(mount.name, mount.frame, mount.foot.low, mount.foot.high, height, mount.foot.opening))
    xs = [x for mount in mounts for x in (*clear_span(mount, 0), mount.extent.low[0], mount.extent.high[0])]
    xs += [corner[0] for each in pedestals for corner in (each.extent.low, each.extent.high)]
    ys = [y for mount in mounts for y in pad_span(mount, 0.0)]
    ys += [corner[1] for each in pedestals for corner in (each.extent.low, each.extent.high)]
    on_pads = {each.pad.mounts[0] for each in pedestals}
    plate = Pad(
        mounts=tuple(mount.name for mount in mounts),
        bars=(round_down(min(xs) - beside), round_up(max(xs) + beside)),
        y=(round_down(min(ys) - WELD_ROOM), round_up(max(ys) + WELD_ROOM)),
        face=level,
        hangs=False,
        openings=tuple((m.frame.origin[:2], m.foot.opening) for m in heavy if m.foot.opening and m.name not in on_pads),
    )
    threads = [mount.thread.diameter for mount in heavy if mount.thread and tapped and mount.name not in on_pads]
    least = 1.6 * max(threads, default=0.0)  # a thread in mild steel must be this long to match its bolt
    if least and any(each.height > _SHORT_PACKER for each in packers):
        least += 5.0  # long screws come in steps of 10 mm
    plate = site.working.about("plate").include(size_pad(plate, mounts, site.states, material, least=least))
    return Deck(plate, (plate.bars[0] - inset, plate.bars[1] + inset), tuple(packers), tuple(pedestals), material)


def _level(mounts: Sequence[Mount], carried: Sequence[Extent], tapped: bool) -> Millimetres:
    """Find the highest face that clears all that is over it, and leaves no packer too thin to make."""
    heights = [round(mount.frame.origin[2], 6) for mount in mounts]
    plan = Extent.around(mount.extent for mount in mounts).grown(40.0)
    over = Extent((*plan.low[:2], -1e9), (*plan.high[:2], min(heights) + 1))
    levels = [
        *heights,
        *(each.low[2] - _OVER_THE_PLATE for each in carried if each.axis in (0, 1) and each.meets(over)),
    ]
    levels += [mount.frame.origin[2] - _UNDER_A_PAD for mount in mounts if mount.slot and tapped]
    level = min(levels)
    while thin := [height for height in heights if 1e-6 < height - level < _THINNEST_PACKER - 1e-6]:
        level = min(thin) - _THINNEST_PACKER
    return round(level, 6)


def _pedestal(site: Site, given: Mount, level: Millimetres, material: Material) -> Sizing[Pedestal]:
    frame, height = given.frame, given.frame.origin[2] - level
    own = {state: load.into(frame) for state, load in given.loads.items()}
    mount = replace(given, frame=ORIGIN, loads=own, slot=given.slot and direction_in(frame, given.slot))

    def rate(section: Section) -> Sizing[Pedestal]:
        working, (left, right), half = Working(), clear_span(mount, 0), section.width / 2
        pad = Pad(
            mounts=(mount.name,),
            bars=(round_down(left - half), round_up(right + half)),
            y=pad_span(mount, section.width),
            face=0.0,
            hangs=False,
            openings=(((0.0, 0.0), mount.foot.opening),) if mount.foot.opening else (),
        )
        pad = working.include(size_pad(pad, [mount], site.states, material))
        pad = replace(pad, stub=round(height - pad.thickness, 6))
        loads = {state: mount.loads.get(state, Wrench()) for state in site.states}
        working.about("stub").include(_rate_stubs(pad, section, loads, material))
        # The welds at the root carry the most, and those under the pad are made the same.
        root = replace(pad, face=-pad.stub)
        throat = working.about("weld").include(size_pad_weld(root, loads, section, material).with_results())
        return working.finish(Pedestal(frame, replace(pad, throat=throat), section))

    return first_that_holds(rate(named_section(name)) for name in _STUBS)


def _rate_stubs(pad: Pad, section: Section, loads: Mapping[State, Wrench], material: Material) -> Sizing[None]:
    def rate(state: State) -> Sizing[None]:
        shares = [Wrench.at((0, 0, pad.stub), *each) for each in pad.shares(section, loads[state], pad.bottom)]
        axial = max(abs(each.force[2]) for each in shares)
        moment = max(sum(map(abs, each.moment)) for each in shares)
        with recording(working := Working()):
            safety = stub_safety(material.yield_strength, max(axial, 1.0), moment, section.width, section.web)
        working.at_least("yield", safety, state.safety, remedy="Lighten the load, or use a WeldedFrame.")
        return working.finish(None)

    return governing({state: rate(state) for state in loads})
