"""The star wheel, and the dead plate and guide that bottles travel on round it."""

import cmath
import math

from mechwright.assemblies.machines.capper.lift import pad_diameter
from mechwright.assemblies.workshop.fastening import bore, on_circle, pillars, screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft
from mechwright.assemblies.workshop.stock import plate, turned
from mechwright.core.frames import ORIGIN, Point
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex, ring_sector
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.shafts import STAR_FLANGE
from mechwright.sizing.machines.capper.star import DISC, GUIDE_WIDTH, LIMITER_MASS, POCKET_GAP, Star
from mechwright.sizing.machines.capper.unit import DEAD_PLATE, HDPE, SPACER
from mechwright.sizing.supports.keys import key_section


def add_star(jig: Jig, capper: Capper, shaft: MountedShaft) -> None:
    star, seat = capper.star, shaft.line.hub("star")
    jig, boss = jig.sub("star-wheel").riding(shaft.jig), 2 * seat.bore + 30
    hub = shaft.carry(_hub(jig.at(jig.frame.inverse() @ shaft.jig.frame).moved(z=seat.start), capper, boss))

    def disc(level: Millimetres, held: Millimetres) -> Piece:
        name, on = (
            "star-disc" if held == star.bottle else "neck-disc",
            ORIGIN.moved(z=capper.inputs.working_height + level),
        )
        return plate(jig.of(HDPE), name, Phrase("Star disc"), _pocketed(star, held), DISC, on)

    lower, upper = map(disc, star.levels, star.held)
    for piece in (lower, upper):
        bore(jig, piece, (0, 0, seat.start), Z, boss)
    screw(jig, lower, hub, at=on_circle(boss + 18, 4, seat.start), along=DOWN)
    pillars(jig, "pillar", upper, lower, at=on_circle(round(star.radius), 4, seat.start), along=DOWN)
    jig.annotate(Note(Phrase("With the Geneva wheel locked, a pocket must stand over the lift pad within {}", 0.5)))


def _hub(jig: Jig, capper: Capper, boss: Millimetres) -> Piece:
    """Place the star's hub: a bought detent clutch, or else a plain one of the same outline."""
    seat, setting = capper.drive.star_shaft.hub("star"), capper.star_duty.limiter / 1000
    section = stepped([(boss + 34, STAR_FLANGE), (boss, seat.length - STAR_FLANGE)], [(seat.bore, seat.length)])
    if not setting:
        return turned(jig, "star-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7")], keyed=True)
    key = key_section(seat.bore)
    keyway = Box((-key.width / 2, 0, 0), (key.width / 2, seat.bore / 2 + key.hub_depth, seat.length))
    clutch = Envelope(
        name="detent-clutch",
        what=Phrase("Detent clutch"),
        order=f"Ball detent clutch, flanged, one position, with switch, {setting:g} Nm, bore {seat.bore:g} with keyway",
        bodies=(Round(section),),
        voids=(keyway, Round(stepped([(seat.bore + 1, 0.5)]))),  # the second clears the shoulder's fillet
        kilograms=LIMITER_MASS,
    )
    jig.annotate(Note(Phrase("Set the detent clutch to {} N m. Wire its switch to stop the main drive", setting)))
    return jig.add(clutch, finished=False)


def add_guides(jig: Jig, capper: Capper, table: Piece) -> Piece:
    """Build the dead plate and the outer guide, and return the plate."""
    star, level, jig = capper.star, capper.inputs.working_height, jig.sub("guides")
    on = ORIGIN.moved(z=level - DEAD_PLATE)
    dead = plate(jig, "dead-plate", Phrase("Dead plate"), _dead_outline(star), DEAD_PLATE, on)
    bore(jig, dead, (0, -star.radius, level), Z, pad_diameter(capper) + 1)
    inner = star.guide_radius
    half = math.acos((star.lane + star.bottle / 2 + POCKET_GAP + 1) / inner)
    outline, on = ring_sector(inner, inner + GUIDE_WIDTH, 2 * half), ORIGIN.moved(z=level + SPACER).turned(math.pi)
    guide = plate(jig.of(HDPE), "outer-guide", Phrase("Bottle guide"), outline, DISC, on)

    def under_guide(angle: Radians) -> Point:
        at = cmath.rect(inner + GUIDE_WIDTH / 2, angle - math.pi / 2)
        return round(at.real), round(at.imag), level

    def between_tubes(angle: Radians) -> Radians:
        """Move a pillar towards the head until its screw clears the table's tubes."""
        while capper.table.plan.is_over_a_tube(under_guide(angle)[0], 8):
            angle -= math.copysign(0.01, angle)
        return angle

    legs = [between_tubes(share * half) for share in (-0.85, -0.3, 0.3, 0.85)]
    pillars(jig, "pillar", dead, table, at=map(under_guide, legs), along=DOWN)
    posts = legs[0] + 0.1, (legs[1] + legs[2]) / 2, legs[3] - 0.1
    pillars(jig, "spacer", guide, dead, at=map(under_guide, posts), along=DOWN)
    return dead


def _dead_outline(star: Star) -> Loop:
    """Return the segment that the conveyor's side cuts off the guide's outer circle."""
    radius, edge = star.guide_radius + GUIDE_WIDTH, star.lane + star.half_beam
    half = math.sqrt(radius**2 - edge**2)
    return (
        Vertex(-half, -edge, math.acos(edge / radius)),
        Vertex(0, -radius, math.acos(edge / radius)),
        Vertex(half, -edge),
    )


def _pocketed(star: Star, held: Millimetres) -> Loop:
    """Return a disc's outline. Each pocket is an arc, with two flanks that flare out to the rim."""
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
