"""A suction line, in which no moving part is modelled."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.cyclone import FIT_UP, FLANGE, STACK, PlacedCyclone, add_cyclone
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, ported
from mechwright.assemblies.machines.conveyors.solids.towers import add_tower
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import Frame, Point, as_point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Body, Box, Elbow, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import BOLT
from mechwright.sizing.machines.conveyors.cyclone import WALL
from mechwright.sizing.machines.conveyors.ducts import DUCT_WALL, Duct
from mechwright.sizing.machines.conveyors.pneumatic import VALVE_MASS, PneumaticConveyor
from mechwright.sizing.machines.conveyors.ports import Port
from mechwright.sizing.machines.conveyors.towers import DECK

_SUPPORT_SPACING: Millimetres = 3000.0
_LOOSE = (0.0, 2 * FIT_UP)


def add_pneumatic_conveyor(
    jig: Jig, line: PneumaticConveyor, name: str = "tower", branch: Duct | None = None
) -> Flanges:
    """Add a suction line. A `branch` enters the -Y side of its pick-up."""
    duct, level = line.duct, line.level + line.inputs.lift
    cyclone = add_cyclone(axis := jig.moved(*line.axis, level), line.cyclone)
    pick_up, mouth = add_pick_up(jig, duct, line.level, line.inlet, branch), shoe_reach(duct, line.inlet)
    end = line.axis[0] - line.cyclone.throat - WALL
    route = (mouth, 0.0, line.level), (line.riser, 0.0, line.level), (line.riser, 0.0, level), (end, 0.0, level)
    low, riser, _ = lay_duct(jig, duct, route, pick_up, cyclone.inlet)
    support_duct(jig, duct, low, (mouth, line.riser - duct.bend - 100), line.level)
    _tower(jig, line, cyclone.barrel, riser, name)
    _fan(axis.moved(z=line.cyclone.inlet[0] / 2 + STACK + FLANGE), line, cyclone)
    height = level - line.cyclone.below_inlet - FIT_UP - FLANGE - line.outlet.at[2]
    part = Envelope(
        name=f"rotary-valve-{line.outlet.bore:g}",
        what=Phrase("Rotary valve"),
        order=f"Rotary valve Ø{line.outlet.bore:g} with gearmotor, {line.inputs.throughput:g} kg/h",
        bodies=_valve(line.outlet, 0.0, height, max(line.outlet.side, line.cyclone.spigot + 100)),
        voids=(Round(stepped([(line.outlet.bore, height)])),),
        kilograms=VALVE_MASS,
    )
    valve = (on := jig.moved(*line.outlet.at)).add(part, finished=False)
    screw(on, cyclone.bottom, valve, at=on_circle(line.cyclone.spigot + 70, 6, height), along=DOWN, size=BOLT)
    return ported(jig, Flanges(pick_up, valve), line.inlet, line.outlet)


def _valve(port: Port, bottom: Millimetres, top: Millimetres, side: Millimetres) -> tuple[Body, ...]:
    half, middle = side / 2, Frame((0, 0, (bottom + top) / 2), z=(0, 1, 0))
    flanges = (Box((-half, -half, z), (half, half, z + 15)) for z in (bottom, top - 15))
    body = port.bore / 2 + 12
    drive = Round(stepped([(0.6 * port.bore, 250)], start=body), middle)
    return *flanges, Box((-body, -body, bottom), (body, body, top)), drive


def shoe_reach(duct: Duct, port: Port) -> Millimetres:
    """Return the distance from the middle of a pick-up to each of its sides."""
    return round_up(max(port.side, duct.bore + 60) / 2)


def add_pick_up(jig: Jig, duct: Duct, level: Millimetres, port: Port, branch: Duct | None = None) -> Piece:
    """Stand a shoe on the floor, with a rotary valve on it. Its air enters at -X, and its duct leaves at +X."""
    shoe, half = level + duct.bore / 2 + 30, shoe_reach(duct, port)
    name, order = f"pick-up-{duct.bore:g}", f"Suction shoe for duct Ø{duct.bore:g}, with a rotary valve Ø{port.bore:g}"
    voids: list[Body] = [
        Box((-port.bore / 3, -duct.bore / 4, level), (port.bore / 3, duct.bore / 4, port.at[2])),
        Round(stepped([(duct.bore, 2 * half)], start=-half), Frame((0, 0, level), z=(1, 0, 0))),
    ]
    if branch:
        name, order = f"{name}-branched", f"{order}, a side entry Ø{branch.bore:g} and a damper on its air inlet"
        voids.append(
            Round(stepped([(min(branch.bore, duct.bore - 4), half)], start=-half), Frame((0, 0, level), z=(0, 1, 0)))
        )
    part = Envelope(
        name=name,
        what=Phrase("Pick-up shoe with rotary valve"),
        order=order,
        bodies=(Box((-half, -half, 0), (half, half, shoe)), *_valve(port, shoe, port.at[2], 2 * half)),
        voids=tuple(voids),
        kilograms=VALVE_MASS + 20,
    )
    (piece := jig.add(part, finished=False)).grounded = True
    return piece


def lay_duct(jig: Jig, duct: Duct, route: Sequence[Point], first: Piece, last: Piece) -> list[Piece]:
    """Lay a duct from one piece to another, with an elbow at each square corner. Return its straight lengths."""
    size, outside = duct.bore, duct.bore + 2 * DUCT_WALL
    elbow = Envelope(
        name=f"elbow-{size:g}",
        what=Phrase("Elbow"),
        order=f"Steel elbow Ø{size:g}, 90 deg, radius {duct.bend:g}, with clamps",
        bodies=(Elbow(size, outside, duct.bend),),
    )
    ways = [np.subtract(end, start) / math.dist(start, end) for start, end in pairwise(route)]
    pieces = []
    for index, way in enumerate(ways):
        turns = index < len(ways) - 1
        start = as_point(route[index] + way * (duct.bend if index else 0.0))
        end = as_point(route[index + 1] - way * (duct.bend if turns else 0.0))
        length = round(float(way @ np.subtract(end, start)), 3)
        part = Envelope(
            name=f"duct-{size:g}x{length:.0f}",
            what=Phrase("Duct"),
            order=f"Steel duct Ø{size:g} x {DUCT_WALL:g}, {length:.0f} long, with clamps",
            bodies=(Round(stepped([(outside, length)], [(size, length)])),),
        )
        pieces.append(jig.add(part, Frame.along(as_point(way), start)))
        if turns:
            pieces.append(jig.add(elbow, Frame(end, z=as_point(way), x=as_point(ways[index + 1]))))
    for a, b in pairwise([first, *pieces, last]):
        jig.join(a, b, Joint.SEAT)
    return pieces[::2]


def _hole(duct: Duct) -> Millimetres:
    return duct.bore + 2 * DUCT_WALL + 2 * FIT_UP


def support_duct(
    jig: Jig,
    duct: Duct,
    piece: Piece,
    span: tuple[Millimetres, Millimetres],
    level: Millimetres,
    *,
    both_ends: bool = False,
) -> None:
    """Stand saddles under a duct that runs along X. One is at the end of `span`, and with `both_ends` at its start."""
    (start, end), half = span, duct.bore / 2 + 30
    count = math.ceil((end - start) / _SUPPORT_SPACING)
    for x in (end - (end - start) * step / count for step in range(count + 1 if both_ends else count)):
        here = jig.moved(x=round(x)).sub("duct-support")
        upright = block(here, "duct-saddle", Phrase("Saddle"), (-4, 4), (-half, half), (10, level + half))
        bore(here, here.weld(upright, foot(here, "duct-foot", 2 * half + 60)), (0, 0, level), X, _hole(duct))
        jig.join(piece, upright, Joint.SEAT, gap=_LOOSE)


def _tower(jig: Jig, line: PneumaticConveyor, barrel: Piece, riser: Piece, name: str) -> None:
    jig, levels = jig.moved(*line.axis).sub("cyclone-stand"), (line.tower.level, line.tower.level + DECK)
    (near, end), (left, first), (right, second), _ = add_tower(jig, line.tower, name)
    half = line.cyclone.deck_width / 2
    deck = jig.weld(
        block(jig, "cyclone-deck", Phrase("Deck plate"), (round(left), round(right)), (-half, half), levels),
        first,
        second,
    )
    bore(jig, deck, (0, 0, levels[0]), Z, line.cyclone.diameter + 2 * WALL + 2 * FIT_UP)
    jig.weld(deck, barrel, gap=2 * FIT_UP)
    x, y, half = line.riser - line.axis[0], -line.axis[1], line.duct.bore / 2 + 40
    bracket = jig.weld(
        block(jig, "riser-bracket", Phrase("Bracket"), (x - half, round(near)), (y - half, y + half), levels), end
    )
    bore(jig, bracket, (x, y, levels[0]), Z, _hole(line.duct))
    jig.join(riser, bracket, Joint.SEAT, gap=_LOOSE)


def _fan(jig: Jig, line: PneumaticConveyor, cyclone: PlacedCyclone) -> None:
    """Bolt the fan on the cyclone's outlet, with its motor upright."""
    eye, frame_size = line.cyclone.diameter / 2, line.fan.motor.frame_size
    scroll, deep = line.fan.scroll, round_up(0.8 * eye, 10)
    part = Envelope(
        name=f"fan-{line.fan.motor.power:g}W",
        what=Phrase("Fan"),
        order=line.fan.order,
        bodies=(
            Round(
                stepped(
                    [
                        (eye + 100, 30),
                        (scroll, deep),
                        (frame_size.body_diameter, frame_size.length - frame_size.shaft_length),
                    ]
                )
            ),
            Box((0, scroll / 2 - deep, 31), (scroll / 2 + 60, scroll / 2 - 5, 29 + deep)),
        ),
        voids=(Round(stepped([(eye, 25)])),),
        kilograms=line.fan.mass,
    )
    screw(jig, cyclone.top, jig.add(part, finished=False), at=on_circle(eye + 66, 6), along=Z, size=BOLT)
