"""The slat-chain conveyor, with its rails and the bottle stop. Its origin is on the middle of the chain's top."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.capper.solids.fittings import hang_gearmotor
from mechwright.assemblies.machines.capper.solids.rocker import ON_THE_FILM
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.cylinders import end_holes, rod_thread
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit
from mechwright.assemblies.workshop.stock import block, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Prism, Round
from mechwright.geometry.bought.pneumatics import CylinderBody, CylinderRod
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex
from mechwright.sizing.actuators.pneumatics.cylinder import TAPPED_DEPTH, Cylinder
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.conveyor import (
    CHAIN_MASS,
    DEPTH,
    END,
    SHAFT,
    SPROCKET,
    SPROCKET_MASS,
    SPROCKET_WIDTH,
    TIE,
    TIE_WIDTH,
    Conveyor,
    first_clear,
)
from mechwright.sizing.machines.capper.cycle import STOP_STROKE, Cycle
from mechwright.sizing.machines.capper.head import FILM
from mechwright.sizing.machines.capper.shared import STAINLESS, arm_length
from mechwright.sizing.machines.capper.star import DISC, GUIDE_WIDTH, POCKET_GAP, SIDE_PLATE, Star
from mechwright.sizing.mechanics.timing import Move, Timeline
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.structures.mounts.foot import Foot
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.supports.shafts.line import LineShaft

_OVER_CHAIN, _SLAT, _ROOT = 71.0, 3.1, 58.0  # round a sprocket: the chain's outer radius, its slats, the inner radius
_TAKE_UP, _STRIP, _RAIL_LEVEL = 10.0, 12.0, 28.0
_FINGER, _FINGER_LEVEL, _FINGER_REACH = 8.0, 14.0, 0.35  # the last in bottles, from the middle of the lane
_LONGEST_RAIL_SPAN, _RAIL_WIDTH = 500.0, 17.0
_RAIL_MASS = 0.6  # kg/m
# By a cylinder's bore, its foot MS1 of ISO 15552: the axis height AH, and the places AU and TR of its two holes.
_CYLINDER_FEET = {32: (32, 24, 32), 40: (36, 28, 36), 50: (45, 32, 45), 63: (50, 32, 50)}
_STOP_ROOM: Millimetres = 70.0  # to each side of its finger
_PITCH = 38.1
_SLIPPERY = find_material("UHMWPE")


@dataclass(frozen=True)
class _Bed:
    """The two side plates. One sawn bar, the tie, also serves as their posts and as the stop's arms."""

    jig: Jig
    sides: dict[int, Piece]  # by the sign of their Y
    inside: Millimetres  # half the width between them

    def tie(self, jig: Jig) -> Piece:
        """Place a tie along the jig's Y, under Z = 0. Its cross holes are at X = 0, and its end holes at X = 16."""
        x = -TIE_WIDTH / 4, 3 * TIE_WIDTH / 4
        return block(jig, "conveyor-tie", Phrase("Cross member"), x, (-self.inside, self.inside), (-TIE, 0))

    def stand(self, shop: Shop, port: str) -> None:
        """Screw a tie upright to a side plate at each hole of a foot, and bolt its end to the support."""
        foot = shop.site.shape(port, Foot)
        assert foot
        level = (self.jig.frame.inverse() @ foot.frame).origin[2]
        for x, y in foot.holes:
            side = 1 if y > 0 else -1
            origin = x + side * TIE_WIDTH / 2, side * (self.inside + SIDE_PLATE), level + self.inside
            on = self.jig.at(Frame(origin, z=(0, -side, 0), x=(-side, 0, 0)))
            post = self.tie(on)
            screw(on, self.sides[side], post, at=[(0, along - self.inside, 0) for along in (12, 28)], along=DOWN)
            bolt(self.jig, *shop.under(port), post, at=[(x, y, level)], along=Z, bolts=shop.bolts(port))


def add_conveyor(shop: Shop, conveyor: Conveyor) -> Held:
    cycle, star, half = conveyor.cycle, conveyor.cycle.star, conveyor.centres / 2
    jig = shop.jig.of(STAINLESS).at(conveyor.frame).sub("conveyor")
    inside, x, z = star.half_beam - SIDE_PLATE, (-half - END, half + END), (-DEPTH - 0.5, -0.5)
    sides = {
        side: block(jig, "conveyor-side", Phrase("Side plate"), x, (side * inside, side * star.half_beam), z)
        for side in (-1, 1)
    }
    bed, chain = _Bed(jig, sides, inside), jig.add(_chain(star.slat, half), Frame((0, 0, -_OVER_CHAIN), z=(0, -1, 0)))
    stop = -star.crossing - star.stop_distance + star.bottle * math.sqrt(0.25 - _FINGER_REACH**2) + _FINGER / 2 + 0.3
    stop = round_up(stop, 0.1)

    def is_at_the_stop(x: Millimetres) -> bool:
        return abs(abs(x) + stop) < _STOP_ROOM  # on either hand, since the two side plates are drilled alike

    end = round(half - 170)
    between = first_clear(end // 2, 5, is_at_the_stop)
    _tracks(bed, chain, [-end, -between, 0, between, end])
    for port in shop.site.held_by:
        bed.stand(shop, port)
    _shaft(jig.moved(x=-half), cycle, "idler-shaft", conveyor.idler, sides, chain, _TAKE_UP)
    shaft = _shaft(jig.moved(x=half), cycle, "conveyor-shaft", conveyor.driven, sides, chain, 0.0)
    drive, middle = conveyor.gearmotor, jig.moved(half, shaft.line.hub("drive").middle, -_OVER_CHAIN).at(SHAFT)
    hang_gearmotor(middle, shaft, drive, -1j * arm_length(drive), sides[1], spaced=True)
    _rails(bed, star, half - 130, is_at_the_stop)
    jig.annotate(Note(Phrase("Draw the idler back until the lower run lies on its strips with a little slack")))
    return {"chain": chain, "finger": _stop(bed, cycle, conveyor.stop, stop)}


def _chain(width: Millimetres, half: Millimetres) -> Envelope:
    """Model the room that the chain runs in: a band of slats, with the hinges inside it."""

    def band(outer: float, inner: float, wide: float) -> Prism:
        return Prism(stadium(outer), wide, ORIGIN.moved(z=-wide / 2), (stadium(inner),))

    def stadium(radius: float) -> Loop:
        return (
            Vertex(-half, -radius),
            Vertex(half, -radius, math.pi),
            Vertex(half, radius),
            Vertex(-half, radius, math.pi),
        )

    links = int(round_up((4 * half + math.pi * SPROCKET) / _PITCH))
    return Envelope(
        name="slat-chain",
        what=Phrase("Slat chain"),
        order=f"Stainless slat chain, 815 series, {width:g} wide, {links} links of {_PITCH:g}",
        bodies=(band(_OVER_CHAIN, _OVER_CHAIN - _SLAT, width), band(_OVER_CHAIN - _SLAT, _ROOT, SPROCKET_WIDTH)),
        kilograms=round(links * _PITCH / 1000 * CHAIN_MASS * width, 2),
    )


def _tracks(bed: _Bed, chain: Piece, ties: list[Millimetres]) -> None:
    """Carry each run of the chain on two wear strips."""
    jig, aside, ends = bed.jig, bed.inside - 12, (ties[0] - 90, ties[-1] + 90)
    for top in (-_SLAT - FILM, -2 * _OVER_CHAIN - FILM):
        under = top - _STRIP
        strips = {
            y: block(jig.of(_SLIPPERY), "wear-strip", Phrase("Wear strip"), ends, (y - 8, y + 8), (under, top))
            for y in (-aside, aside)
        }
        for x in ties:
            tie, at = bed.tie(jig.moved(x - TIE_WIDTH / 2, 0, under)), (x, 0, under - TIE / 2)
            for side, wall in bed.sides.items():
                screw(jig, wall, tie, at=[at], along=(0, -side, 0))
            for y, strip in strips.items():
                screw(jig, strip, tie, at=[(x - TIE_WIDTH / 2, y, top)], along=DOWN, sunk=True)
        for strip in strips.values():
            jig.join(chain, strip, Joint.SLIDING, gap=ON_THE_FILM)


def _shaft(
    jig: Jig, cycle: Cycle, name: str, line: LineShaft, sides: dict[int, Piece], chain: Piece, slot: Millimetres
) -> MountedShaft:
    axis = jig.at(Frame((0, 0, -_OVER_CHAIN), z=(0, 1, 0), x=(-1, 0, 0)))
    shaft = add_shaft(axis.spinning(cycle.advance / (math.pi * SPROCKET)), name, line)
    key, bore = key_section(line.diameter), line.diameter
    sprocket = Envelope(
        name=f"slat-sprocket-{bore:g}",
        what=Phrase("Sprocket"),
        order=f"Sprocket for 815 chain, 21 teeth, bore {bore:g} with keyway",
        bodies=(Round(stepped([(2 * (_ROOT - FILM), SPROCKET_WIDTH)], [(bore, SPROCKET_WIDTH)], -SPROCKET_WIDTH / 2)),),
        voids=(Box((-key.width / 2, 0, -30), (key.width / 2, bore / 2 + key.hub_depth, 30)),),
        kilograms=SPROCKET_MASS,
    )
    jig.join(chain, shaft.carry(shaft.jig.add(sprocket)), Joint.ROLLING, gap=ON_THE_FILM, period=1 / 360)
    shaft.collars("sprocket")
    for side, wall in sides.items():
        face = ORIGIN.moved(z=side * cycle.star.half_beam)
        flange_unit(axis.at(face if side > 0 else face.flipped()), shaft, line.unit, wall, thin=True, slot=slot)
    return shaft


def _rails(bed: _Bed, star: Star, far: Millimetres, is_taken: Callable[[Millimetres], bool]) -> None:
    """Put four bought rails on brackets. They run from the star's rim and the outer guide out to `far`."""
    near = star.bottle / 2 + POCKET_GAP + 1
    at_rim = math.sqrt((star.rim + 4) ** 2 - max(0.0, star.lane - star.half_beam - 20) ** 2)
    start = round_up(max(at_rim, math.sqrt((star.guide_radius + 4) ** 2 - (star.lane + near) ** 2)))
    dead_plate = math.sqrt((star.guide_radius + GUIDE_WIDTH) ** 2 - (star.lane + star.half_beam) ** 2)
    first, last = first_clear(round_up(max(start + 60, dead_plate + 30)), 5, is_taken), far - 80
    places = [first, last] if last - first < _LONGEST_RAIL_SPAN else [first, (first + last) // 2 - 40, last]
    length, back, top = far - start, near + _RAIL_WIDTH - star.half_beam, _RAIL_LEVEL + DISC
    rail = Envelope(
        name="side-rail",
        what=Phrase("Bottle guide"),
        order=f"Conical side guide, UHMWPE in a stainless channel, {length:g} long",
        bodies=(Box((-length / 2, back - _RAIL_WIDTH, _RAIL_LEVEL), (length / 2, back, top)),),
        kilograms=round(_RAIL_MASS * length / 1000, 2),
    )
    bracket = Envelope(
        name="rail-bracket",
        what=Phrase("Bracket"),
        order="Guide-rail bracket for side mounting, with a Ø12 rod and a clamp for a conical side guide",
        bodies=(
            Box((-22, 0, -52), (22, 15, -28)),
            Box((-7, 15, -52), (7, 38, -28)),
            Box((-7, 24, -28), (7, 38, top)),
            Box((-6, back, _RAIL_LEVEL + 1.5), (6, 24, top - 1.5)),
        ),
        kilograms=0.2,
    )
    for side, end in product(bed.sides, (-1, 1)):
        jig = bed.jig.turned(0 if side > 0 else math.pi).moved(y=star.half_beam)
        held = jig.add(rail, ORIGIN.moved(x=end * (start + far) / 2))
        for on in (jig.moved(x=end * x) for x in places):
            jig.join(holder := on.add(bracket, finished=False), held, Joint.SEAT)
            screw(on, holder, bed.sides[side], at=[(x, 0, -40) for x in (-14, 14)], along=FRONT, nut=True)


def _stop(bed: _Bed, cycle: Cycle, cylinder: Cylinder, x: Millimetres) -> Piece:
    """Mount a finger on a cylinder, on two ties. It comes out under the rail, into the wedge between two bottles."""
    size, beam = cylinder.size, cycle.star.half_beam
    height, ahead, apart = _CYLINDER_FEET[int(size.bore)]
    face = beam + 2 * bed.inside - 12 + ahead  # so that the foot's holes meet the cross holes of the ties
    jig = bed.jig.at(Frame((x, face, _FINGER_LEVEL), z=(0, -1, 0)))
    half = size.width / 2
    part = Envelope(
        name="cylinder-foot",
        what=Phrase("Bracket"),
        order=f"Foot mounting ISO 15552 MS1 for a bore of {size.bore:g}",
        bodies=(Box((-half, -height, 0), (half, 0, 4)), Box((-half, -height, 0), (half, 4 - height, ahead + 8))),
        voids=(Round(stepped([(size.spigot + 0.5, 4)])),),
    )
    foot, body = jig.add(part, finished=False), jig.add(CylinderBody(cylinder=cylinder))
    lower = [at for at in end_holes(cylinder) if at[1] < 0]
    screw(jig, foot, body, at=lower, along=DOWN, size=size.bolt, depth=TAPPED_DEPTH)
    for hand in (-1, 1):
        on = bed.jig.moved(x + hand * apart / 2, beam + bed.inside, _FINGER_LEVEL - height)
        on = on.turned(0 if hand > 0 else math.pi)
        tie = bed.tie(on)
        screw(on, bed.sides[1], tie, at=[(TIE_WIDTH / 2, -hand * bed.inside, -TIE / 2)], along=(0, hand, 0))
        screw(on, foot, tie, at=[(0, hand * (bed.inside - 12), 0)], along=DOWN)

    out = Timeline(Move(-2.0, -1.0, STOP_STROKE), *(Move(m.start, m.end, -m.change) for m in cycle.stop.moves))
    moving = jig.sliding(Z, Scheduled(out)).moved(z=out(0))
    jig.join(rod := moving.add(CylinderRod(cylinder=cylinder)), body, Joint.SLIDING)
    length = round(face - size.rod_projection - STOP_STROKE - _FINGER_REACH * cycle.star.bottle, 1)
    thread, on_rod = rod_thread(cylinder), moving.moved(z=size.rod_projection).of(find_material("PA6"))
    section = stepped([(18, length - 20), (_FINGER, 20)], [(thread[0], size.thread_length + 1)])
    finger = turned(on_rod, "stop-finger", Phrase("Finger"), section, fits=[thread])
    jig.join(finger, rod, Joint.FASTENING)
    return finger
