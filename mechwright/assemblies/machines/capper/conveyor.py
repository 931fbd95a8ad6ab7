"""The slat-chain conveyor, with its rails and the bottle stop. Its origin is on the middle of the chain's top."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.fittings import hang_gearmotor
from mechwright.assemblies.machines.capper.rocker import ON_THE_FILM
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.cylinders import add_cylinder, rod_thread
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Y
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit
from mechwright.assemblies.workshop.stock import block, folded, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Prism, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.conveyor import CHAIN_MASS, DEPTH, END, SHAFT, SPROCKET, SPROCKET_WIDTH
from mechwright.sizing.machines.capper.cycle import STOP_STROKE
from mechwright.sizing.machines.capper.head import FILM
from mechwright.sizing.machines.capper.star import DISC, GUIDE_WIDTH, POCKET_GAP, SIDE_PLATE
from mechwright.sizing.machines.capper.unit import HDPE, TABLE_DROP, arm_length
from mechwright.sizing.mechanics.timing import Move, Timeline
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.supports.shafts.line import LineShaft

_OVER_CHAIN, _SLAT, _ROOT = 71.0, 3.1, 58.0  # round a sprocket: the chain's outer radius, its slats, the inner radius
_TAKE_UP, _STRIP, _RAIL_LEVEL = 10.0, 12.0, 28.0
_TIE_WIDTH, _TIE = 32.0, 12.0  # its end holes and its cross holes lie a quarter of its width to either side
_LEG_WIDTH, _LEG_FLANGE, _LEG = 70.0, 40.0, 2.0
_FINGER, _FINGER_LEVEL, _FINGER_REACH = 8.0, 70.0, 0.35  # the last in bottles, from the middle of the lane
_LONGEST_RAIL_SPAN = 500.0
_PITCH = 38.1
_SLIPPERY = find_material("UHMWPE")


@dataclass(frozen=True)
class FittedConveyor:
    chain: Piece
    finger: Piece


@dataclass(frozen=True)
class _Bed:
    """The two side plates. One sawn bar, the tie, also serves as their posts, their feet and the stop's spacers."""

    jig: Jig
    sides: dict[int, Piece]  # by the sign of their Y
    inside: Millimetres  # half the width between them

    def tie(self, jig: Jig) -> Piece:
        """Place a tie along the jig's Y, under Z = 0, with its cross holes on X = 0."""
        x = -_TIE_WIDTH / 4, 3 * _TIE_WIDTH / 4
        return block(jig, "conveyor-tie", Phrase("Cross member"), x, (-self.inside, self.inside), (-_TIE, 0))

    def post(self, x: Millimetres, side: int, level: Millimetres, way: int, held: Piece) -> None:
        """Screw a tie upright to a side plate, and `held` to its end at `level`. That end is up if `way` is 1."""
        origin = (x, side * (self.inside + SIDE_PLATE), level - way * self.inside)
        on = self.jig.at(Frame(origin, z=(0, -side, 0), x=(side * way, 0, 0)))
        post = self.tie(on)
        screw(on, self.sides[side], post, at=[(0, y - self.inside, 0) for y in (12, 28)], along=DOWN)
        screw(on, held, post, at=[(_TIE_WIDTH / 2, self.inside, -_TIE / 2)], along=FRONT)


def add_conveyor(jig: Jig, capper: Capper, table: Piece) -> FittedConveyor:
    star, half = capper.star, capper.conveyor.centres / 2
    jig = jig.moved(0, -star.lane, capper.inputs.working_height).sub("conveyor")
    inside, x, z = star.half_beam - SIDE_PLATE, (-half - END, half + END), (-DEPTH - 0.5, -0.5)
    sides = {
        side: block(jig, "conveyor-side", Phrase("Side plate"), x, (side * inside, side * star.half_beam), z)
        for side in (-1, 1)
    }
    bed, chain = _Bed(jig, sides, inside), jig.add(_chain(star.slat, half), Frame((0, 0, -_OVER_CHAIN), z=(0, -1, 0)))
    ties = [round(share * (half - 170)) for share in (-1, -0.5, 0, 0.5, 1)]
    _tracks(bed, capper, chain, ties)
    feet = _feet(bed, capper, table, ties)
    _shaft(jig.moved(x=-half), capper, "idler-shaft", capper.conveyor.idler, sides, chain, _TAKE_UP)
    shaft = _shaft(jig.moved(x=half), capper, "conveyor-shaft", capper.conveyor.driven, sides, chain, 0.0)
    drive, middle = capper.conveyor.gearmotor, jig.moved(half, shaft.line.hub("drive").middle, -_OVER_CHAIN).at(SHAFT)
    hang_gearmotor(middle, shaft, drive, -1j * arm_length(drive), sides[1], spaced=True)
    stop = -star.crossing - star.stop_distance + star.bottle * math.sqrt(0.25 - _FINGER_REACH**2) + _FINGER / 2 + 0.3
    legs = [x + edge * _LEG_WIDTH / 2 for x in (ties[0], ties[-1]) for edge in (-1, 1)]
    _rails(bed, capper, [*ties, *legs, *feet, stop - 10, stop + 10])
    jig.annotate(Note(Phrase("Draw the idler back until the lower run lies on its strips with a little slack")))
    return FittedConveyor(chain, _stop(bed, capper, round_up(stop, 0.1)))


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


def _tracks(bed: _Bed, capper: Capper, chain: Piece, ties: list[int]) -> None:
    """Carry each run of the chain on two wear strips. The outer ties' screws also hold the legs."""
    jig, aside, ends = bed.jig, bed.inside - 12, (ties[0] - 90, ties[-1] + 90)
    left, right = capper.table.plan.x
    beyond = [x for x in (ties[0], ties[-1]) if not left - 70 < x < right + 70]
    legs = {(x, side): [_leg(bed, x, side, capper.inputs.working_height)] for x in beyond for side in bed.sides}
    for top in (-_SLAT - FILM, -2 * _OVER_CHAIN - FILM):
        under = top - _STRIP
        strips = {
            y: block(jig.of(_SLIPPERY), "wear-strip", Phrase("Wear strip"), ends, (y - 8, y + 8), (under, top))
            for y in (-aside, aside)
        }
        for x in ties:
            tie, at = bed.tie(jig.moved(x - _TIE_WIDTH / 2, 0, under)), (x, 0, under - _TIE / 2)
            for side, wall in bed.sides.items():
                screw(jig, *legs.get((x, side), ()), wall, tie, at=[at], along=(0, -side, 0))
            for y, strip in strips.items():
                screw(jig, strip, tie, at=[(x - _TIE_WIDTH / 2, y, top)], along=DOWN, sunk=True)
        for strip in strips.values():
            jig.join(chain, strip, Joint.SLIDING, gap=ON_THE_FILM)


def _leg(bed: _Bed, x: Millimetres, side: int, height: Millimetres) -> Piece:
    """Stand a folded channel against a side plate. A flap at its foot takes an anchor."""
    jig = bed.jig.at(Frame((x, side * (bed.inside + SIDE_PLATE), -height), z=(0, side, 0), x=(0, 0, 1)))
    half, edge = _LEG_WIDTH / 2, _LEG_WIDTH / 2 - 7
    profile = [(half, _LEG_FLANGE), (half, 0), (-half, 0), (-half, _LEG_FLANGE)]
    flap = ((0, half, 0), (0, edge, 7), (0, edge, _LEG_FLANGE), (0, -edge, _LEG_FLANGE), (0, -edge, 7), (0, -half, 0))
    leg = folded(jig, "conveyor-leg", Phrase("Post"), profile, height - 6, _LEG, flaps=[flap[::-1]])
    bore(jig, leg, (0, 0, 24), (1, 0, 0), 12)
    leg.grounded = True
    return leg


def _feet(bed: _Bed, capper: Capper, table: Piece, ties: list[int]) -> list[float]:
    """Screw the bed to the table, and return the places where a foot is in the way of a rail's post."""
    plan = capper.table.plan

    def is_taken(x: float) -> bool:
        return _is_near(x, ties) or plan.is_over_a_tube(x, _TIE_WIDTH / 2 + 8)

    places = _clear(plan.x[0], 10, is_taken), _clear(plan.x[1], -10, is_taken)
    for x in places:
        for side in bed.sides:
            bed.post(x, side, -TABLE_DROP, -1, table)
    if 4 * bed.inside < TABLE_DROP + _RAIL_LEVEL:  # a post ends above a foot
        return []
    return [x + way * _TIE_WIDTH / 2 for x in places for way in (-1, 1)]


def _shaft(
    jig: Jig, capper: Capper, name: str, line: LineShaft, sides: dict[int, Piece], chain: Piece, slot: Millimetres
) -> MountedShaft:
    axis = jig.at(Frame((0, 0, -_OVER_CHAIN), z=(0, 1, 0), x=(-1, 0, 0)))
    shaft = add_shaft(axis.spinning(capper.cycle.advance / (math.pi * SPROCKET)), name, line)
    key, bore = key_section(line.diameter), line.diameter
    sprocket = Envelope(
        name=f"slat-sprocket-{bore:g}",
        what=Phrase("Sprocket"),
        order=f"Sprocket for 815 chain, 21 teeth, bore {bore:g} with keyway",
        bodies=(Round(stepped([(2 * (_ROOT - FILM), SPROCKET_WIDTH)], [(bore, SPROCKET_WIDTH)], -SPROCKET_WIDTH / 2)),),
        voids=(Box((-key.width / 2, 0, -30), (key.width / 2, bore / 2 + key.hub_depth, 30)),),
        kilograms=2.0,
    )
    jig.join(chain, shaft.carry(shaft.jig.add(sprocket)), Joint.ROLLING, gap=ON_THE_FILM, period=1 / 360)
    shaft.collars("sprocket")
    for side, wall in sides.items():
        face = ORIGIN.moved(z=side * capper.star.half_beam)
        flange_unit(axis.at(face if side > 0 else face.flipped()), shaft, line.unit, wall, thin=True, slot=slot)
    return shaft


def _rails(bed: _Bed, capper: Capper, taken: list[float]) -> None:
    """Put four like rails on posts. They stop short of the star's rim, and of the outer guide."""
    star, far = capper.star, capper.conveyor.centres / 2 - 70
    near = star.bottle / 2 + POCKET_GAP + 1
    at_rim = math.sqrt((star.rim + 4) ** 2 - max(0.0, star.lane - star.half_beam - 20) ** 2)
    start = round_up(max(at_rim, math.sqrt((star.guide_radius + 4) ** 2 - (star.lane + near) ** 2)))
    dead_plate = math.sqrt((star.guide_radius + GUIDE_WIDTH) ** 2 - (star.lane + star.half_beam) ** 2)
    middle = (start + far) / 2

    def is_taken(spread: float) -> bool:
        return any(_is_near(end * (middle + way * spread), taken) for way in (-1, 1) for end in (-1, 1))

    # The posts stand in pairs about a rail's middle, so that one rail serves on either hand.
    spreads = [_clear(middle - round_up(max(start, dead_plate) + 30), -5, is_taken)]
    if 2 * spreads[0] > _LONGEST_RAIL_SPAN:
        spreads.append(_clear(spreads[0] // 3, -5, is_taken))
    posts = [middle + way * spread for spread in spreads for way in (-1, 1)]
    for side in bed.sides:
        for end in (-1, 1):
            x, y, z = (
                (end * start, end * far),
                (side * near, side * (star.half_beam + 19)),
                (_RAIL_LEVEL, _RAIL_LEVEL + DISC),
            )
            rail = block(bed.jig.of(HDPE), "side-rail", Phrase("Bottle guide"), x, y, z)
            for at in posts:
                bed.post(end * at, side, _RAIL_LEVEL, 1, rail)


def _is_near(x: float, taken: list[float] | list[int]) -> bool:
    return any(abs(x - other) < _TIE_WIDTH for other in taken)


def _clear(value: float, step: float, is_taken: Callable[[float], bool]) -> float:
    while is_taken(value):
        value += step
    return value


def _stop(bed: _Bed, capper: Capper, x: Millimetres) -> Piece:
    """Mount a finger on a cylinder. It comes out into the wedge between two bottles."""
    jig, cylinder, beam = bed.jig.moved(x=x), capper.conveyor.stop, capper.star.half_beam
    back = beam + 2 * bed.inside
    upright = block(jig, "stop-plate", Phrase("Mounting plate"), (-25, 25), (back, back + 6), (-90, _FINGER_LEVEL + 28))
    for z in (-45, -78):
        tie = bed.tie(jig.moved(-_TIE_WIDTH / 2, beam + bed.inside, z + _TIE / 2))
        screw(jig, bed.sides[1], tie, at=[(0, beam, z)], along=Y)
        screw(jig, upright, tie, at=[(0, back, z)], along=FRONT)
    face = back + 6
    length = round(face - cylinder.size.rod_projection - STOP_STROKE - _FINGER_REACH * capper.star.bottle, 1)
    out = Timeline(Move(-2.0, -1.0, STOP_STROKE), *(Move(m.start, m.end, -m.change) for m in capper.cycle.stop.moves))
    on_rod, rod = add_cylinder(jig.at(Frame((0, face, _FINGER_LEVEL), z=(0, -1, 0))), cylinder, upright, Scheduled(out))
    thread = rod_thread(cylinder)
    section = stepped([(18, length - 20), (_FINGER, 20)], [(thread[0], cylinder.size.thread_length + 1)])
    finger = turned(on_rod.of(find_material("PA6")), "stop-finger", Phrase("Finger"), section, fits=[thread])
    jig.join(finger, rod, Joint.FASTENING)
    return finger
