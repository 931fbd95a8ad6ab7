"""A welded cyclone. The jig is on its axis, level with the middle of its inlet."""

import cmath
import math
from dataclasses import dataclass

from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, X, Z
from mechwright.assemblies.workshop.stock import block, plate, rolled
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import Vertex, circle
from mechwright.sizing.machines.conveyors.cyclone import WALL, Cyclone

FLANGE, FIT_UP, STACK = 8.0, 0.5, 200.0  # mm; the last is of the air's outlet, over the roof
_MARGIN: Millimetres = 8.0  # of roof and floor, for a fillet


@dataclass(frozen=True)
class PlacedCyclone:
    inlet: Piece
    barrel: Piece
    top: Piece  # the flanges of the air, and of the solid
    bottom: Piece


def add_cyclone(jig: Jig, cyclone: Cyclone) -> PlacedCyclone:
    jig, radius, height = jig.sub("cyclone"), cyclone.diameter / 2, cyclone.inlet[0]

    def ring(name: str, what: Phrase, level: float, width: float, bottom: float, top: float) -> Piece:
        return rolled(
            jig, name, what, ORIGIN.moved(z=level), radius=bottom, width=width, sweep=math.tau, thickness=WALL, top=top
        )

    def flange(level: float, inside: float) -> Piece:
        disc = plate(jig, "cyclone-flange", Phrase("Flange"), circle(inside + 100), FLANGE, ORIGIN.moved(z=level))
        bore(jig, disc, (0, 0, level), Z, inside)
        return disc

    barrel = ring(
        "cyclone-barrel", Phrase("Barrel"), height / 2 - cyclone.barrel, cyclone.barrel - height, radius, radius
    )
    cone = jig.weld(
        ring("cyclone-cone", Phrase("Cone"), -cyclone.below_inlet, cyclone.cone, cyclone.spigot / 2, radius), barrel
    )
    bottom = jig.weld(flange(-cyclone.below_inlet - FIT_UP - FLANGE, cyclone.spigot), cone, gap=2 * FIT_UP)
    inlet, roof = _entry(jig, cyclone, barrel)
    finder = ring(
        "vortex-finder", Phrase("Vortex finder"), -height / 2 - 20, height + 20 + STACK, radius / 2, radius / 2
    )
    bore(jig, roof, (0, 0, height / 2), Z, radius + 2 * WALL + 2 * FIT_UP)
    jig.weld(finder, roof, gap=2 * FIT_UP)
    return PlacedCyclone(inlet, barrel, jig.weld(flange(height / 2 + STACK, radius), finder), bottom)


def _entry(jig: Jig, cyclone: Cyclone, barrel: Piece) -> tuple[Piece, Piece]:
    """Add a band that is open at the inlet, and the inlet's five plates. Return its end plate, and the roof."""
    radius, (height, width), back = cyclone.diameter / 2, cyclone.inlet, -cyclone.throat
    gap, levels, wide = math.acos(1 - width / radius), (-height / 2, height / 2), cyclone.duct + 20 - radius

    def round_it(distance: Millimetres, angle: float, sweep: float = 0.0) -> Vertex:
        """Return a corner at `angle`, clockwise from -Y."""
        at = cmath.rect(distance, -math.pi / 2 - angle)
        return Vertex(round(at.real, 6), round(at.imag, 6), sweep)

    on = ORIGIN.moved(z=levels[0]).turned(-gap / 2)
    band = rolled(
        jig, "cyclone-band", Phrase("Barrel"), on, radius=radius, width=height, sweep=math.tau - gap, thickness=WALL
    )
    jig.weld(band, barrel)
    outer = jig.weld(block(jig, "inlet-side", Phrase("Side plate"), (back, 0), (-radius - WALL, -radius), levels), band)
    end = jig.weld(
        block(jig, "inlet-end", Phrase("End plate"), (back - WALL, back), (-radius - WALL, wide), levels), outer
    )
    bore(jig, end, (back, -cyclone.offset, 0), X, cyclone.duct)
    lip = round_it(radius + WALL, gap).at
    run = complex(back + WALL, wide) - lip
    slanting = jig.at(Frame((lip.real, lip.imag, 0), x=(run.real, run.imag, 0)))
    inner = block(slanting, "inlet-side", Phrase("Side plate"), (0, round(abs(run))), (0, WALL), levels)
    jig.weld(inner, band, end, gap=WALL + 1)
    out, past = radius + WALL + _MARGIN, gap + math.radians(6)
    corners = Vertex(back - WALL, wide + _MARGIN), Vertex(back - WALL, -out)
    outline = (*corners, round_it(out, 0, math.tau - 2 * past + gap), round_it(out, 2 * past - gap))
    roof = jig.weld(
        plate(jig, "cyclone-roof", Phrase("Roof"), outline, WALL, ORIGIN.moved(z=levels[1])), band, outer, end, inner
    )
    hugging = radius + WALL + FIT_UP
    under = (*corners, round_it(out, 0), round_it(hugging, 0, -past), round_it(hugging, past))
    floor = plate(jig, "inlet-floor", Phrase("Floor plate"), under, WALL, ORIGIN.moved(z=levels[0] - WALL))
    jig.weld(floor, outer, end, inner, barrel, gap=2 * FIT_UP)
    return end, roof
