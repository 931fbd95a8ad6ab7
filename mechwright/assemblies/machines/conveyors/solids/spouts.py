"""Round spouts and chutes, and the level flanges that they meet at."""

from typing import NamedTuple

from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, strut
from mechwright.core.frames import Point
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.machines.conveyors.ports import FLANGE, Port


class Flanges(NamedTuple):
    """The pieces whose faces are a machine's ports."""

    inlet: Piece
    outlet: Piece


def ported(jig: Jig, flanges: Flanges, inlet: Port, outlet: Port) -> Flanges:
    """List the two ports on the machine's sheet, and return their flanges."""
    rows: list[tuple[Text, ...]] = [("", Phrase("Clear bore"), "X", "Y", "Z")]
    for name, port in ((Phrase("Inlet"), inlet), (Phrase("Outlet"), outlet)):
        rows.append((name, port.bore, *map(round, port.moved(-inlet.at[0], -inlet.at[1]).at)))
    jig.annotate(Table(Phrase("Ports, from the floor under the inlet"), tuple(rows)))
    return flanges


def port_flange(jig: Jig, port: Port, *, faces_up: bool, side: Millimetres = 0.0, width: Millimetres = 0.0) -> Piece:
    """Add a port's flange. `side` enlarges it both ways, and `width` along Y alone."""
    here, half, across = jig.moved(*port.at), max(port.side, side) / 2, max(port.side, side, width) / 2
    levels = (-FLANGE, 0.0) if faces_up else (0.0, FLANGE)
    flange = block(here, "port-flange", Phrase("Flange"), (-half, half), (-across, across), levels)
    bore(here, flange, (0, 0, 0), Z, port.bore)
    return flange


def spout(jig: Jig, wall: Piece, foot: Point, normal: Point, port: Port) -> Piece:
    """Weld a spout over a hole in the wall, whose outside faces along `normal`. Return its flange."""
    rises = port.at[2] > foot[2]
    bore(jig, wall, foot, normal, port.bore)
    end = port.moved(0, 0, -FLANGE if rises else FLANGE).at
    pipe = jig.weld(strut(jig, "spout", port.pipe, foot, end, (normal, Z)), wall)
    return jig.weld(port_flange(jig, port, faces_up=rises), pipe)
