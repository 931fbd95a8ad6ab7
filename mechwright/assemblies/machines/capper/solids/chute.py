"""The chute, and the gate whose two sprung fingers hold a cap out for the next bottle."""

import cmath
import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.making.shop import Held
from mechwright.assemblies.machines.capper.solids.fittings import LUG, LUG_EDGE, add_lug
from mechwright.assemblies.motion import Scheduled
from mechwright.assemblies.workshop.fastening import pivot
from mechwright.assemblies.workshop.guards import SHEET
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.stock import plate, rolled
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import Washer
from mechwright.geometry.bought.spring import CompressionSpring
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import Loop, Vertex, polygon
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.feeder import (
    CHUTE_TAB,
    DRUM_DISC,
    GATE_LEVEL,
    GATE_STATION,
    GATE_TILT,
    PLATE_GAP,
    Feeder,
)
from mechwright.sizing.machines.capper.head import Head
from mechwright.sizing.machines.capper.rockers import PIN
from mechwright.sizing.mechanics.timing import Move, Timeline
from mechwright.sizing.standards.fasteners import find_thread

WAITING = Frame((0, 0, GATE_LEVEL), z=(math.sin(GATE_TILT), 0, math.cos(GATE_TILT)))  # the cap in the gate
HOOK_GAP: Millimetres = 0.1
_SWEEP = math.pi / 2 - GATE_TILT
_HOOK = math.radians(50)  # round the cap, from its leading edge
_FINGER = (4.5, 9.5)  # its levels above the cap's rim
_GATE_PIN: Millimetres = 20.0  # the length of the shoulder screw that turns in its lug
_WASHERS = 4  # between that screw's head and the lug
_TAIL: Millimetres = 20.0  # from its pivot to the spring, and to the chute's end


def passing(cycle: Cycle, distance: Millimetres) -> float:
    """Return the pose at which a bottle has gone `distance` past the gate."""
    return cycle.pose_at(GATE_STATION * cycle.star.step + distance / cycle.star.radius)


def gate_opening(cycle: Cycle) -> Timeline:
    """Return how far the fingers are open, from 0 to 1, as a cap is drawn through them."""
    cap = cycle.inputs.cap_diameter
    opens = Move(passing(cycle, -4), passing(cycle, 0), 1.0)
    return Timeline(opens, Move(passing(cycle, cap + 8), passing(cycle, cap + 24), -1.0))


def chute_half_width(feeder: Feeder) -> Millimetres:
    """Return half the chute's outside width."""
    return feeder.cap.diameter / 2 + 1 + SHEET


def add_chute(jig: Jig, housing: Jig, cycle: Cycle, feeder: Feeder, head: Head, main: Piece) -> Held:
    """Weld the chute to the `main` plate of the feeder's housing, and put the gate on its end."""
    jig = jig.sub("gate")
    weldment, half, (x, z) = housing.sub("chute"), chute_half_width(feeder), feeder.bend_centre
    middle = GATE_TILT + _SWEEP / 2
    arc = Frame((x, half - SHEET, z), z=(0, -1, 0), x=(-math.cos(middle), 0, math.sin(middle)))
    roof = feeder.bend - feeder.gap - SHEET

    def strip(name: str, radius: float) -> Piece:
        return rolled(
            weldment, name, Phrase("Chute"), arc, radius=radius, width=2 * (half - SHEET), sweep=_SWEEP, thickness=SHEET
        )

    strips = strip("chute-floor", feeder.bend), strip("chute-roof", roof)
    fingers, opening = [], gate_opening(cycle)
    for side in (-1, 1):
        on = Frame((x, side * (half - SHEET / 2) + SHEET / 2, z), z=(0, -1, 0))
        cheek = weldment.weld(plate(weldment, "chute-cheek", Phrase("Chute"), _cheek(feeder), SHEET, on), *strips, main)
        fingers.append(_finger(jig.at(WAITING), weldment.at(WAITING), feeder, head, cheek, side, opening))
    jig.annotate(
        Note(Phrase("Set the gate so that a bottle's mouth passes {} under the middle of the waiting cap", GATE_LEVEL))
    )
    return {"floor": strips[0], "fingers": fingers}


def _cheek(feeder: Feeder) -> Loop:
    """Return the outline of the chute's side, about the centre of its arc, with the tab that reaches the plate."""
    inner, outer, tab = feeder.bend - feeder.gap - SHEET, feeder.bend + SHEET, -feeder.bend - DRUM_DISC - PLATE_GAP
    under_tab = math.asin(CHUTE_TAB / outer)
    corners = (
        (complex(tab, 0), 0.0),
        (complex(tab, -CHUTE_TAB), 0.0),
        (cmath.rect(outer, math.pi + under_tab), _SWEEP - under_tab),
        (cmath.rect(outer, math.pi + _SWEEP), 0.0),
        (cmath.rect(inner, math.pi + _SWEEP), -_SWEEP),
        (complex(-inner, 0), 0.0),
    )
    return tuple(Vertex(at.real, at.imag, sweep) for at, sweep in corners)


def _finger(jig: Jig, weldment: Jig, feeder: Feeder, head: Head, cheek: Piece, side: int, opening: Timeline) -> Piece:
    radius, half, spring = feeder.cap.diameter / 2, chute_half_width(feeder), feeder.gate_spring
    touch, tangent = cmath.rect(radius + HOOK_GAP, _HOOK), cmath.rect(1, _HOOK + math.pi / 2)
    point, hinge = touch - 1.5 * tangent, -radius - 1 - _TAIL
    swing = math.asin((radius + 3 - point.imag) / (point.real - hinge - 8))
    length = round(spring.working_length, 2)
    inner = round_up(half + length + (_TAIL + spring.outside_diameter / 2) * math.tan(swing) + 0.3, 0.5)
    root = touch + tangent * (inner - touch.imag) / tangent.imag
    corners = [
        complex(hinge - _TAIL - 6, inner),
        root,
        point,
        point + 4,
        complex(point.real + 4, inner + 10),
        complex(hinge - _TAIL - 6, inner + 10),
    ]
    outline = polygon(*((round(at.real - hinge, 3), round(at.imag - inner - 5, 3)) for at in corners))
    centre = (hinge, side * (inner + 5), _FINGER[0])
    turning = jig.moved(*centre).turning(Scheduled(opening, side * swing))
    # One outline serves both sides, turned over.
    on = ORIGIN if side > 0 else Frame((0, 0, _FINGER[1] - _FINGER[0]), z=(0, 0, -1))
    finger = plate(turning, "gate-finger", Phrase("Finger"), outline, _FINGER[1] - _FINGER[0], on)
    # The lug lies flat and reaches upstream. On the far side it is turned over. Washers set the finger's height.
    thread = find_thread(PIN)
    top = _FINGER[1] + _GATE_PIN - _WASHERS * thread.washer_thickness
    corner = Frame((hinge + LUG_EDGE, side * half, top if side > 0 else top - LUG), z=(-1, 0, 0), x=(0, side, 0))
    lug = weldment.weld(add_lug(weldment.at(corner), head), cheek)
    pin = pivot(jig, lug, finger, centre, DOWN, PIN, _GATE_PIN)
    for index in range(_WASHERS):
        washer = jig.add(Washer(thread=thread), Frame((*centre[:2], top + index * thread.washer_thickness)))
        jig.join(washer, pin, Joint.SLIDING, gap=(0.0, 0.5))
    coil = jig.add(
        CompressionSpring(spring=spring, length=length),
        Frame.along((0, side, 0), (hinge - _TAIL, side * half, sum(_FINGER) / 2)),
    )
    jig.join(coil, cheek, Joint.SEAT)
    jig.join(coil, finger, Joint.SEAT, gap=(0.0, inner - half - length + 0.01))
    return finger
