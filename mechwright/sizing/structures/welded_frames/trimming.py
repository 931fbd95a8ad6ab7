"""The cuts that fit the end of one bar to the pieces that it meets."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mechwright.sizing.structures.welded_frames.pieces import Bar, Cut, Saddle, Slot, rim
from mechwright.sizing.structures.welded_frames.structure import Array, as_vector, unit

_EARS = 0.3  # of the radius; a saddle's points are cut off this far from the other tube's axis
_LEAST_TONGUE = 0.2  # of a section's outline; less is not worth coping for
_IN_LINE = 0.05
_SAME = 1e-6


def away(bar: Bar, end: int) -> Array:
    """Return the direction in which a bar leaves the node at this end."""
    return np.array([-end * part for part in bar.axes[2]])


def trimmed(bar: Bar, end: int, hosts: Sequence[Bar]) -> Bar:
    """Cut back to each host that it would run into."""
    left = [host for host in hosts if math.hypot(*np.cross(bar.axes[2], host.axes[2])) > _IN_LINE]
    while host := next((host for host in left if bar.clashes(host)), None):
        left.remove(host)
        bar = bar.cut(_cut_against(host, away(bar, end), bar.nodes[end > 0]))
    return _simplified(bar, end)


def can_mitre(first: Bar, first_end: int, second: Bar, second_end: int, node: Array) -> bool:
    """Return whether each is the other's mirror image in the plane between them."""
    if first.section != second.section:
        return False
    normal = unit(away(first, first_end) - away(second, second_end))
    ours, theirs = (_corners(bar, end) for bar, end in ((first, first_end), (second, second_end)))
    ours -= 2 * np.outer((ours - node) @ normal, normal)
    apart = np.cross(ours[:, None] - theirs, second.axes[2])
    return first.section.round or bool((np.linalg.norm(apart, axis=2).min(axis=1) < 1e-3).all())


def mitred(bar: Bar, end: int, other: Bar, other_end: int, node: Array) -> Bar:
    normal = unit(away(other, other_end) - away(bar, end))
    return bar.cut(Cut(as_vector(normal), float(normal @ node), mitred=True))


def _corners(bar: Bar, end: int) -> Array:
    return bar.placed(np.array([(x, y, bar.span * (end > 0)) for x, y, _ in bar.section.corners]))


def _cut_against(host: Bar, leaving: Array, node: str) -> Cut:
    """Return the cut against the side of the host by which the bar's line leaves it."""
    axes, origin, section = np.array(host.axes), np.array(host.origin), host.section
    across = axes[:2] @ leaving
    if section.round:
        outward = unit(across @ axes[:2])
        bends = (c for c in host.cuts if c.mitred and host.nodes[c.end > 0] == node and abs(c.normal[2]) < 1 - _SAME)
        mitre = next((cut.seen_from(-axes @ origin, axes.T) for cut in bends), None)
        saddle = Saddle(host.origin, host.axes[2], section.root, mitre)
        return Cut(as_vector(-outward), float(-outward @ origin) - _EARS * section.root, saddle=saddle)
    faces = [section.bounds[int(across[axis] > 0)][axis] for axis in (0, 1)]
    axis = int(abs(across[1] / faces[1]) > abs(across[0] / faces[0]) - _SAME)
    sense = 1 if across[axis] > 0 else -1
    inward, aside = -sense * axes[axis], float(axes[1 - axis] @ origin)
    slot = None
    if recess := section.recess(axis, sense):
        floor = float(inward @ origin) - sense * recess.floor
        slot = Slot(as_vector(axes[1 - axis]), aside + recess.low, aside + recess.high, floor)
    return Cut(as_vector(inward), float(inward @ origin) - sense * faces[axis], slot)


def _simplified(bar: Bar, end: int) -> Bar:
    """Return the bar without tongues too small to matter, and without cuts that take nothing off."""
    points, others = rim(bar.section), [cut for cut in bar.cuts if cut.end != end]
    cuts = [cut for cut in bar.cuts if cut.end == end]
    for index, cut in enumerate(cuts):
        reach = np.min([each.reach(points) for each in cuts], axis=0)
        if cut.slot and (reach > (plain := replace(cut, slot=None)).reach(points) + _SAME).mean() < _LEAST_TONGUE:
            cuts[index] = plain
    for index, cut in enumerate(cuts):
        if cut.slot and (cut.reach(points) > cut.furthest.reach(points) - _SAME).all():
            cuts[index] = cut.furthest  # the whole bar passes between the flanges
    for cut in cuts[::-1]:
        rest = [each for each in cuts if each is not cut]
        # A tongue on the skew holds metal that no fibre leads to.
        bounds = [each.furthest if each.slot and abs(each.slot.across[2]) > _SAME else each for each in rest]
        if rest and (np.min([each.reach(points) for each in bounds], axis=0) <= cut.reach(points) + _SAME).all():
            cuts = rest
    return replace(bar, cuts=(*others, *cuts))
