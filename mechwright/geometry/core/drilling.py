"""Holes cut from the same features that the sheet states, so the two cannot differ."""

from collections.abc import Iterable

from cadquery import Shape, Solid

from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Holes


def drill(stock: Shape, holes: Iterable[Holes]) -> Solid:
    tools = []
    for group in holes:
        for diameter, depth in filter(None, [(group.diameter, group.depth), group.counterbore]):
            tools += [kernel.rod(diameter, depth, centre, group.direction) for centre in group.centres]
    return kernel.cut(stock, *tools)
