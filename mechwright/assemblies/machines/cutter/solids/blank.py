"""The blank, as five rigid pieces: the circle, and four corners that are lifted over the lower cutter and then fall."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.making.shop import Shop, pieces_at
from mechwright.assemblies.motion import Between, Scheduled
from mechwright.assemblies.workshop.jig import DOWN, FRONT, Jig, Piece, X, Z
from mechwright.core.frames import ORIGIN
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Body, Box, Prism, Round, Workpiece
from mechwright.geometry.core.features import Note, Table
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex
from mechwright.sizing.machines.cutter.carriage import FILM
from mechwright.sizing.machines.cutter.cycle import FALL_TIME, OVERRUN, Cycle, size_cycle
from mechwright.sizing.machines.cutter.head import CutterHead
from mechwright.sizing.machines.cutter.inputs import CutterInput
from mechwright.sizing.machines.cutter.scrap import BLADES_BELOW
from mechwright.sizing.machines.cutter.tray import RACK_START, RACK_STEP, Station
from mechwright.sizing.mechanics.timing import Move, Timeline

if TYPE_CHECKING:
    from mechwright.assemblies.machines.cutter.units import Blank

_ON_THE_FILM = (0.0, 2.5 * FILM)
_TIP: Millimetres = 35.0  # of each corner is left off, beside the cutters' noses
_STEPS = (
    (Phrase("The head goes down, grips a blank and lifts it"), "down", "up"),
    (Phrase("The arm swings in, and the pads clamp"), "arm_in", "clamp"),
    (Phrase("The carriage feeds"), "feed", "feed"),
    (Phrase("The blank is cut"), "bite", "cut"),
    (Phrase("The tray swings in"), "tray_in", "tray_in"),
    (Phrase("The carriage returns"), "back", "back"),
    (Phrase("The cups grip again, and the arm swings out"), "regrip", "arm_out"),
    (Phrase("The head lays the circle on the tray"), "lower", "rise"),
    (Phrase("The tray tips, waits and parks"), "tip", "park"),
)


@dataclass(frozen=True)
class _Cutter:
    """What the path of the blank depends on."""

    inputs: CutterInput
    station: Station
    head: CutterHead
    cycle: Cycle


def place_blank(shop: Shop, blank: Blank) -> None:
    """Add the stack and one moving blank, claim what holds it at each step, and state the timing."""
    table, carriage, head, shredder, tray, rack = blank.path
    jig, inputs, station = shop.jig, blank.duty, Station(blank.duty)
    cutter = _Cutter(inputs, station, shop.progress.sized[head].dimensions, size_cycle(inputs).dimensions)

    def piece(unit: Component, name: str) -> Piece:
        return pieces_at(shop.pieces_of(unit), unit, name)[0]

    radius, depth = inputs.radius, inputs.thickness
    # The blank lies a film under the cups, and a film over what is beneath it.
    top = jig.moved(station.x + FILM, 0, station.full - FILM)
    pile = Box((-radius, -radius, station.base - station.full + FILM), (radius, radius, -depth - FILM))
    rest = top.add(_sheet(cutter, "stack", Phrase("Stack of blanks"), pile))
    jig.join(rest, piece(table, "top"), Joint.SEAT)
    circle = _circle(jig, top, cutter)
    steps = cutter.cycle.steps
    claims = (
        (rest, Joint.SEAT, (0.0, steps["up"][0])),
        *(
            (cup, Joint.SEAT, (steps["grip"][0], steps["clamp"][0]))
            for cup in pieces_at(shop.pieces_of(carriage), carriage, "cups")
        ),
        (piece(carriage, "upper_pad"), Joint.SEAT, (steps["grip"][0], steps["release"][1])),
        (piece(carriage, "lower_pad"), Joint.SEAT, (steps["clamp"][1], steps["unclamp"][0])),
        (piece(head, "upper"), Joint.ROLLING, steps["cut"]),
        (piece(head, "wheel"), Joint.ROLLING, steps["cut"]),
        (piece(head, "lower"), Joint.SLIDING, steps["cut"]),
        (piece(tray, "sheet"), Joint.SEAT, (steps["release"][0], steps["slide"][0])),
        (piece(rack, "sheet"), Joint.SEAT, (steps["slide"][1], 1.0)),
    )
    for holder, joint, during in claims:
        jig.join(circle, holder, joint, gap=_ON_THE_FILM, during=during)
    beneath, blades = piece(shredder, "blades"), shop.progress.sized[shredder].dimensions.top - BLADES_BELOW
    for index in range(4):
        corner, cutting = _corner(top, cutter, index, blades)
        jig.join(corner, rest, Joint.SEAT, gap=_ON_THE_FILM, during=(0.0, steps["up"][0]))
        jig.join(corner, circle, Joint.WELD, gap=(0.0, _kerf(cutter) + FILM), during=(0.0, steps["bite"][0]))
        jig.join(corner, piece(head, "lower"), Joint.ROLLING, gap=_ON_THE_FILM, during=cutting)
        jig.join(
            corner,
            piece(head, "upper"),
            Joint.SLIDING,
            gap=(0.0, _kerf(cutter) + cutter.head.side_gap + FILM),
            during=cutting,
        )
        jig.join(corner, beneath, Joint.SEAT, gap=_ON_THE_FILM, during=(steps["release"][0], 1.0))
        beneath = corner
    jig.annotate(
        _timing_table(cutter.cycle),
        Note(Phrase("The blanks are drawn to show their path. They are not parts of the machine")),
    )


def _timing_table(cycle: Cycle) -> Table:
    seconds, steps = 3600 * cycle.time, cycle.steps
    rows = (
        (what, Phrase("{} to {}", round(seconds * steps[first][0], 2), round(seconds * steps[last][1], 2)))
        for what, first, last in _STEPS
    )
    return Table(Phrase("Timing, in seconds"), tuple(rows))


def _sheet(cutter: _Cutter, name: str, what: Phrase, body: Body) -> Workpiece:
    return Workpiece(
        name=name, what=what, bodies=(body,), material=replace(supplied_steel("sheet"), density=cutter.inputs.density)
    )


def _move(timeline: Timeline, step: tuple[float, float]) -> Move:
    move = next(move for move in timeline.moves if (move.start, move.end) == step)
    return replace(move, change=-move.change)


def _circle(jig: Jig, top: Jig, cutter: _Cutter) -> Piece:
    cycle, steps, hinge, radius = cutter.cycle, cutter.cycle.steps, cutter.station.hinge_frame, cutter.inputs.radius
    lifts = (_move(cycle.lift, steps[name]) for name in ("up", "unclamp", "lower"))
    rises = Timeline(*lifts, _move(cycle.clamp, steps["clamp"]))
    start, end = steps["slide"]
    off = start + 0.85 * (end - start)
    sliding = Timeline(Move(start, off, -cutter.station.hinge - radius - RACK_START - 5))
    carried = top.sliding(X, Scheduled(cycle.travel)).sliding(Z, Scheduled(rises))
    tipped = jig.riding(carried).moved(z=-rises(1.0)).at(hinge).turning(Between(Scheduled(cycle.tray), *steps["tip"]))
    slid = tipped.sliding(X, Scheduled(sliding)).sliding(FRONT, Scheduled(Timeline(Move(off, end, RACK_STEP))))
    moving = top.riding(slid).turning(Scheduled(cycle.turn))
    disc = Round(stepped([(2 * radius, cutter.inputs.thickness)], start=-cutter.inputs.thickness))
    return moving.add(_sheet(cutter, "circle", Phrase("Circle"), disc))


def _kerf(cutter: _Cutter) -> Millimetres:
    """Find the gap round the circle. A real corner bends aside where the cutter's flat face crosses the curve."""
    shear = cutter.head.shear
    raised = shear.thickness + shear.overlap
    return round(raised * (shear.disc - raised) / cutter.inputs.diameter + 0.3, 2)


def _corner(top: Jig, cutter: _Cutter, index: int, floor: Millimetres) -> tuple[Piece, tuple[float, float]]:
    """Add one corner. Return it with the poses at which its middle half passes the cutters."""
    cycle, steps, inputs = cutter.cycle, cutter.cycle.steps, cutter.inputs
    (start, end), raised = steps["cut"], inputs.thickness + cutter.head.shear.overlap + 2 * FILM

    def turned_by(quarters: float) -> float:
        return start + (end - start) * quarters * math.pi / 2 / (math.tau + OVERRUN)

    severed = turned_by(index + 1 + OVERRUN / (math.pi / 2))
    fall = inputs.working_height - FILM + raised - floor - (index + 1) * (inputs.thickness + FILM)
    rises = Timeline(_move(cycle.lift, steps["up"]), _move(cycle.clamp, steps["clamp"]), Move(*steps["bite"], raised))
    falls = Timeline(Move(severed, severed + FALL_TIME / 3600 / cycle.time, fall))
    moving = (
        top.sliding(X, Scheduled(Timeline(cycle.travel.moves[0])))
        .sliding(Z, Scheduled(rises))
        .sliding(DOWN, Scheduled(falls))
    )
    moving = moving.turning(Between(Scheduled(cycle.turn), 0.0, severed)).turned((2 + index) * math.pi / 2)
    body = Prism(_corner_outline(inputs.radius, _kerf(cutter)), inputs.thickness, ORIGIN.moved(z=-inputs.thickness))
    return moving.add(_sheet(cutter, "offcut", Phrase("Offcut"), body)), (
        turned_by(index + 0.3),
        turned_by(index + 0.7),
    )


def _corner_outline(radius: Millimetres, kerf: Millimetres) -> Loop:
    """Draw the corner that lies between +X and +Y."""
    arc = radius + kerf
    tip = max(_TIP, math.sqrt(arc**2 - (radius - 0.5) ** 2))
    inner = math.sqrt(arc**2 - tip**2)
    sweep = 2 * math.atan2(tip, inner) - math.pi / 2
    return (
        Vertex(inner, tip),
        Vertex(radius, tip),
        Vertex(radius, radius),
        Vertex(tip, radius),
        Vertex(tip, inner, sweep),
    )
