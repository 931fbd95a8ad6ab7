"""A silo. Its legs stand on the diagonals, so that a conveyor can pass between them along X or Y."""

import cmath
import math
from itertools import pairwise

from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, port_flange, ported
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.hoppers import add_hopper
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.stock import block, rolled, tube
from mechwright.core.frames import ORIGIN
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.hoppers.brackets import BracketFoot
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.machines.conveyors.ports import FLANGE
from mechwright.sizing.machines.conveyors.silo import CAP, GATE, LEG_STEEL, NECK, ROOF, ROOF_SLOPE, Silo
from mechwright.sizing.standards.sheet_metal import STOCK_SHEET
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions

_FIT_UP = 1.0  # mm


def add_silo(jig: Jig, silo: Silo, name: str = "bin") -> Flanges:
    port, half = silo.outlet, silo.outlet.side / 2
    part = Envelope(
        name=f"slide-gate-{port.bore:g}",
        what=Phrase("Slide gate"),
        order=f"Slide gate Ø{port.bore:g}, with a hand wheel",
        bodies=(Box((-half, -half, 0), (half, half, GATE)), Box((-half, 0, 15), (half, half + port.bore, GATE - 15))),
        voids=(Round(stepped([(port.bore, GATE)])),),
        kilograms=round(port.side**2 / 4000),
    )
    gate, turned = jig.moved(*port.at).add(part, finished=False), jig.turned(math.pi / 4)
    pieces = add_hopper(turned.moved(z=port.at[2] + GATE), HopperDimensions(silo.body), gate, nuts=False, name=name)
    for bracket in (piece for piece in pieces if isinstance(piece.part, BracketFoot)):
        x, y, _ = (turned.frame.inverse() @ bracket.location).origin
        _leg(turned.moved(x, y), silo, bracket)
    rim = [piece for piece in pieces if piece.part.name.removeprefix(f"{name}-").startswith("rim")]
    return ported(jig, Flanges(_roof(jig, silo, rim), gate), silo.inlet, silo.outlet)


def _leg(jig: Jig, silo: Silo, bracket: Piece) -> None:
    legs, (side, thickness), half = silo.legs, silo.legs.foot, silo.legs.section.depth / 2 + 8
    leg = jig.of(LEG_STEEL).sub("leg")
    base = foot(leg, "leg-foot", side, thickness, legs.anchor.diameter + 4)
    post = leg.weld(tube(leg, "leg-post", legs.section, ORIGIN.moved(z=thickness), legs.height - CAP - thickness), base)
    cap = leg.weld(
        block(leg, "leg-cap", Phrase("Cap plate"), (-half, half), (-half, half), (legs.height - CAP, legs.height)), post
    )
    assert silo.body.bracket
    screw(jig, bracket, cap, at=[(0, 0, legs.height)], along=DOWN, size=silo.body.bracket.thread.diameter, washer=True)


def _roof(jig: Jig, silo: Silo, rim: list[Piece]) -> Piece:
    """Add the roof, in sectors that fit a stock sheet, and return the flange on its neck."""
    jig, (eaves, neck, height) = jig.moved(z=silo.eaves).sub("roof"), silo.roof
    courses = math.ceil((eaves - neck) / 2 / math.cos(ROOF_SLOPE) / (STOCK_SHEET[1] - 200))
    count = math.ceil(math.pi * eaves / (STOCK_SHEET[0] - 50))
    pipe = tube(jig, "roof-neck", silo.inlet.pipe, ORIGIN.moved(z=height - 20), NECK + 20)
    into = jig.frame.inverse()
    bearings = {
        piece: complex(*(into @ piece.location).point(piece.part.solid.Center().toTuple())[:2]) for piece in rim
    }
    above: list[Piece] = [pipe] * count
    for upper, lower in pairwise(step / courses for step in range(courses, -1, -1)):
        bottom, top = (round((eaves + share * (neck - eaves)) / 2, 6) for share in (lower, upper))
        sizes = {"radius": bottom, "top": top, "width": height / courses, "sweep": math.tau / count, "thickness": ROOF}
        places = (ORIGIN.moved(z=lower * height).turned(math.tau * index / count) for index in range(count))
        sectors = [rolled(jig, "roof-sector", Phrase("Roof"), on, **sizes) for on in places]
        for index, sector in enumerate(sectors):
            jig.weld(sector, above[index], sectors[index - 1], gap=_FIT_UP)
        above = sectors
    for index, sector in enumerate(above):
        middle = cmath.rect(eaves / 2, math.pi / 2 + math.tau * index / count)
        jig.weld(sector, min(rim, key=lambda piece: abs(bearings[piece] - middle)), gap=_FIT_UP)
    return jig.weld(
        port_flange(jig, silo.inlet.moved(0, 0, height + NECK + FLANGE - silo.inlet.at[2]), faces_up=True), pipe
    )
