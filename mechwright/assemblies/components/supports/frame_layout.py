"""The members and pads of a frame, laid out round what it carries.

The work is done in the frame's own coordinates, in which its crossbars run along Y.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from mechwright.assemblies.components.supports.pads import WELD_ROOM, Pad, Span, clear_span, pad_span, size_pad
from mechwright.assemblies.graph.solver.site import Mount
from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres
from mechwright.sizing.calculation.result import Sizing
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.standards.sections.section import Section

SHEET: Millimetres = 5.0  # that guards stand on
_OVER_THE_BARS: Millimetres = 30.0  # the least room under anything that hangs below its feet
_CLEAR: Millimetres = 10.0
_SHORTEST_STUB: Millimetres = 30.0
_BETWEEN_BARS: Millimetres = 30.0  # a welder needs this
_UNDER_THE_BARS: Millimetres = 60.0  # for the base plates and the anchors' nuts


@dataclass(frozen=True)
class Level:
    """The top or a shelf: a ring with crossbars."""

    name: str
    top: Millimetres  # of its bars
    bars: tuple[Millimetres, ...]  # the X of each, with the ring's two sides
    pads: tuple[Pad, ...]
    light: tuple[Extent, ...]  # the outlines of guards
    passing: tuple[Extent, ...]  # what goes through it


@dataclass(frozen=True)
class Layout:
    section: Section
    x: Span  # of the middles of the ring's members
    y: Span
    levels: tuple[Level, ...]
    highest_floor: Millimetres

    @property
    def bar_length(self) -> Millimetres:
        (left, right), (front, back) = self.x, self.y
        return sum(2 * (right - left) + len(level.bars) * (back - front) for level in self.levels)


@dataclass(frozen=True, kw_only=True)
class Brief:
    """The loads that a welded frame must carry, and the room that it must leave free."""

    mounts: Mapping[str, Sequence[Mount]]  # by level
    carried: Sequence[Extent]  # of the components that it carries, without the guards
    standing: Sequence[tuple[str, Extent]]  # of those that stand on the floor themselves, by name
    states: Sequence[State]
    material: Material
    least_size: tuple[Millimetres, Millimetres]


def lay_out(brief: Brief, section: Section) -> tuple[Layout, list[Sizing[Pad]]]:
    """Lay a frame out for one section. Also return the working of its pads."""
    tops = {name: _first_level(mounts) for name, mounts in brief.mounts.items()}
    for _ in range(6):  # the level sets what passes through it, which sets the pads, whose thickness sets the level
        layout, rated = _at_levels(brief, section, tops)
        found = {level.name: _top(brief, level, min(tops[level.name], level.top)) for level in layout.levels}
        if found == tops:
            break
        tops = found
    _refuse_clashes(layout)
    _require_headroom(layout, brief)
    return layout, rated


def _heavy(mounts: Sequence[Mount]) -> list[Mount]:
    return [mount for mount in mounts if not mount.foot.light]


def _first_level(mounts: Sequence[Mount]) -> Millimetres:
    if not _heavy(mounts):
        raise InputError(f"only {mounts[0].name} is on this face", remedy="Put the guard on a face that carries parts.")
    return min(round(mount.frame.origin[2], 6) for mount in _heavy(mounts))


def _top(brief: Brief, level: Level, ceiling: Millimetres) -> Millimetres:
    """Find the highest level at which the bars clear all, and each pad lies on them or on stubs that can be welded."""
    feet = min(pad.face for pad in level.pads)
    dips = [each.low[2] - _OVER_THE_BARS for each in brief.carried if _dips(each, feet)]
    top = min(ceiling, *(pad.bottom for pad in level.pads), *(round_down(dip) for dip in dips))
    while short := [pad.bottom for pad in level.pads if 1e-6 < pad.bottom - top < _SHORTEST_STUB - 1e-6]:
        top = min(short) - _SHORTEST_STUB
    return round(top, 6)


def _dips(extent: Extent, feet: Millimetres) -> bool:
    """Tell a wheel that reaches below the feet, which the bars pass under, from a shaft that goes between them."""
    return extent.axis in (0, 1) and extent.middle[2] > feet


def _at_levels(brief: Brief, section: Section, tops: Mapping[str, Millimetres]) -> tuple[Layout, list[Sizing[Pad]]]:
    width = section.width
    passing = {
        name: [
            each for each in brief.carried if each.low[2] < top + _CLEAR - 1e-6 and each.high[2] > top - width - _CLEAR
        ]
        for name, top in tops.items()
    }
    gaps = {name: _gaps(_heavy(brief.mounts[name]), passing[name], width) for name in tops}
    x, y = _ring(brief, width, gaps, passing, max(tops.values()))
    levels = []
    rated: list[Sizing[Pad]] = []
    for name, top in tops.items():
        bars = _bars(gaps[name], x, width)
        rated += (sized := _size_pads(list(_pads(_heavy(brief.mounts[name]), bars, width)), brief))
        pads = [replace(each.dimensions, stub=max(0.0, round(each.dimensions.bottom - top, 6))) for each in sized]
        light = tuple(mount.extent for mount in brief.mounts[name] if mount.foot.light)
        levels.append(Level(name, top, bars, tuple(pads), light, tuple(passing[name])))
    lowest = min(
        min(tops.values()) - width - _UNDER_THE_BARS, *(each.low[2] - _OVER_THE_BARS for each in brief.carried)
    )
    height = round_up(max(tops.values()) - lowest, 5)
    return Layout(section, x, y, tuple(levels), round(max(tops.values()) - height, 6)), rated


def _gaps(mounts: Sequence[Mount], passing: Sequence[Extent], width: Millimetres) -> list[Span]:
    """List the stretches of X that the crossbars leave open."""
    spans = [clear_span(mount, 0) for mount in mounts]
    spans += [(each.low[0] - _CLEAR, each.high[0] + _CLEAR) for each in passing]
    merged: list[Span] = []
    for low, high in sorted((round_down(low), round_up(high)) for low, high in spans):
        if merged and low - merged[-1][1] < width:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def _ring(
    brief: Brief, width: Millimetres, gaps: Mapping[str, list[Span]], passing: Mapping[str, list[Extent]], top: float
) -> tuple[Span, Span]:
    half = width / 2
    xs = [x for spans in gaps.values() for low, high in spans for x in (low - half, high + half)]
    ys = [
        y
        for found in passing.values()
        for each in found
        for y in (each.low[1] - _CLEAR - half, each.high[1] + _CLEAR + half)
    ]
    for mount in (mount for mounts in brief.mounts.values() for mount in mounts):
        if mount.foot.light:  # its sheet must reach the middle of the ring
            xs += [mount.extent.low[0], mount.extent.high[0]]
            past_legs = 0.0 if mount in brief.mounts["top"] else half + _CLEAR
            ys += [mount.extent.low[1] - past_legs, mount.extent.high[1] + past_legs]
        else:
            low, high = pad_span(mount, width)
            ys += [low - half - _BETWEEN_BARS + WELD_ROOM, high + half + _BETWEEN_BARS - WELD_ROOM]
    # A guard takes in the pads under it. If the ring took the place of their bars, each would keep widening the other.
    for name in (name for name, mounts in brief.mounts.items() if any(mount.foot.light for mount in mounts)):
        first, last = gaps[name][0][0] - round_up(half), gaps[name][-1][1] + round_up(half)
        xs += [first - width - _BETWEEN_BARS] if min(xs) < first else []
        xs += [last + width + _BETWEEN_BARS] if max(xs) > last else []
    # The legs, with their base plates, stand outside all that is under the frame.
    inside = Extent((min(xs), min(ys), -math.inf), (max(xs), max(ys), top)).grown(width)
    below = [(each, half + _CLEAR) for each in brief.carried if each.low[2] < top - width]
    if any(each.meets(inside) for _, each in brief.standing):
        below += [(each, half + _UNDER_THE_BARS) for _, each in brief.standing]
    for extent, room in below:
        xs += [extent.low[0] - room, extent.high[0] + room]
        ys += [extent.low[1] - room, extent.high[1] + room]
    return _at_least(xs, brief.least_size[0] - width), _at_least(ys, brief.least_size[1] - width)


def _at_least(places: Sequence[float], size: Millimetres) -> Span:
    low, high = min(places), max(places)
    length = round_up(max(size, round_up(high) - round_down(low)), 5)
    start = min(round_down(low), round((low + high - length) / 2))
    return start, start + max(length, round_up(high - start, 5))


def _bars(gaps: Sequence[Span], ring: Span, width: Millimetres) -> tuple[Millimetres, ...]:
    """Put a bar at each side of each gap. Two that would crowd each other become one."""
    half, pitch = round_up(width / 2), width + _BETWEEN_BARS
    bars = []
    if gaps[0][0] - half - ring[0] >= pitch:
        bars.append(gaps[0][0] - half)
    for (_, start), (end, _) in pairwise(gaps):
        bars += [start + half, end - half] if end - start - 2 * half >= pitch else [(start + end) / 2]
    if ring[1] - gaps[-1][1] - half >= pitch:
        bars.append(gaps[-1][1] + half)
    return ring[0], *bars, ring[1]


def _pads(
    mounts: Sequence[Mount], bars: Sequence[Millimetres], width: Millimetres
) -> Iterator[tuple[Pad, list[Mount]]]:
    """Give each foot a pad. Feet at one height share one, where theirs would overlap."""
    found: list[tuple[Pad, list[Mount]]] = []
    for mount in sorted(mounts, key=lambda each: pad_span(each, width)):
        low, high = clear_span(mount, 0)
        x, y, z = mount.frame.origin
        pad = Pad(
            mounts=(mount.name,),
            bars=(max(bar for bar in bars if bar < low), min(bar for bar in bars if bar > high)),
            y=pad_span(mount, width),
            face=round(z, 6),
            hangs=mount.frame.z[2] < 0,
            openings=(((x, y), mount.foot.opening),) if mount.foot.opening else (),
        )
        for index, (other, others) in enumerate(found):
            if (other.bars, other.face, other.hangs) == (pad.bars, pad.face, pad.hangs) and pad.y[0] < other.y[
                1
            ] + _CLEAR:
                span = other.y[0], max(other.y[1], pad.y[1])
                both = replace(other, mounts=other.mounts + pad.mounts, y=span, openings=other.openings + pad.openings)
                found[index] = both, [*others, mount]
                break
        else:
            found.append((pad, [mount]))
    yield from found


def _size_pads(pads: Sequence[tuple[Pad, Sequence[Mount]]], brief: Brief) -> list[Sizing[Pad]]:
    """Size the pads of one component to one thickness, so that they and their stubs come out alike."""
    alone = [size_pad(pad, mounts, brief.states, brief.material) for pad, mounts in pads]
    owners = [pad.mounts[0].partition(".")[0] for pad, _ in pads]
    found = []
    for (pad, mounts), sizing, owner in zip(pads, alone, owners, strict=True):
        least = max(each.dimensions.thickness for each, other in zip(alone, owners, strict=True) if other == owner)
        is_thickest = sizing.dimensions.thickness == least
        found.append(sizing if is_thickest else size_pad(pad, mounts, brief.states, brief.material, least=least))
    return found


def _require_headroom(layout: Layout, brief: Brief) -> None:
    underside = min(level.top for level in layout.levels) - layout.section.depth - _CLEAR
    above = Extent((layout.x[0], layout.y[0], underside), (layout.x[1], layout.y[1], math.inf))
    for name, extent in brief.standing:
        if extent.meets(above):
            cause = f"'{name}' stands under it, and is {extent.high[2] - underside:.0f} mm too high"
            raise InputError(cause, remedy=f"Lengthen the shaft that reaches into '{name}' by that much or more.")


def _refuse_clashes(layout: Layout) -> None:
    section = layout.section
    for level in layout.levels:
        for first, second in combinations(level.pads, 2):
            if pad_extent(first, section, level.top).meets(pad_extent(second, section, level.top)):
                cause = f"the pads under {first.mounts[0]} and {second.mounts[0]} would overlap"
                raise InputError(cause, remedy="Set the two further apart, with a longer centre distance or shaft.")
    for upper, lower in pairwise(sorted(layout.levels, key=lambda level: -level.top)):
        if upper.top - lower.top < section.width + _BETWEEN_BARS:
            cause = f"its {upper.name} and its {lower.name} are only {upper.top - lower.top:.0f} mm apart"
            raise InputError(
                cause, remedy="Mate the feet of both with one of them, or lengthen the shaft between them."
            )


def pad_extent(pad: Pad, section: Section, top: Millimetres) -> Extent:
    """Return the room of a pad and its stubs."""
    left, right = pad.x(section)
    return Extent((left, pad.y[0], top), (right, pad.y[1], pad.bottom + pad.thickness))
