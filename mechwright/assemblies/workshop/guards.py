"""Covers, fences, anchored feet, and the control cabinet."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

import numpy as np

from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Y, Z
from mechwright.assemblies.workshop.stock import Span, block, folded, tube
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Kilograms, Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.folded import Facet
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.standards.sheet_metal import Gauge

Place = TypeVar("Place")

SHEET: Millimetres = 1.5
FLANGE: Millimetres = 25.0  # of a cover, each side
_POST: Millimetres = 30.0
_LONGEST_PANEL: Millimetres = 2400.0


def cover(
    jig: Jig, name: str, base: Piece, x: Span, y: Span, height: Millimetres, *, closed: Sequence[int] = (0, 1)
) -> Piece:
    """Screw a folded hat of these outside sizes to the base's face at Z = 0.

    `closed` names the ends that are closed: 0 is that at the least X.
    """
    jig = jig.guarding().moved(x[0], y[0])
    length, width = round(x[1] - x[0], 6), round(y[1] - y[0], 6)
    inset = Gauge.of(jig.material, SHEET).bend_radius + SHEET
    profile = [(-FLANGE, SHEET), (0, SHEET), (0, height), (width, height), (width, SHEET), (width + FLANGE, SHEET)]

    def flap(end: int) -> Facet:
        side = [(0.0, height), (inset, height - SHEET / 2), (inset, 2.0)]
        corners = [(end * length, a, b) for a, b in (*side, *((width - a, b) for a, b in side[::-1]))]
        return tuple(corners if end else corners[::-1])

    hat = folded(jig, name, Phrase("Guard"), profile, length, SHEET, flaps=[flap(end) for end in closed])
    marks = (15, length - 15) if length >= 45 else (length / 2,)
    spots = [(along, across, 0.0) for along in marks for across in (-14, width + 14)]
    screw(jig, hat, base, at=spots, along=DOWN, size=5)
    return hat


def foot(jig: Jig, name: str, side: Millimetres, thickness: Millimetres = 10.0, hole: Millimetres = 12.0) -> Piece:
    """Place a square plate on the floor at the jig's origin, with four holes for anchors."""
    half, at = side / 2, side / 2 - 1.3 * hole
    piece = block(jig, name, Phrase("Base plate"), (-half, half), (-half, half), (0, thickness))
    for x, y in ((-at, -at), (at, -at), (at, at), (-at, at)):
        bore(jig, piece, (round(x), round(y), 0), Z, hole)
    piece.grounded = True
    return piece


def fence(jig: Jig, x: Span, y: Span, z: Span) -> None:
    """Enclose an area with panels that are screwed to posts on the floor."""
    jig, half = jig.sub("fence").guarding(), _POST / 2
    posts: dict[tuple[float, float], Piece] = {}

    def post(at: tuple[float, float]) -> Piece:
        if at not in posts:
            here = jig.moved(*at)
            posts[at] = block(here, "fence-post", Phrase("Post"), (-half, half), (-half, half), (15, z[1]))
            screw(here, foot(here, "fence-foot", 100, 15), posts[at], at=[(0, 0, 15)], along=Z, size=8, sunk=True)
        return posts[at]

    for side in range(4):
        along, across = (x, y) if side % 2 == 0 else (y, x)
        out = -1 if side in (0, 3) else 1
        line, bays = across[out > 0], int(round_up((along[1] - along[0]) / _LONGEST_PANEL))
        marks = [round(along[0] + (along[1] - along[0]) * bay / bays) for bay in range(bays + 1)]
        for start, end in pairwise(marks):
            ends = start - (half if start == marks[0] else -1), end + (half if end == marks[-1] else -1)
            face = line + out * half, line + out * (half + SHEET)
            panel = block(jig, "fence-panel", Phrase("Guard"), *_on_side(side, ends, face), z)
            for mark, inward in ((start, 7), (end, -7)):
                at, level = mark + inward * (marks[0] < mark < marks[-1]), 40 + 20 * (side % 2)
                spots = [(*_on_side(side, at, line), height) for height in (z[0] + level, z[1] - level)]
                screw(
                    jig, panel, post(_on_side(side, mark, line)), at=spots, along=(*_on_side(side, 0, -out), 0), size=6
                )


def _on_side(side: int, along: Place, across: Place) -> tuple[Place, Place]:
    return (across, along) if side % 2 else (along, across)


def cabinet(low: Point, high: Point, contents: str, mass: Kilograms = 20.0) -> Envelope:
    """Make a control cabinet between two corners. Its depth is the lesser of its sizes along X and Y."""
    (depth, width), height = sorted(np.subtract(high, low)[:2]), high[2] - low[2]
    return Envelope(
        name="control-cabinet",
        what=Phrase("Control cabinet"),
        order=f"Cabinet {width:g}x{height:g}x{depth:g} IP65 with main switch, emergency stop, {contents}",
        bodies=(Box(low, high),),
        voids=(Box(as_point(np.add(low, 2)), as_point(np.subtract(high, 2))),),
        kilograms=mass,
    )


def control_cabinet(jig: Jig, contents: str) -> None:
    """Place the cabinet on a post of its own on the floor, facing -Y."""
    jig = jig.sub("controls")
    stand = jig.sub("control-post")
    post = stand.weld(
        tube(stand, "control-tube", named_section("SHS 60x60x3"), Frame((0, 0, 10)), 1290),
        foot(stand, "control-foot", 200),
    )
    back = stand.weld(
        block(stand, "control-plate", Phrase("Mounting plate"), (-150, 150), (-36, -30), (1000, 1280)), post
    )
    box = cabinet((-200, -236, 890), (200, -36, 1390), contents)
    spots = [(x, -36.0, z) for x in (-120, 120) for z in (1030, 1250)]
    screw(jig, jig.add(box, finished=False), back, at=spots, along=Y, size=8, nut=True)
