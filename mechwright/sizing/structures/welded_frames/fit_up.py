"""A frame's pieces while they are fitted together, and the steps that every sort of joint takes."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechwright.sizing.structures.welded_frames.analysis import Solution
from mechwright.sizing.structures.welded_frames.feet import Foot
from mechwright.sizing.structures.welded_frames.pieces import Bar, Cut, Piece, Plate
from mechwright.sizing.structures.welded_frames.structure import Array, Member, as_vector
from mechwright.sizing.structures.welded_frames.trimming import away, trimmed

TOUCHING = 1e-5  # mm
LEVEL = 1e-6  # a slope this slight is none


class End(NamedTuple):
    bar: str
    end: int  # -1 at its start, 1 at its end


@dataclass(frozen=True)
class Meeting:
    """An end that is welded to other pieces. A mitre is listed once."""

    node: str
    bar: str
    end: int
    hosts: tuple[str, ...]  # those that it may touch
    mitre: bool = False


@dataclass
class FitUp:
    """A frame's pieces, as they are fitted together node by node."""

    solution: Solution
    safety: float
    bars: dict[str, Bar] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)  # by bar
    plates: dict[str, Plate] = field(default_factory=dict)
    feet: dict[str, Foot] = field(default_factory=dict)  # by node
    meetings: list[Meeting] = field(default_factory=list)
    seats: dict[str, str] = field(default_factory=dict)  # by node: the bar that lies on its plate

    def piece(self, name: str) -> Piece:
        return self.bars.get(name) or self.plates[name]

    def bars_at(self, node: str) -> list[Bar]:
        """List the bars that end at a node, and any that runs through it."""
        structure = self.solution.structure
        point = np.array(structure.nodes[node])
        near = (bar for bar in self.bars.values() if self.members[bar.name] in structure.meeting[node])
        return [bar for bar in near if -1 < bar.local(point)[2] < bar.span + 1]

    def backed(self, meeting: Meeting) -> NDArray[np.bool_]:
        """Return, for each point round an end, whether there is something to weld it to."""
        edge, hosts = self.bars[meeting.bar].edge(meeting.end), map(self.piece, meeting.hosts)
        return np.asarray(np.any([host.gap(edge) <= host.bridgeable for host in hosts], axis=0))

    def touched(self, meeting: Meeting) -> list[str]:
        edge = self.bars[meeting.bar].edge(meeting.end)
        return [host for host in meeting.hosts if meeting.mitre or self.piece(host).gap(edge).min() < TOUCHING]

    def copy(self) -> "FitUp":
        twin = copy(self)
        vars(twin).update({key: copy(value) for key, value in vars(self).items() if isinstance(value, dict | list)})
        return twin


def foot_name(node: str) -> str:
    return f"{node}.plate"


def leaving(fit_up: FitUp, end: End) -> Array:
    return away(fit_up.bars[end.bar], end.end)


def branch(fit_up: FitUp, node: str, ends: Sequence[End], hosts: Sequence[str]) -> None:
    """Cut each end in turn to the hosts, and to the ends before it."""
    hosts = list(hosts)
    for name, end in ends:
        fit_up.bars[name] = trimmed(fit_up.bars[name], end, [fit_up.bars[h] for h in hosts if h in fit_up.bars])
        fit_up.meetings.append(Meeting(node, name, end, tuple(hosts)))
        hosts.append(name)


def land(fit_up: FitUp, ends: Sequence[End], on: Array, normal: Array) -> list[Array]:
    """Cut these ends to a plane, and return their edges."""
    for name, _ in ends:
        fit_up.bars[name] = fit_up.bars[name].cut(Cut(as_vector(-normal), float(-normal @ on)))
    return [fit_up.bars[name].edge(end) for name, end in ends]


def footprint(points: Array, origin: Array, axes: Array) -> tuple[Array, tuple[float, float]]:
    """Return the middle and the sides of the rectangle round these points, in the plane through `origin`."""
    flat = (points - origin) @ axes[:2].T
    width, depth = np.round(np.ptp(flat, axis=0), 6).tolist()
    return origin + (flat.min(axis=0) + flat.max(axis=0)) / 2 @ axes[:2], (width, depth)
