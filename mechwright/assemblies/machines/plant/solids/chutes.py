"""A chute, bolted between two ports."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from mechwright.assemblies.machines.conveyors.solids.spouts import port_flange
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.stock import strut
from mechwright.core.frames import Point, as_point
from mechwright.sizing.machines.conveyors.ports import FLANGE, Port
from mechwright.sizing.machines.plant.chutes import Chute, stub

_BOLT, _FROM_THE_EDGE = 8.0, 15.0  # mm


def add_chute(jig: Jig, chute: Chute, upper: Piece, lower: Piece) -> None:
    """Bolt a chute between two flanges. It is drawn from its lower port, leaning towards +X."""
    (x, y, z), pipe = np.subtract(chute.top.at, chute.bottom.at).round(6).tolist(), chute.top.pipe
    jig = jig.moved(*chute.bottom.at).turned(float(np.arctan2(y, x)) if chute.reach else 0.0).sub("chute")
    bottom, top = Port((0, 0, 0), pipe), replace(chute.top, at=(chute.reach, 0, z))
    flanges = port_flange(jig, bottom, faces_up=False, side=chute.bottom.side), port_flange(jig, top, faces_up=True)
    bends: list[Point] = [(0, 0, stub(pipe)), (chute.reach, 0, z - stub(pipe))] if chute.reach else []
    points, rising = [(0.0, 0.0, FLANGE), *bends, (chute.reach, 0.0, z - FLANGE)], np.subtract(*bends[::-1] or (Z, Z))
    mitre = as_point((halfway := rising / (np.linalg.norm(rising) or 1) + Z) / np.linalg.norm(halfway))
    cuts = pairwise([Z, *[mitre] * len(bends), Z])
    pipes = [strut(jig, "chute-pipe", pipe, *ends, cut) for ends, cut in zip(pairwise(points), cuts, strict=True)]
    for a, b in pairwise([flanges[0], *pipes, flanges[1]]):
        jig.weld(a, b)
    for stack, at, side in (
        ((flanges[0], lower), bottom.at, chute.bottom.side),
        ((upper, flanges[1]), top.at, top.side),
    ):
        out = side / 2 - _FROM_THE_EDGE
        corners = [(at[0] + i * out, j * out, at[2]) for i in (-1, 1) for j in (-1, 1)]
        screw(jig, *stack, at=corners, along=DOWN, size=_BOLT, nut=True)
