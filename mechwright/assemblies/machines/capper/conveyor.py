"""The slat-chain conveyor, with its rails and the bottle stop. Its origin is on the middle of the chain's top."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.head import FILM, ON_THE_FILM
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.cylinders import add_cylinder, rod_thread
from mechwright.assemblies.workshop.fastening import pillars, screw
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, Y
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit, gearmotor
from mechwright.assemblies.workshop.stock import block, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Prism, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.conveyor import CHAIN_MASS, END, SPROCKET, SPROCKET_WIDTH
from mechwright.sizing.machines.capper.cycle import STOP_STROKE
from mechwright.sizing.machines.capper.drive import TABLE_DROP
from mechwright.sizing.machines.capper.star import GUIDE_WIDTH, HDPE, POCKET_GAP, SIDE_PLATE
from mechwright.sizing.mechanics.timing import Move, Timeline
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sections.catalogue import named_section
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.supports.shafts.line import LineShaft

_OVER_CHAIN, _SLAT, _ROOT = 71.0, 3.1, 58.0  # round a sprocket: the chain's outer radius, its slats, the inner radius
_DEPTH, _TAKE_UP = 188.0, 10.0
_STRIP, _RAIL_LEVEL = 12.0, 30.0
_FINGER, _FINGER_LEVEL, _FINGER_REACH = 8.0, 70.0, 0.35  # the last in bottles, from the middle of the lane
_PITCH = 38.1
_SLIPPERY = find_material("UHMWPE")


@dataclass(frozen=True)
class FittedConveyor:
    chain: Piece
    finger: Piece


def add_conveyor(jig: Jig, capper: Capper, table: Piece) -> FittedConveyor:
    star, half = capper.star, capper.conveyor.centres / 2
    jig = jig.moved(0, -star.lane, capper.inputs.working_height).sub("conveyor")
    inside = star.half_beam - SIDE_PLATE
    sides = {
        side: block(
            jig,
            "conveyor-side",
            Phrase("Side plate"),
            (-half - END, half + END),
            (side * inside, side * star.half_beam),
            (-_DEPTH, -0.5),
        )
        for side in (-1, 1)
    }
    chain = jig.add(_chain(star.slat, half), Frame((0, 0, -_OVER_CHAIN), z=(0, -1, 0)))
    ties = [round(share * (half - 130)) for share in (-1, -0.4, 0.4, 1)]
    _tracks(jig, capper, sides, chain, ties)
    _supports(jig, capper, sides, table, ties)
    _shaft(jig.moved(x=-half), capper, "idler-shaft", capper.conveyor.idler, sides, chain, _TAKE_UP)
    axis = jig.moved(x=half)
    _drive(axis, capper, _shaft(axis, capper, "conveyor-shaft", capper.conveyor.driven, sides, chain, 0.0), sides[1])
    stop = -star.crossing - star.stop_distance + star.bottle * math.sqrt(0.25 - _FINGER_REACH**2) + _FINGER / 2 + 0.3
    _rails(jig, capper, sides, [*ties, stop - 25, stop + 25])
    jig.annotate(Note(Phrase("Draw the idler back until the lower run lies on its rollers with a little slack")))
    return FittedConveyor(chain, _stop(jig.moved(x=stop), capper, sides[1]))


def _chain(width: Millimetres, half: Millimetres) -> Envelope:
    """The room that it runs in: a band of slats, with the hinges inside it."""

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


def _between(jig: Jig, sides: dict[int, Piece], piece: Piece, spots: list[tuple[float, float]]) -> None:
    for side, wall in sides.items():
        screw(jig, wall, piece, at=[(x, 0, z) for x, z in spots], along=(0, -side, 0), size=8)


def _tracks(jig: Jig, capper: Capper, sides: dict[int, Piece], chain: Piece, ties: list[int]) -> None:
    """Two wear strips carry the upper run, and round bars the lower."""
    inside, top = capper.star.half_beam - SIDE_PLATE, -_SLAT - FILM
    ends, middle = (ties[0] - 30, ties[-1] + 30), SPROCKET_WIDTH / 2 + 11
    strips = {
        y: block(jig.of(_SLIPPERY), "wear-strip", Phrase("Wear strip"), ends, (y - 8, y + 8), (top - _STRIP, top))
        for y in (-middle, middle)
    }
    for x in ties:
        tie = block(
            jig,
            "conveyor-tie",
            Phrase("Cross member"),
            (x - 12, x + 12),
            (-inside, inside),
            (top - _STRIP - 35, top - _STRIP),
        )
        _between(jig, sides, tie, [(x, top - _STRIP - 24)])
        for y, strip in strips.items():
            screw(jig, strip, tie, at=[(x, y, top)], along=DOWN, size=5, sunk=True)
        at = [(x, 0.0, -2 * _OVER_CHAIN - 12 - FILM)]
        (bar,) = pillars(jig.of(_SLIPPERY), "return-bar", sides[-1], sides[1], at=at, along=Y, size=6, diameter=24)
        jig.join(chain, bar, Joint.SLIDING, gap=ON_THE_FILM)
    for strip in strips.values():
        jig.join(chain, strip, Joint.SLIDING, gap=ON_THE_FILM)


def _supports(jig: Jig, capper: Capper, sides: dict[int, Piece], table: Piece, ties: list[int]) -> None:
    """Two stools on the table, and a leg on the floor beyond it at each end."""
    y, height = (SIDE_PLATE - capper.star.half_beam, capper.star.half_beam - SIDE_PLATE), capper.inputs.working_height
    for x in (_clear_of(capper.table.x[0] + 100, ties, 60, 1), _clear_of(capper.table.x[1] - 100, ties, 60, -1)):
        stool = block(jig, "conveyor-stool", Phrase("Cross member"), (x - 25, x + 25), y, (-TABLE_DROP, 20 - _DEPTH))
        _between(jig, sides, stool, [(x, 10 - _DEPTH)])
        screw(jig, stool, table, at=[(x + along, 0, -TABLE_DROP) for along in (-14, 14)], along=DOWN, size=8)
    for x in (200 - capper.conveyor.centres / 2, capper.conveyor.centres / 2 - 200):
        if capper.table.x[0] - 140 < x < capper.table.x[1] + 140:
            continue
        leg = jig.moved(x=x, z=-height).sub("conveyor-leg")
        length = height - _DEPTH - 10
        post = leg.weld(
            tube(leg, "conveyor-tube", named_section("SHS 50x50x3"), ORIGIN.moved(z=10), length),
            foot(leg, "conveyor-foot", 160),
        )
        cap = leg.weld(
            block(leg, "conveyor-leg-cap", Phrase("Cross member"), (-35, 35), y, (length + 10, length + 30)), post
        )
        _between(jig, sides, cap, [(x + along, 10 - _DEPTH) for along in (-20, 20)])


def _shaft(
    jig: Jig, capper: Capper, name: str, line: LineShaft, sides: dict[int, Piece], chain: Piece, slot: Millimetres
) -> FittedShaft:
    axis = _across(jig)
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


def _across(jig: Jig) -> Jig:
    """On a sprocket's axis, with Z towards the star's and Y up."""
    return jig.at(Frame((0, 0, -_OVER_CHAIN), z=(0, 1, 0), x=(-1, 0, 0)))


def _drive(jig: Jig, capper: Capper, shaft: FittedShaft, side: Piece) -> None:
    drive, face = capper.conveyor.gearmotor, capper.star.half_beam
    box, bracket = drive.housing, jig.sub("conveyor-bracket")
    top, x = -_OVER_CHAIN - max(box.height, 45), (-box.length / 2 - 5, box.length / 2 + 5)
    reach = round_up(shaft.line.hub("drive").middle + box.width / 2 + 5)
    back = block(bracket, "bracket-back", Phrase("Mounting plate"), x, (face, face + 10), (-_DEPTH, top))
    shelf = bracket.weld(block(bracket, "bracket-shelf", Phrase("Shelf"), x, (face + 10, reach), (top - 10, top)), back)
    screw(jig, back, side, at=[(along, face, 12 - _DEPTH) for along in (x[0] + 15, 0, x[1] - 15)], along=FRONT, size=6)
    gearmotor(_across(jig), shaft, drive, shelf, -top - _OVER_CHAIN)
    jig.annotate(*protection_notes(drive))


def _rails(jig: Jig, capper: Capper, sides: dict[int, Piece], taken: list[float]) -> None:
    """Those on the star's side stop at its rim, and the others at the outer guide."""
    star, far = capper.star, capper.conveyor.centres / 2 - 70
    near = star.bottle / 2 + POCKET_GAP + 1
    starts = {1: math.sqrt((star.rim + 4) ** 2 - max(0.0, star.lane - star.half_beam - 20) ** 2)}
    starts[-1] = math.sqrt((star.guide_radius + 4) ** 2 - (star.lane + near) ** 2)
    clear = math.sqrt((star.guide_radius + GUIDE_WIDTH) ** 2 - (star.lane + star.half_beam) ** 2)
    for side, wall in sides.items():
        for end in (-1, 1):
            start, y = round_up(starts[side]), (side * near, side * (star.half_beam + 20))
            rail = block(
                jig.of(HDPE),
                "side-rail",
                Phrase("Bottle guide"),
                (end * start, end * far),
                y,
                (_RAIL_LEVEL, _RAIL_LEVEL + 10),
            )
            first = round_up(max(start, clear) + 25)
            for wanted in (first, round((first + far) / 2), far - 15):
                x = _clear_of(end * wanted, taken, 24, end)
                post = block(
                    jig,
                    "rail-post",
                    Phrase("Post"),
                    (x - 10, x + 10),
                    (side * star.half_beam, y[1]),
                    (-40, _RAIL_LEVEL),
                )
                screw(jig, post, wall, at=[(x, y[1], z) for z in (-30, -12)], along=(0, -side, 0), size=5)
                screw(jig, rail, post, at=[(x, y[1] - 10 * side, _RAIL_LEVEL)], along=DOWN, size=6)


def _clear_of(x: float, taken: Sequence[float], by: Millimetres, way: int) -> float:
    while any(abs(x - other) < by for other in taken):
        x += 10 * way
    return x


def _stop(jig: Jig, capper: Capper, side: Piece) -> Piece:
    """A finger on a cylinder. It comes out into the wedge between two bottles."""
    cylinder, beam, length = capper.conveyor.stop, capper.star.half_beam, 26.0 + 20
    tip = _FINGER_REACH * capper.star.bottle
    face = tip + length + STOP_STROKE + cylinder.size.rod_projection
    spacer = block(jig, "stop-spacer", Phrase("Spacer"), (-25, 25), (beam, face - 8), (-50, -15))
    upright = block(jig, "stop-plate", Phrase("Mounting plate"), (-25, 25), (face - 8, face), (-50, _FINGER_LEVEL + 28))
    screw(jig, spacer, side, at=[(x, beam, -41) for x in (-14, 14)], along=FRONT, size=6, sunk=True)
    screw(jig, upright, spacer, at=[(x, face, -24) for x in (-14, 14)], along=FRONT, size=6)
    out = Timeline(Move(-2.0, -1.0, STOP_STROKE), *(Move(m.start, m.end, -m.change) for m in capper.cycle.stop.moves))
    on_rod, rod = add_cylinder(jig.at(Frame((0, face, _FINGER_LEVEL), z=(0, -1, 0))), cylinder, upright, Scheduled(out))
    thread = rod_thread(cylinder)
    section = stepped([(18, 26), (_FINGER, 20)], [(thread[0], cylinder.size.thread_length + 1)])
    finger = turned(on_rod.of(find_material("PA6")), "stop-finger", Phrase("Finger"), section, fits=[thread])
    jig.join(finger, rod, Joint.FASTENING)
    return finger
