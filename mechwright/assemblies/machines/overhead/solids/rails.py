"""The straight rails, the plates by which they hang, and the stretch of the track that each piece of rail has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.overhead.solids.frames import in_weldment_of
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.holes import drill_alike
from mechwright.assemblies.workshop.jig import Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.stock import block, tube
from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.overhead.hanging import EDGE
from mechwright.sizing.machines.overhead.joints import Joints
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.loads import stub_of
from mechwright.sizing.machines.overhead.rail import BRIDGE, PAD
from mechwright.sizing.structures.mounts.bolts import Bolts

_LAP: Millimetres = 150.0  # of a bridge bar, along the fixed rail
_REACH: Millimetres = 30.0  # of it along the sliding rail, when the take-up is right out


@dataclass(frozen=True)
class Running:
    """A piece that trolleys roll on, between two places on the track."""

    piece: Piece
    start: Millimetres
    end: Millimetres


def lay_rail(jig: Jig, line: OverheadLine, name: str, length: Millimetres) -> Piece:
    """Lay a rail along X from the jig, whose Z = 0 is the rail's top."""
    section = line.hung.rail.section
    return tube(jig, name, section, Frame((0, 0, -section.depth / 2), X, Y), round(length, 6))


def add_rails(
    jig: Jig, line: OverheadLine, joints: Joints, beams: Sequence[Piece], bolts: Bolts
) -> tuple[list[Running], list[list[Piece]]]:
    """Bolt up the rails. Return them, and the pairs of bars that bridge the take-up's gaps, the work run's first."""
    track, places = line.loop.track, line.crossbeams
    running, bridges = [], []
    for side, y in enumerate((-track.radius, track.radius)):

        def along_the_track(piece: Piece, *ends: Millimetres, back: bool = bool(side)) -> Running:
            return Running(piece, *sorted(track.length / 2 + track.centres - x if back else x for x in ends))

        level = jig.moved(0, y, line.hung.rail.top)
        hangers = [_hanger(level.moved(x), joints, beam) for x, beam in zip(places, beams, strict=True)]
        for index, start in enumerate(places[:-1]):
            at = level.moved(start).sub("rail" if index else "joint-rail")
            rail = lay_rail(at, line, "rail-beam", line.bay)
            for x, way, hanger in zip((0.0, line.bay), (1, -1), hangers[index:], strict=False):
                pad, spots = _pad(at, joints, x, way)
                bolt(jig, at.weld(pad, rail), hanger, at=spots, along=Z, bolts=bolts, nut=True)
            running.append(along_the_track(rail, start, places[index + 1]))
            if not index:
                bars, reach = _bridge(at, line, rail), line.inputs.take_up + _REACH
                running += [along_the_track(bar, start - reach, start + _LAP) for bar in bars]
                bridges.append(bars)
    drill_alike(jig, "hanger-plate")
    return running, bridges


def round_the_bends(line: OverheadLine, pieces: Sequence[Piece]) -> Iterator[Running]:
    """Place each end's rails on the track. `pieces` are a stub, a bend and a stub of the tail, and then of the head."""
    track = line.loop.track
    for end, start, own in (("take_up", track.length / 2, pieces[:3]), ("drive", 0.0, pieces[3:])):
        first, stub = start + track.centres, stub_of(line, end)
        marks = first - stub, first, first + track.turn / 2, first + track.turn / 2 + stub
        yield from map(Running, own, marks, marks[1:])


def _hanger(jig: Jig, joints: Joints, beam: Piece) -> Piece:
    """Weld a plate under a crossbeam. The jig is on the rail's top, under the beam's middle."""
    jig, (along, across) = in_weldment_of(jig, beam), joints.plate
    sizes = (-along, along), (-across, across), (PAD, 2 * PAD)
    return jig.weld(block(jig, "hanger-plate", Phrase("Mounting plate"), *sizes), beam)


def _pad(at: Jig, joints: Joints, x: Millimetres, way: int) -> tuple[Piece, list[Point]]:
    """Lay a plate on a rail's end. Return it, and the places of its bolts in the line's coordinates."""
    along, across = joints.plate
    pad = block(at, "rail-pad", Phrase("Mounting plate"), (x, x + way * along), (-across, across), (0, PAD))
    return pad, [at.frame.point((x + way * (along - EDGE), side * (across - EDGE), PAD)) for side in (-1, 1)]


def _bridge(at: Jig, line: OverheadLine, rail: Piece) -> list[Piece]:
    sized = line.hung.rail
    face, toe = sized.running - sized.top, sized.section.width / 2
    x, z = (-line.inputs.take_up - _REACH, _LAP), (face - sized.bridge, face)
    bars = [block(at, "bridge-bar", Phrase("Bridge bar"), x, (y * toe, y * (toe + BRIDGE)), z) for y in (-1, 1)]
    for bar in bars:
        at.join(bar, rail, Joint.WELD)
    at.annotate(Note(Phrase("Grind the bars and their welds flush with the face that the wheels run on")))
    return bars
