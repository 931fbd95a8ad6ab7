"""The structure that is analysed, made from a welded frame's layout and its loads."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from mechwright.assemblies.components.supports.frame_layout import Layout, Level
from mechwright.assemblies.components.supports.pads import Pad, share
from mechwright.core.frames import Frame, as_point
from mechwright.core.units import Millimetres
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.structures.welded_frames.inputs import SUPPORTS
from mechwright.sizing.structures.welded_frames.structure import Load, Member, Structure, Vector

_CORNERS = ((0, 0), (1, 0), (1, 1), (0, 1))


def structure_of(
    layout: Layout, floor: Millimetres, material: Material, cases: Sequence[Mapping[tuple[str, int], Wrench]]
) -> Structure:
    """Build the structure in the coordinates of `datum`, so that its sheet counts from the first foot.

    Each case gives a wrench by level and pad number. Number -1 is a load on the level as a whole.
    """
    section = layout.section
    nodes: dict[str, Vector] = {}
    members = []

    def add(name: str, role: str, start: tuple[str, Vector], end: tuple[str, Vector]) -> None:
        nodes.update((start, end))
        members.append(Member(name, start[0], end[0], section, "all", role))

    highest = max(layout.levels, key=lambda level: level.top)
    for level in layout.levels:
        z = axis_of(level, layout)
        corners = [(f"{level.name}-corner-{n}", (layout.x[i], layout.y[j], z)) for n, (i, j) in enumerate(_CORNERS, 1)]
        add(f"{level.name}-front", f"{level.name}-side", corners[0], corners[1])
        add(f"{level.name}-back", f"{level.name}-side", corners[3], corners[2])
        for number, x in enumerate(level.bars):
            ends = {0: (corners[0], corners[3]), len(level.bars) - 1: (corners[1], corners[2])}.get(number)
            between = [
                (f"{level.name}-{side}-{number}", (x, y, z))
                for side, y in zip(("front", "back"), layout.y, strict=True)
            ]
            add(bar_name(level, x), f"{level.name}-end" if ends else f"{level.name}-crossbar", *(ends or between))
        for number, pad in enumerate(level.pads):
            for index, (x, y) in enumerate(pad.points(section) if pad.stub else ()):
                name = stub_name(level, number, index)
                add(name, "stub", (f"{name}-root", (x, y, z)), (f"{name}-tip", (x, y, pad.bottom)))
        if level is highest:
            for number, (name, (x, y, _)) in enumerate(corners, 1):
                add(f"leg-{number}", "leg", (f"foot-{number}", (x, y, floor)), (name, (x, y, z)))
    supports = {f"foot-{number}": SUPPORTS["pinned"] for number in range(1, 5)}
    loads = tuple(tuple(_loads(layout, case)) for case in cases)
    origin = datum(layout, floor).origin
    nodes = {name: as_point(np.round(np.subtract(point, origin), 6) + 0.0) for name, point in nodes.items()}
    return Structure(nodes, tuple(members), supports, loads, material)


def datum(layout: Layout, floor: Millimetres) -> Frame:
    return Frame((layout.x[0], layout.y[0], floor))


def axis_of(level: Level, layout: Layout) -> Millimetres:
    return round(level.top - layout.section.depth / 2, 6)


def bar_name(level: Level, x: Millimetres) -> str:
    return f"{level.name}-bar-{level.bars.index(x) + 1}"


def stub_name(level: Level, pad: int, index: int) -> str:
    return f"{level.name}-stub-{pad + 1}-{index + 1}"


def _loads(layout: Layout, case: Mapping[tuple[str, int], Wrench]) -> Iterator[Load]:
    for level in layout.levels:
        z = axis_of(level, layout)
        for number, pad in enumerate(level.pads):
            yield from _pad_loads(layout, level, number, pad, case[level.name, number])
        # Sheets and guards are light, so their weight is shared among the ends of all the bars.
        points = [(x, y) for x in level.bars for y in layout.y]
        for (x, y), (force, couple) in zip(points, share(points, case[level.name, -1], z), strict=True):
            yield Load(bar_name(level, x), force, y - layout.y[0], couple)


def _pad_loads(layout: Layout, level: Level, number: int, pad: Pad, load: Wrench) -> Iterator[Load]:
    points, z = pad.points(layout.section), axis_of(level, layout)
    shares = share(points, load, pad.bottom if pad.stub else z)
    for index, ((x, y), (force, couple)) in enumerate(zip(points, shares, strict=True)):
        if pad.stub:
            yield Load(stub_name(level, number, index), force, pad.bottom - z, couple)
        else:
            yield Load(bar_name(level, x), force, y - layout.y[0], couple)
