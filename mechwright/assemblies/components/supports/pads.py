"""The plate under a foot. It spans two bars of a frame, which stand clear of the nuts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechwright.assemblies.graph.solver.site import Mount
from mechwright.core.frames import Frame, Point
from mechwright.core.inputs import Length, Stress, Torque
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.formula import formula, recording
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Span
from mechwright.sizing.mechanics.spread import XY, Spread
from mechwright.sizing.mechanics.states import State, governing
from mechwright.sizing.mechanics.stress import safety_factor
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.section import Section
from mechwright.sizing.structures.mounts.welds import size_fillets
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.structures.welds.group import WeldGroup

WELD_ROOM: Millimetres = 8.0  # from a plate's edge to the edge of what is welded to it
_THINNEST: Millimetres = 8.0
_SPANS_PER_SAG = 1000  # while running
_REMEDY = "Lighten the load, or choose a stronger material for the frame."


@formula("Stress in the pad", symbol="sigma", method="A strip on two supports, bent and twisted; von Mises")
def pad_stress(M: Torque, T: Torque, b: Length, t: Length) -> Stress:
    return math.sqrt((6 * M / (b * t**2)) ** 2 + 3 * (3 * T / (b * t**2)) ** 2)


@formula("Sag of the pad, at most", symbol="y", method="As if the greatest moment acted all along")
def pad_sag(M: Torque, L: Length, E: Stress, b: Length, t: Length) -> Length:
    return 1.5 * M * L**2 / (E * b * t**3)


@dataclass(frozen=True, kw_only=True)
class Pad:
    """A pad under a foot. It is in the welded frame's coordinates, in which the bars under it run along Y."""

    mounts: tuple[str, ...]
    bars: Span  # their X
    y: Span
    face: Millimetres  # the Z of the feet
    hangs: bool  # the feet are under it
    openings: tuple[tuple[XY, Millimetres], ...]
    thickness: Millimetres = _THINNEST
    stub: Millimetres = 0.0  # the height of the tubes between it and the bars
    throat: Millimetres = 0.0

    @property
    def bottom(self) -> Millimetres:
        return self.face if self.hangs else round(self.face - self.thickness, 6)

    def x(self, section: Section) -> Span:
        beyond = section.width / 2 + (WELD_ROOM if self.stub else -max(WELD_ROOM, section.root + 4))
        return self.bars[0] - beyond, self.bars[1] + beyond

    def rows(self, section: Section) -> tuple[Millimetres, ...]:
        """List the Y at which it bears on each bar."""
        inset = section.width / 2 + WELD_ROOM
        first, last = round(self.y[0] + inset), round(self.y[1] - inset)
        return (first, last) if last - first >= section.width + 30 else (round((self.y[0] + self.y[1]) / 2),)

    def points(self, section: Section) -> list[XY]:
        return [(x, y) for x in self.bars for y in self.rows(section)]

    def shares(self, section: Section, load: Wrench, level: Millimetres) -> list[tuple[Point, Point]]:
        return share(self.points(section), load, level)


def share(points: Sequence[XY], load: Wrench, level: Millimetres) -> list[tuple[Point, Point]]:
    """Share a load among points at one level, as a rigid plate would. Return the force and the couple at each."""
    spread, load = Spread.of_points(points), load.into(Frame((0.0, 0.0, level)))
    about_x, about_y = spread.hinging(load.force, load.moment)
    twist = spread.about_centroid(load.force, load.moment)[2] if len(points) == 1 else 0.0
    rest = (load.moment[0] - about_x, load.moment[1] - about_y, load.moment[2] - twist)
    couple = (about_x / len(points), about_y / len(points), twist)
    return [(force, couple) for force in spread.shares(points, load.force, rest)]


def anchor_points(mount: Mount) -> list[XY]:
    """List where a foot holds on to its pad: at its bolts, or at the corners of its weld."""
    (left, front), (right, back) = mount.foot.low, mount.foot.high
    own = mount.foot.holes or ((left, front), (right, front), (right, back), (left, back))
    return [mount.frame.point((x, y, 0.0))[:2] for x, y in own]


def clear_span(mount: Mount, axis: int) -> Span:
    """Find the stretch under a foot that no member may cross: its nuts, its slots and its opening."""
    room = (mount.thread.washer_diameter / 2 + 3 if mount.thread else 0.0) + (
        abs(mount.slot[axis]) if mount.slot else 0
    )
    places = [point[axis] + side * room for point in anchor_points(mount) for side in (-1, 1)]
    places += [mount.frame.origin[axis] + side * (mount.foot.opening / 2 + 3) for side in (-1, 1) if mount.foot.opening]
    if mount.frame.z[2] < 0:
        places += [mount.extent.low[axis] - 3, mount.extent.high[axis] + 3]
    return min(places), max(places)


def pad_span(mount: Mount, width: Millimetres) -> Span:
    """Find the stretch of Y that a pad covers, on stubs of this width."""
    slide = abs(mount.slot[1]) if mount.slot else 0.0
    low, high = clear_span(mount, 1)
    margin = 3.0 if mount.thread else WELD_ROOM
    low, high = min(low, mount.extent.low[1] - slide) - margin, max(high, mount.extent.high[1] + slide) + margin
    spare = max(0.0, width + 2 * WELD_ROOM - (high - low)) / 2
    return round_down(low - spare), round_up(high + spare)


def size_pad(
    pad: Pad, mounts: Sequence[Mount], states: Sequence[State], material: Material, *, least: Millimetres = 0.0
) -> Sizing[Pad]:
    """Choose the thinnest plate that holds."""
    bending = {state: _bending(pad, mounts, state) for state in states}
    bolts = [mount.thread for mount in mounts if mount.thread]
    lost = max((size for _, size in pad.openings), default=0.0) + 2 * max(
        (each.hole_medium for each in bolts), default=0
    )
    width = max(pad.y[1] - pad.y[0] - lost, (pad.y[1] - pad.y[0]) / 4)
    least = max([least, _THINNEST, *(0.6 * each.diameter for each in bolts)])

    def rate(thickness: Millimetres, state: State) -> Sizing[Pad]:
        working, (moment, torque), span = Working(), bending[state], pad.bars[1] - pad.bars[0]
        working.result("thickness", thickness, LENGTH)
        with recording(working):
            stress = pad_stress(max(moment, 1.0), torque, width, thickness)
            safety = safety_factor(material.at_thickness(thickness).yield_strength, stress)
            working.at_least("yield", safety, state.safety, remedy=_REMEDY)
            if state.case is Case.RUNNING:
                sag = pad_sag(moment, span, material.elastic_modulus, width, thickness)
                working.at_most("sag", sag, span / _SPANS_PER_SAG, LENGTH, remedy=_REMEDY)
        return working.finish(replace(pad, thickness=thickness))

    gauges = (float(gauge) for gauge in GAUGES if gauge >= least)
    return first_that_holds(governing({state: rate(gauge, state) for state in states}) for gauge in gauges)


def _bending(pad: Pad, mounts: Sequence[Mount], state: State) -> tuple[float, float]:
    """Find the greatest bending moment between the bars, and the torque that twists the pad about X."""
    (left, right), forces, torque = pad.bars, [], 0.0
    for mount in mounts:
        points, load = anchor_points(mount), mount.loads.get(state, Wrench())
        shares = share(points, load, pad.face)
        forces += [(x, force[2], abs(couple[1])) for (x, _), (force, couple) in zip(points, shares, strict=True)]
        torque += abs(load.moment_about((0.0, (pad.y[0] + pad.y[1]) / 2, pad.face))[0]) / 2
    places, pulls, couples = np.transpose(forces)
    near, far = np.minimum.outer(places, places), np.maximum.outer(places, places)
    moments = (near - left) * (right - far) / (right - left) @ pulls
    return float(np.abs(moments).max() + couples.sum()), torque


def size_pad_weld(pad: Pad, loads: Mapping[State, Wrench], section: Section, material: Material) -> Sizing[Millimetres]:
    under = {state: load.into(Frame((0.0, 0.0, pad.bottom))) for state, load in loads.items()}
    return size_fillets(WeldGroup(tuple(_runs(pad, section))), under, (pad.thickness, section.web), material)


def _runs(pad: Pad, section: Section) -> Iterator[tuple[XY, XY]]:
    """List the welds: round each stub, or along the two edges that lie on the bars."""
    half = section.width / 2
    if not pad.stub:
        yield from (((x, pad.y[0]), (x, pad.y[1])) for x in pad.x(section))
        return
    for x, y in pad.points(section):
        corners = [(x - half, y - half), (x + half, y - half), (x + half, y + half), (x - half, y + half)]
        yield from WeldGroup.around(corners).runs
