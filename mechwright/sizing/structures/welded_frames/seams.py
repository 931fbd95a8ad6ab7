"""The welds of a frame, each sized for what its member carries at the node."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from mechwright.core.units import Megapascals, Millimetres
from mechwright.sizing.calculation.rounding import next_size
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.sections.section import BOXES
from mechwright.sizing.structures.welded_frames.fit_up import FitUp, Meeting, foot_name
from mechwright.sizing.structures.welded_frames.gussets import Gusset
from mechwright.sizing.structures.welded_frames.pieces import Bar, rim
from mechwright.sizing.structures.welded_frames.structure import Array, Vector, as_vector, unit
from mechwright.sizing.structures.welded_frames.trimming import away
from mechwright.sizing.structures.welded_frames.tube_joints import face_safety, knee_safety
from mechwright.sizing.structures.welds.group import THROATS, WeldGroup, least_throat, weld_strength

_FULL_STRENGTH = 1.2  # a throat of this many walls is as strong as the wall


class Place(StrEnum):
    END = "end"  # of a bar, on other bars
    PLATE = "plate"  # the end of a bar, on a plate
    MITRE = "mitre"
    SEAT = "seat"  # the sides of a bar that lies on a plate
    GUSSET = "gusset"


@dataclass(frozen=True)
class Join:
    """One welded joint. A mitre is welded right through, and has no throat."""

    place: Place
    node: str
    piece: str
    hosts: tuple[str, ...]  # all that it touches
    points: tuple[Vector, ...]  # on the seam
    throat: Millimetres = 0.0
    line_force: float = 0.0  # N/mm
    length: Millimetres = 0.0
    wall_safety: Computed | None = None  # of a tube's wall, if the joint loads one

    @property
    def wall_usage(self) -> float:
        return 1 / self.wall_safety if self.wall_safety else 0.0


def size_joins(fit_up: FitUp, gussets: Sequence[Gusset]) -> list[Join]:
    """Size the welds.

    Like joints of one section all get the greatest throat that any needs, so that a welder cannot mix them up.
    """
    joins = [_mitre(fit_up, meeting) if meeting.mitre else _fillet(fit_up, meeting) for meeting in fit_up.meetings]
    joins += [_seat(fit_up, node, fit_up.bars[bar]) for node, bar in fit_up.seats.items()]

    def alike(first: Join, second: Join) -> bool:
        return first.place is second.place and fit_up.bars[first.piece].section == fit_up.bars[second.piece].section

    joins = [replace(join, throat=max(other.throat for other in joins if alike(join, other))) for join in joins]
    return [*joins, *_gusset_joins(fit_up, gussets)]


def throat_strength(fit_up: FitUp) -> Computed:
    thickest = max(bar.thickness for bar in fit_up.bars.values())
    return weld_strength(fit_up.solution.structure.material.at_thickness(thickest))


def _carried(fit_up: FitUp, meeting: Meeting) -> Array:
    return fit_up.solution.carried(fit_up.members[meeting.bar], meeting.node, onward=meeting.end < 0)


def _yield_strength(fit_up: FitUp, bar: Bar) -> Megapascals:
    return fit_up.solution.structure.material.at_thickness(bar.thickness).yield_strength


def _mitre(fit_up: FitUp, meeting: Meeting) -> Join:
    bar, other = fit_up.bars[meeting.bar], fit_up.bars[meeting.hosts[0]]
    ours, theirs = away(bar, meeting.end), away(other, 2 * other.nodes.index(meeting.node) - 1)
    safety = None
    if bar.section.profile in BOXES and ours @ theirs > -0.999:
        axes = np.array(bar.axes)
        bend, loads = axes @ unit(np.cross(ours, theirs)), _carried(fit_up, meeting) @ axes.T
        safety = knee_safety(bar.section, bend, math.acos(ours @ theirs), loads, _yield_strength(fit_up, bar))
    return Join(Place.MITRE, meeting.node, bar.name, meeting.hosts, _spots(bar.edge(meeting.end)), wall_safety=safety)


def _fillet(fit_up: FitUp, meeting: Meeting) -> Join:
    """Size the fillet round an end.

    Only the stretches of the outline that have metal behind them count. A sloping end counts as a square one.
    """
    bar, backed, hosts = fit_up.bars[meeting.bar], fit_up.backed(meeting), fit_up.touched(meeting)
    outline = [(x, y) for x, y in rim(bar.section).tolist()]
    edge, loads = bar.edge(meeting.end), _carried(fit_up, meeting)
    starts = np.flatnonzero(backed & np.roll(backed, -1))
    group = WeldGroup(tuple((outline[i], outline[(i + 1) % len(outline)]) for i in starts))
    force = max(group.line_force(*map(as_vector, case)) for case in loads @ np.transpose(bar.axes))
    host, safety = fit_up.piece(hosts[0]), None
    if isinstance(host, Bar) and host.section.hollow:
        safety = face_safety(host, edge, away(bar, meeting.end), loads, _yield_strength(fit_up, host))
    place, throat = Place.END if isinstance(host, Bar) else Place.PLATE, _throat(fit_up, force, bar, host.thickness)
    spots = _spots(edge[backed])
    return Join(place, meeting.node, bar.name, tuple(hosts), spots, throat, force, group.length, safety)


def _seat(fit_up: FitUp, node: str, bar: Bar) -> Join:
    plate, (length, width) = fit_up.plates[foot_name(node)], fit_up.feet[node].footprint
    flat = plate.local(bar.edge(1))
    bearing = flat[flat[:, 2] < plate.gauge + bar.bridgeable, 1]
    sides = float(bearing.min()), max(float(bearing.max()), float(bearing.min()) + bar.section.web)
    # At a corner, the bar may stop short of the plate's far end.
    group = WeldGroup(tuple(((-length / 4, y), (length / 4, y)) for y in sides))
    forces, moments = np.split(fit_up.solution.reaction(node), 2, axis=1)
    axes = np.array(plate.axes)
    # It bears on the plate, so only a pull loads the welds.
    forces = np.minimum(forces @ axes.T, (math.inf, math.inf, 0))
    force = max(group.line_force(as_vector(f), as_vector(m)) for f, m in zip(forces, moments @ axes.T, strict=True))
    spots = tuple(map(as_vector, plate.placed(np.array([(0, y, plate.gauge) for y in (-width / 2, width / 2)]))))
    throat = _throat(fit_up, force, bar, plate.gauge)
    return Join(Place.SEAT, node, bar.name, (plate.name,), spots, throat, force, group.length)


def _gusset_joins(fit_up: FitUp, gussets: Sequence[Gusset]) -> Iterator[Join]:
    for gusset in gussets:
        plate, hosts = gusset.plate, (gusset.beam, gusset.column)
        along = 0.6 * plate.outline[1][0]
        spots = plate.placed(np.array([(*xy, z) for xy in ((along, 0), (0, along)) for z in (0, plate.gauge)]))
        throat = least_throat(min(plate.gauge, *(fit_up.bars[host].thickness for host in hosts)), plate.gauge)
        yield Join(Place.GUSSET, "", plate.name, hosts, tuple(map(as_vector, spots)), throat)


def _throat(fit_up: FitUp, line_force: float, bar: Bar, host: Millimetres) -> Millimetres:
    """Choose a throat that is enough for the load, but no more than the thinner part can use."""
    thinner, thicker = sorted((bar.thickness, host))
    useful = _FULL_STRENGTH * min(host, bar.thickness if bar.section.hollow else 0.6 * bar.thickness)
    needed = fit_up.safety * line_force / throat_strength(fit_up)
    return max(least_throat(thinner, thicker), next_size(min(needed, useful), THROATS))


def _spots(edge: Array) -> tuple[Vector, ...]:
    """Return the points of an edge that are nearest to a viewer at the front, at the left and above."""
    middle = edge.mean(axis=0)
    aims = [middle + 1e4 * np.array(way) for way in ((0, -1, 0), (-1, 0, 0), (0, 0, 1))]
    return tuple(as_vector(edge[np.linalg.norm(edge - aim, axis=1).argmin()]) for aim in aims)
