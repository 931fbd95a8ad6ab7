"""The joints between members: which runs through, which are mitred, and which are cut to fit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.structures.welded_frames.analysis import Solution
from mechwright.sizing.structures.welded_frames.feet import GAUGES
from mechwright.sizing.structures.welded_frames.fit_up import (
    LEVEL,
    End,
    FitUp,
    Meeting,
    branch,
    footprint,
    land,
    leaving,
)
from mechwright.sizing.structures.welded_frames.footing import floor_normal, is_level, lay_on_plate, stand_on_plate
from mechwright.sizing.structures.welded_frames.pieces import Bar, Plate, as_axes, rectangle, rim
from mechwright.sizing.structures.welded_frames.structure import Member, as_vector
from mechwright.sizing.structures.welded_frames.trimming import can_mitre, mitred

_SHARPEST = math.radians(15)
_SHARPEST_MITRE = math.radians(50)
_ONWARD = math.cos(math.radians(125))  # a bar that leaves at a wider angle meets the other's end, not its side
_LEAST_BACKED = 0.25  # of an end's outline
_WELL_BACKED = 0.6
_HINGE = 0.4  # mm; a weld that strays less than this from a line
_SHORTEST = 5.0  # mm


def join_members(solution: Solution, safety: float) -> FitUp:
    fit_up = FitUp(solution, safety)
    for member in solution.structure.members:
        for bar in _bars_of(member, solution):
            fit_up.bars[bar.name], fit_up.members[bar.name] = bar, member
    for node in solution.structure.nodes:
        fit_up = _join_node(fit_up, node)
    for bar in fit_up.bars.values():
        if (bar.reach(-1) + bar.reach(1)).min() < _SHORTEST:
            raise InputError(
                f"nothing is left of '{bar.name}' between its joints", remedy="Lengthen it, or use smaller sections."
            )
    _refuse_clashes(fit_up)
    return fit_up


def _rank(member: Member, solution: Solution) -> tuple[float, ...]:
    """Rank a member as a host.

    A beam or a column is host to a diagonal. Otherwise the stouter is, and of equals the more nearly level.
    """
    section, rise = member.section, round(abs(float(solution.structure.axes(member)[2, 2])), 6)
    return 0.1 < rise < 0.96, -min(section.width, section.depth), -round(section.area, 3), rise


def _bars_of(member: Member, solution: Solution) -> Iterator[Bar]:
    """Yield the bars of a member. There is one, unless a stouter member runs through it."""
    structure = solution.structure
    first, *between, last = structure.stations[member.name]

    def is_interrupted_at(node: str) -> bool:
        through = [other for other in structure.meeting[node] if node not in (other.start, other.end)]
        return min(through, key=lambda other: _rank(other, solution)) is not member

    stops, axes = (
        [first, *(station for station in between if is_interrupted_at(station[1])), last],
        structure.axes(member),
    )
    for number, ((start, first_node), (end, last_node)) in enumerate(pairwise(stops), 1):
        origin = as_vector(structure.nodes[member.start] + start * axes[2] + member.shift * axes[0])
        name = f"{member.name}.{number}" if len(stops) > 2 else member.name
        yield Bar(name, member.role, origin, as_axes(axes), member.section, end - start, (first_node, last_node))


def _join_node(fit_up: FitUp, node: str) -> FitUp:
    """Try each way of arranging the joint until every end is well backed, or else take the best."""
    solution, bars = fit_up.solution, fit_up.bars_at(node)
    supported = node in solution.structure.supports
    bars.sort(key=lambda b: (supported and not is_level(b), *_rank(fit_up.members[b.name], solution)))
    ends = [End(bar.name, 2 * bar.nodes.index(node) - 1) for bar in bars if node in bar.nodes]
    through = [bar.name for bar in bars if node not in bar.nodes]
    _refuse_sharp_angles(fit_up, node, ends, through)
    if supported and not through and (normal := floor_normal(fit_up, node, ends)) is not None:
        stand_on_plate(fit_up, node, ends, normal)
        attempts: Iterator[FitUp] = iter([fit_up])
    elif through:
        branch(fit_up, node, ends, through)
        attempts = iter([fit_up])
    else:
        attempts = _corners(fit_up, node, ends)
    judged = []
    for attempt in attempts:
        meetings = [meeting for meeting in attempt.meetings if meeting.node == node and not meeting.mitre]
        judged.append((*min(((_backing(attempt, m), m.bar) for m in meetings), default=(1.0, "")), attempt))
        if judged[-1][0] >= _WELL_BACKED:
            break
    backing, worst, best = max(judged, key=lambda each: round(each[0], 6))
    if backing < _LEAST_BACKED:
        raise InputError(
            f"at '{node}', too little of the end of '{worst}' meets the other members to be welded",
            remedy="Give it a section no wider than theirs, roll it, or bring it to another node.",
        )
    if supported and node not in best.feet:
        lay_on_plate(best, node)
    return best


def _backing(fit_up: FitUp, meeting: Meeting) -> float:
    """Return the share of an end that can be welded.

    None can if it does not touch, or only along a line, as at a hinge.
    """
    backed, bar = fit_up.backed(meeting), fit_up.bars[meeting.bar]
    if (cap := fit_up.plates.get(f"{meeting.node}.cap")) and cap.clashes(bar):
        return 0.0
    points = rim(bar.section)[backed & np.roll(backed, 1) & np.roll(backed, -1)]
    if len(points) < 3 or not fit_up.touched(meeting) or np.linalg.eigvalsh(np.cov(points.T))[0] < _HINGE**2:
        return 0.0
    return float(backed.mean())


def _refuse_sharp_angles(fit_up: FitUp, node: str, ends: Sequence[End], through: Sequence[str]) -> None:
    ways = [*ends, *(End(name, end) for name in through for end in (-1, 1))]
    for first, second in combinations(ways, 2):
        if leaving(fit_up, first) @ leaving(fit_up, second) > math.cos(_SHARPEST) + 1e-9:
            raise InputError(
                f"'{first.bar}' and '{second.bar}' leave '{node}' less than 15 deg apart",
                remedy="Open the angle between them, so that the joint can be cut and welded.",
            )


def _corners(fit_up: FitUp, node: str, ends: Sequence[End]) -> Iterator[FitUp]:
    """Yield the ways to make a corner.

    First two of the stoutest members are mitred, the straightest pair first. Then each member in turn is the host.
    """
    point, bars = np.array(fit_up.solution.structure.nodes[node]), fit_up.bars
    pairs = [
        (first, second)
        for first, second in combinations(ends, 2)
        if bars[first.bar].section == bars[ends[0].bar].section
        and leaving(fit_up, first) @ leaving(fit_up, second) < math.cos(_SHARPEST_MITRE)
        and can_mitre(bars[first.bar], first.end, bars[second.bar], second.end, point)
    ]
    pairs.sort(key=lambda pair: leaving(fit_up, pair[0]) @ leaving(fit_up, pair[1]) > -0.999)
    for first, second in pairs:
        attempt = fit_up.copy()
        for one, other in ((first, second), (second, first)):
            attempt.bars[one.bar] = mitred(bars[one.bar], one.end, bars[other.bar], other.end, point)
        attempt.meetings.append(Meeting(node, *first, (second.bar,), mitre=True))
        branch(attempt, node, [end for end in ends if end not in (first, second)], [first.bar, second.bar])
        yield attempt
    for head in ends:
        _run_past(attempt := fit_up.copy(), node, head, [end for end in ends if end != head])
        yield attempt


def _run_past(fit_up: FitUp, node: str, head: End, others: Sequence[End]) -> None:
    """Run the head on far enough to take the others on its sides. Those that go onward meet a plate on its end."""
    bar, point = fit_up.bars[head.bar], np.array(fit_up.solution.structure.nodes[node])
    onward = [end for end in others if leaving(fit_up, end) @ leaving(fit_up, head) < _ONWARD]
    sideways = [end for end in others if end not in onward]
    fit_up.bars[head.bar] = replace(bar, cuts=(*bar.cuts, bar.square_cut(head.end, 5000)))
    branch(fit_up, node, sideways, [head.bar])
    beyond = max(bar.section.width, bar.section.depth) / 2 * (node in fit_up.solution.structure.supports)
    for end in sideways:
        reach = float(((point - fit_up.bars[end.bar].edge(end.end)) @ leaving(fit_up, head)).max())
        square = abs(leaving(fit_up, end) @ leaving(fit_up, head)) < LEVEL
        beyond = max(beyond, round(reach, 6) if square else round_up(reach + 5, 5))
    bar = fit_up.bars[head.bar] = replace(bar, cuts=(*bar.cuts, bar.square_cut(head.end, beyond)))
    if not onward:
        return
    axes = np.array(bar.axes) * [[head.end], [1], [head.end]]
    face = point + beyond * axes[2]
    gauge = max(_cap_gauge(fit_up, bar, fit_up.bars[end.bar]) for end in onward)
    edges = [bar.edge(head.end), *land(fit_up, onward, face + gauge * axes[2], axes[2])]
    middle, sides = footprint(np.vstack(edges), face, axes)
    width, depth = sides if sideways else (round_up(side + 2 * gauge, 5) for side in sides)
    cap = Plate(f"{node}.cap", "joint-plate", as_vector(middle), as_axes(axes), rectangle(width, depth), gauge)
    fit_up.plates[cap.name] = cap
    fit_up.meetings.append(Meeting(node, *head, (cap.name,)))
    branch(fit_up, node, onward, [cap.name, *(end.bar for end in sideways)])


def _cap_gauge(fit_up: FitUp, head: Bar, other: Bar) -> Millimetres:
    """Choose the thickness of an end plate.

    The plate carries the force in one member's wall across to the other's, as a cantilever.
    """
    stress = max(case.normal for case in fit_up.solution.stresses[fit_up.members[other.name]])
    step = max(abs(head.section.depth - other.section.depth), abs(head.section.width - other.section.width)) / 2
    strength = fit_up.solution.structure.material.at_thickness(GAUGES[-1]).yield_strength / fit_up.safety
    bent = math.sqrt(6 * stress * other.thickness * step / strength)
    return next_size(max(bent, 1.5 * max(5, head.thickness, other.thickness)), GAUGES)


def _refuse_clashes(fit_up: FitUp) -> None:
    nodes = fit_up.solution.structure.nodes
    joined = {frozenset((a.name, b.name)) for node in nodes for a, b in combinations(fit_up.bars_at(node), 2)}
    for first, second in combinations([*fit_up.bars.values(), *fit_up.plates.values()], 2):
        if frozenset((first.name, second.name)) not in joined and first.clashes(second):
            raise InputError(
                f"'{first.name}' runs into '{second.name}'",
                remedy="Move them apart, use smaller sections, or put a node where two members cross.",
            )
