"""The star wheel, and the dead plate and guide that bottles travel on round it."""

import cmath
import math
from itertools import pairwise

from mechwright.assemblies.machines.capper.lift import pad_diameter
from mechwright.assemblies.workshop.fastening import bore, on_circle, pillars, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import FittedShaft
from mechwright.assemblies.workshop.stock import plate, turned
from mechwright.core.frames import ORIGIN, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex, ring_sector
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.drive import STAR_FLANGE
from mechwright.sizing.machines.capper.star import DISC, GUIDE_WIDTH, HDPE, POCKET_GAP, Star

_DEAD_PLATE, _GUIDE_LEVEL = 8.0, 50.0  # mm


def add_star(jig: Jig, capper: Capper, shaft: FittedShaft) -> None:
    star, inputs, seat = capper.star, capper.inputs, shaft.line.hub("star")
    jig = jig.sub("star-wheel").riding(shaft.jig)
    keyed, boss = jig.at(jig.frame.inverse() @ shaft.jig.frame), round_up(1.5 * seat.bore + 10, 2)
    section = stepped([(boss + 80, STAR_FLANGE), (boss, seat.length - STAR_FLANGE)], [(seat.bore, seat.length)])
    note = Phrase("The holes lie at {}° to the keyway", 45)
    hub = turned(
        keyed,
        "star-hub",
        Phrase("Hub"),
        section,
        ORIGIN.moved(z=seat.start),
        fits=[(seat.bore, "H7")],
        keyed=True,
        notes=[note],
    )
    shaft.carry(hub)

    def disc(name: str, level: Millimetres, held: Millimetres) -> Piece:
        on = ORIGIN.moved(z=inputs.working_height + level)
        return plate(jig.of(HDPE), name, Phrase("Star disc"), _pocketed(star, held), DISC, on)

    discs = [disc("star-disc", level, inputs.bottle_diameter) for level in star.levels]
    discs += [disc("neck-disc", star.neck_level, inputs.neck_diameter)] if star.neck_level else []
    bore(jig, discs[0], (0, 0, seat.start), Z, boss)
    screw(keyed, discs[0], hub, at=on_circle(boss + 50, 4, seat.start), along=DOWN, size=8)
    for tier, (lower, upper) in enumerate(pairwise(discs)):
        places = on_circle(round(star.radius), 4, seat.start, first=tier / 2)
        pillars(jig, "star-pillar", upper, lower, at=places, along=DOWN, size=8)
    jig.annotate(Note(Phrase("With the Geneva wheel locked, a pocket must stand over the lift pad within {}", 0.5)))


def add_guides(jig: Jig, capper: Capper, table: Piece) -> Piece:
    """Returns the dead plate."""
    star, level, jig = capper.star, capper.inputs.working_height, jig.sub("guides")
    dead = plate(
        jig, "dead-plate", Phrase("Dead plate"), dead_outline(star), _DEAD_PLATE, ORIGIN.moved(z=level - _DEAD_PLATE)
    )
    bore(jig, dead, (0, -star.radius, level), Z, pad_diameter(capper) + 1)
    inner = star.guide_radius
    half = math.acos((star.lane + star.bottle / 2 + POCKET_GAP + 1) / inner)
    on = ORIGIN.moved(z=level + _GUIDE_LEVEL).turned(math.pi)
    guide = plate(
        jig.of(HDPE), "outer-guide", Phrase("Bottle guide"), ring_sector(inner, inner + GUIDE_WIDTH, 2 * half), DISC, on
    )

    def round_it(*shares: float) -> list[Point]:
        places = (cmath.rect(inner + GUIDE_WIDTH / 2, share * half - math.pi / 2) for share in shares)
        return [(round(at.real), round(at.imag), level) for at in places]

    pillars(jig, "guide-pillar", guide, dead, at=round_it(-0.68, 0, 0.68), along=DOWN, size=8)
    pillars(jig, "plate-pillar", dead, table, at=round_it(-0.85, -0.35, 0.35, 0.85), along=DOWN, size=10)
    return dead


def dead_outline(star: Star) -> Loop:
    """What the conveyor's side cuts off the guide's outer circle."""
    radius, edge = star.guide_radius + GUIDE_WIDTH, star.lane + star.half_beam
    half = math.sqrt(radius**2 - edge**2)
    return (
        Vertex(-half, -edge, math.acos(edge / radius)),
        Vertex(0, -radius, math.acos(edge / radius)),
        Vertex(half, -edge),
    )


def _pocketed(star: Star, held: Millimetres) -> Loop:
    """Each pocket is an arc, with two flanks that flare out to the rim."""
    flank, radius = cmath.rect(1, star.flare), held / 2 + POCKET_GAP
    tangent = star.radius + 1j * radius * flank
    along = (tangent * flank.conjugate()).real
    mouth = tangent + flank * (math.sqrt(along**2 + star.rim**2 - abs(tangent) ** 2) - along)
    corners = (
        (mouth.conjugate(), 0.0),
        (tangent.conjugate(), 2 * star.flare - math.pi),
        (tangent, 0.0),
        (mouth, star.step - 2 * cmath.phase(mouth)),
    )
    turns = (cmath.rect(1, star.station(index)) for index in range(star.pockets))
    return tuple(Vertex((at * turn).real, (at * turn).imag, sweep) for turn in turns for at, sweep in corners)
