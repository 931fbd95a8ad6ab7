"""Covers, fences, anchored feet, and the control cabinet."""

import math
from collections.abc import Sequence
from itertools import pairwise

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
    screw(jig, hat, base, at=spots, along=DOWN)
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
    """Enclose an area with panels that are screwed to posts on the floor.

    Each side is built in the same way, going anticlockwise, so that all corner posts are one part.
    """
    jig, half = jig.sub("fence").guarding(), _POST / 2
    starts = (x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])
    sides = [jig.moved(*start).turned(number * math.pi / 2) for number, start in enumerate(starts)]
    corners = [_post(side, z[1]) for side in sides]
    for number, side in enumerate(sides):
        length = math.dist(starts[number], starts[(number + 1) % 4])
        bays = int(round_up(length / _LONGEST_PANEL))
        marks = [length * bay / bays for bay in range(bays + 1)]
        between = (_post(side.moved(mark), z[1]) for mark in marks[1:-1])
        posts = [corners[number], *between, corners[(number + 1) % 4]]
        for (start, end), own in zip(pairwise(marks), pairwise(posts), strict=True):
            panel = block(side, "fence-panel", Phrase("Guard"), (start + 1, end - 1), (-half - SHEET, -half), z)
            # The two ends have their screws at different levels, so that those in a corner post do not meet.
            for post, along, inset in zip(own, (start + 7.5, end - 7.5), (40, 60), strict=True):
                screw(side, panel, post, at=[(along, 0, z[0] + inset), (along, 0, z[1] - inset)], along=Y)


def _post(jig: Jig, height: Millimetres) -> Piece:
    """Weld a post on its foot. A screw in its end could not take the moment of a person who leans on the fence."""
    jig, half = jig.sub("fence-support"), _POST / 2
    post = block(jig, "fence-post", Phrase("Post"), (-half, half), (-half, half), (15, height))
    return jig.weld(post, foot(jig, "fence-foot", 100, 15))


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
    screw(jig, jig.add(box, finished=False), back, at=spots, along=Y, nut=True)
