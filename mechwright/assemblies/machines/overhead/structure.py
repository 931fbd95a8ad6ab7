"""Portals, and the straight rails that are bolted under them."""

import math
from dataclasses import dataclass
from itertools import pairwise

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.bolting import bolt
from mechwright.assemblies.workshop.jig import Jig, Piece, X, Y, Z
from mechwright.assemblies.workshop.stock import block, tube
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.overhead.decks import EDGE
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.rail import BRIDGE, PAD
from mechwright.sizing.structures.welded_frames.welded_frame import FrameworkDimensions

_LAP: Millimetres = 150.0  # of a bridge bar, along the fixed rail
_REACH: Millimetres = 30.0  # of it along the sliding rail, when the take-up is right out


@dataclass(frozen=True)
class Running:
    """A piece that trolleys roll on, between two places on the track."""

    piece: Piece
    start: Millimetres
    end: Millimetres


@dataclass(frozen=True)
class Crossbeam:
    beam: Piece
    hangers: tuple[Piece, Piece]  # of the work rail, and of the return rail


def stand_frame(jig: Jig, name: str, framework: FrameworkDimensions) -> list[Piece]:
    """Stand a frame on the jig, and return its beams that run along X, in the order of Y."""
    members = jig.include(welded_frame_assembly(framework, name=f"{name}-frame", prefix=f"{name}-"), grounded=True)
    beams = sorted((bar for bar in framework.top_bars if abs(bar.axes[2][0]) > 0.99), key=lambda bar: bar.origin[1])
    return [members[framework.bars.index(bar)] for bar in beams]


def weld_hangers(jig: Jig, line: OverheadLine, beam: Piece) -> Crossbeam:
    """Weld on the rails' plates. The jig is on the floor under the beam's middle, with X towards the return run."""
    (along, across), level, radius = _pad(line), line.inputs.height, line.loop.track.radius

    def hanger(x: Millimetres) -> Piece:
        sizes = (x - across, x + across), (-along, along), (level - PAD, level)
        return jig.weld(block(jig, "hanger-plate", Phrase("Mounting plate"), *sizes), beam)

    return Crossbeam(beam, (hanger(-radius), hanger(radius)))


def add_portal(jig: Jig, line: OverheadLine, x: Millimetres) -> Crossbeam:
    assert line.supports.portal
    jig = jig.moved(x).turned(math.pi / 2).sub("portal")
    return weld_hangers(jig, line, stand_frame(jig, "portal", line.supports.portal)[0])


def lay_rail(jig: Jig, line: OverheadLine, name: str, length: Millimetres) -> Piece:
    """Lay a rail along X from the jig, whose Z = 0 is the rail's top."""
    section = line.hung.rail.section
    return tube(jig, name, section, Frame((0, 0, -section.depth / 2), X, Y), round(length, 6))


def add_rails(jig: Jig, line: OverheadLine, beams: list[Crossbeam]) -> tuple[list[Running], list[Piece]]:
    """Bolt up the rails. Return them, and the bars that bridge the take-up's gaps, the work run's first."""
    track, places = line.loop.track, line.supports.crossbeams
    running, bridges = [], []
    for side, y in enumerate((-track.radius, track.radius)):

        def along_the_track(piece: Piece, *ends: Millimetres, back: bool = bool(side)) -> Running:
            return Running(piece, *sorted(track.length / 2 + track.centres - x if back else x for x in ends))

        for (start, end), hosts in zip(pairwise(places), pairwise(beams), strict=True):
            first = start == places[0]
            at = jig.moved(start, y, line.hung.rail.top).sub("joint-rail" if first else "rail")
            rail = lay_rail(at, line, "rail-beam", end - start)
            for x, way, host in zip((0.0, round(end - start, 6)), (1, -1), hosts, strict=True):
                _bolt_up(at, jig, line, rail, host.hangers[side], x, way)
            running.append(along_the_track(rail, start, end))
            if first:
                bars, reach = _bridge(at, line, rail), line.inputs.take_up + _REACH
                running += [along_the_track(bar, start - reach, start + _LAP) for bar in bars]
                bridges += bars
    return running, bridges


def _pad(line: OverheadLine) -> tuple[Millimetres, Millimetres]:
    """Return half the sides of a hanger plate, along the line and across it."""
    return line.supports.pad, round_up(line.hung.rail.section.width / 2) + 2 * EDGE


def _bolt_up(at: Jig, site: Jig, line: OverheadLine, rail: Piece, hanger: Piece, x: Millimetres, way: int) -> None:
    along, across = _pad(line)
    pad = block(at, "rail-pad", Phrase("Mounting plate"), (x, x + way * along), (-across, across), (0, PAD))
    spots = [at.frame.point((x + way * (along - EDGE), side * (across - EDGE), PAD)) for side in (-1, 1)]
    bolt(site, at.weld(pad, rail), hanger, at=spots, along=Z, bolts=line.supports.rail_bolts, nut=True)


def _bridge(at: Jig, line: OverheadLine, rail: Piece) -> list[Piece]:
    sized = line.hung.rail
    face, toe = sized.running - sized.top, sized.section.width / 2
    x, z = (-line.inputs.take_up - _REACH, _LAP), (face - sized.bridge, face)
    bars = [block(at, "bridge-bar", Phrase("Bridge bar"), x, (y * toe, y * (toe + BRIDGE)), z) for y in (-1, 1)]
    for bar in bars:
        at.join(bar, rail, Joint.WELD)
    at.annotate(Note(Phrase("Grind the bars and their welds flush with the face that the wheels run on")))
    return bars
