"""The parts of a trestle."""

import math

from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, strut, tube
from mechwright.core.frames import Frame
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.conveyors.trestles import Trestle, Trestles
from mechwright.sizing.structures.mounts.foot import corners


def add_trestle(jig: Jig, shape: Trestles, trestle: Trestle) -> Piece:
    """Stand a trestle on the floor at the jig, and return its cap, which lies at the casing's slope."""
    assert shape.anchor
    jig, leg, out, (length, width) = jig.sub("trestle"), shape.leg, shape.gauge / 2, shape.cap_size
    slope = shape.casing.frame
    sloped = jig.at(Frame((0, 0, trestle.height), slope.z, slope.x))
    sides = (-length / 2, length / 2), (-width / 2, width / 2)
    cap = block(sloped, "trestle-cap", Phrase("Cap plate"), *sides, (-shape.cap, 0))
    top, half, legs = trestle.height - shape.cap / math.cos(shape.casing.incline), shape.foot_side / 2, []
    for y in (-out, out):
        here = jig.moved(y=y)
        base = block(here, "trestle-foot", Phrase("Base plate"), (-half, half), (-half, half), (0, shape.foot_plate))
        base.grounded = True
        for corner in corners(shape.anchor_pitch / 2, shape.anchor_pitch / 2):
            bore(here, base, (*corner, 0), Z, shape.anchor.hole_coarse)
        upright = strut(here, "trestle-leg", leg, (0, 0, shape.foot_plate), (0, 0, top), (Z, slope.z))
        legs.append(jig.weld(upright, base, cap, throat=shape.throat))
    for bay in range(1, trestle.bays):
        on = Frame((0, leg.depth / 2 - out, round(top * bay / trestle.bays)), z=(0, 1, 0))
        jig.weld(tube(jig, "trestle-rung", leg, on, shape.gauge - leg.depth), *legs, throat=shape.throat)
    return cap
