"""A suction line. Nothing of it is seen to move."""

import math

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.machines.conveyors.cyclone import FIT_UP, FLANGE, STACK, FittedCyclone, add_cyclone
from mechwright.assemblies.machines.conveyors.spouts import Flanges, ported
from mechwright.assemblies.machines.conveyors.towers import add_tower
from mechwright.assemblies.workshop.fastening import bore, on_circle, screw
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.guards import foot
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, X, Z
from mechwright.assemblies.workshop.stock import block
from mechwright.core.frames import Frame, Point
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Body, Box, Elbow, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import STEEL
from mechwright.sizing.machines.conveyors.cyclone import WALL
from mechwright.sizing.machines.conveyors.pneumatic import BEND, PneumaticConveyor
from mechwright.sizing.machines.conveyors.ports import Port
from mechwright.sizing.machines.conveyors.towers import DECK

_DUCT_WALL, _SUPPORT_SPACING = 1.5, 3000.0  # mm
_LOOSE = (0.0, 2 * FIT_UP)


def pneumatic_conveyor_assembly(line: PneumaticConveyor) -> Assembly:
    add_pneumatic_conveyor(jig := Jig.start("pneumatic-conveyor", STEEL), line)
    return finish(jig)


def add_pneumatic_conveyor(jig: Jig, line: PneumaticConveyor, name: str = "tower") -> Flanges:
    level = line.level + line.inputs.lift
    cyclone = add_cyclone(axis := jig.moved(*line.axis, level), line.cyclone)
    pick_up, mouth = _pick_up(jig, line)
    low, riser = _ducts(jig, line, pick_up, mouth, cyclone.inlet)
    _supports(jig, line, low, mouth)
    _tower(jig, line, cyclone.barrel, riser, name)
    _fan(axis.moved(z=line.cyclone.inlet[0] / 2 + STACK + FLANGE), line, cyclone)
    height = level - line.cyclone.below_inlet - FIT_UP - FLANGE - line.outlet.at[2]
    part = Envelope(
        name=f"rotary-valve-{line.outlet.bore:g}",
        what=Phrase("Rotary valve"),
        order=f"Rotary valve Ø{line.outlet.bore:g} with gearmotor, {line.inputs.throughput:g} kg/h",
        bodies=_valve(line.outlet, 0.0, height, max(line.outlet.side, line.cyclone.spigot + 100)),
        voids=(Round(stepped([(line.outlet.bore, height)])),),
        kilograms=60.0,
    )
    valve = (on := jig.moved(*line.outlet.at)).add(part, finished=False)
    screw(on, cyclone.bottom, valve, at=on_circle(line.cyclone.spigot + 70, 6, height), along=DOWN, size=8)
    return ported(jig, Flanges(pick_up, valve), line.inlet, line.outlet)


def _valve(port: Port, bottom: Millimetres, top: Millimetres, side: Millimetres) -> tuple[Body, ...]:
    half, middle = side / 2, Frame((0, 0, (bottom + top) / 2), z=(0, 1, 0))
    flanges = (Box((-half, -half, z), (half, half, z + 15)) for z in (bottom, top - 15))
    body = port.bore / 2 + 12
    drive = Round(stepped([(0.6 * port.bore, 250)], start=body), middle)
    return *flanges, Box((-body, -body, bottom), (body, body, top)), drive


def _pick_up(jig: Jig, line: PneumaticConveyor) -> tuple[Piece, Millimetres]:
    """With X of the face that the duct starts from."""
    port, shoe, half = line.inlet, line.level + line.bore / 2 + 30, round_up(max(line.inlet.side, line.bore + 60) / 2)
    part = Envelope(
        name=f"pick-up-{line.bore:g}",
        what=Phrase("Pick-up shoe with rotary valve"),
        order=f"Suction shoe for duct Ø{line.bore:g}, with a rotary valve Ø{port.bore:g}",
        bodies=(Box((-half, -half, 0), (half, half, shoe)), *_valve(port, shoe, port.at[2], 2 * half)),
        voids=(
            Box((-port.bore / 3, -line.bore / 4, line.level), (port.bore / 3, line.bore / 4, port.at[2])),
            Round(stepped([(line.bore, 2 * half)], start=-half), Frame((0, 0, line.level), z=(1, 0, 0))),
        ),
        kilograms=80.0,
    )
    (piece := jig.add(part, finished=False)).grounded = True
    return piece, half


def _ducts(jig: Jig, line: PneumaticConveyor, first: Piece, start: Millimetres, last: Piece) -> tuple[Piece, Piece]:
    """Returns the low run and the riser."""
    size, bend, low, high = line.bore, BEND * line.bore, line.level, line.level + line.inputs.lift
    outside = size + 2 * _DUCT_WALL

    def straight(at: Point, along: Point, length: Millimetres) -> Piece:
        length = round(length, 3)
        part = Envelope(
            name=f"duct-{size:g}x{length:.0f}",
            what=Phrase("Duct"),
            order=f"Steel duct Ø{size:g} x {_DUCT_WALL:g}, {length:.0f} long, with clamps",
            bodies=(Round(stepped([(outside, length)], [(size, length)])),),
        )
        return jig.add(part, Frame.along(along, at))

    elbow = Envelope(
        name=f"elbow-{size:g}",
        what=Phrase("Elbow"),
        order=f"Steel elbow Ø{size:g}, 90 deg, radius {bend:g}, with clamps",
        bodies=(Elbow(size, outside, bend),),
    )
    end = line.axis[0] - line.cyclone.throat - WALL
    pieces = [
        straight((start, 0, low), X, line.riser - bend - start),
        jig.add(elbow, Frame((line.riser - bend, 0, low), z=(1, 0, 0), x=(0, 0, 1))),
        straight((line.riser, 0, low + bend), Z, high - low - 2 * bend),
        jig.add(elbow, Frame((line.riser, 0, high - bend))),
        straight((line.riser + bend, 0, high), X, end - line.riser - bend),
    ]
    for a, b in zip([first, *pieces], [*pieces, last], strict=True):
        jig.join(a, b, Joint.SEAT)
    return pieces[0], pieces[2]


def _hole(line: PneumaticConveyor) -> Millimetres:
    return line.bore + 2 * _DUCT_WALL + 2 * FIT_UP


def _supports(jig: Jig, line: PneumaticConveyor, duct: Piece, start: Millimetres) -> None:
    end, half = line.riser - BEND * line.bore - 100, line.bore / 2 + 30
    count = math.ceil((end - start) / _SUPPORT_SPACING)
    for x in (end - (end - start) * step / count for step in range(count)):
        here = jig.moved(x=round(x)).sub("duct-support")
        upright = block(here, "duct-saddle", Phrase("Saddle"), (-4, 4), (-half, half), (10, line.level + half))
        bore(here, here.weld(upright, foot(here, "duct-foot", 2 * half + 60)), (0, 0, line.level), X, _hole(line))
        jig.join(duct, upright, Joint.SEAT, gap=_LOOSE)


def _tower(jig: Jig, line: PneumaticConveyor, barrel: Piece, riser: Piece, name: str) -> None:
    jig, levels = jig.moved(*line.axis).sub("cyclone-stand"), (line.tower.level, line.tower.level + DECK)
    (near, end), (left, first), (right, second), _ = add_tower(jig, line.tower, name)
    half = line.cyclone.diameter / 2 + 100
    deck = jig.weld(
        block(jig, "cyclone-deck", Phrase("Deck plate"), (round(left), round(right)), (-half, half), levels),
        first,
        second,
    )
    bore(jig, deck, (0, 0, levels[0]), Z, line.cyclone.diameter + 2 * WALL + 2 * FIT_UP)
    jig.weld(deck, barrel, gap=2 * FIT_UP)
    x, y, half = line.riser - line.axis[0], -line.axis[1], line.bore / 2 + 40
    bracket = jig.weld(
        block(jig, "riser-bracket", Phrase("Bracket"), (x - half, round(near)), (y - half, y + half), levels), end
    )
    bore(jig, bracket, (x, y, levels[0]), Z, _hole(line))
    jig.join(riser, bracket, Joint.SEAT, gap=_LOOSE)


def _fan(jig: Jig, line: PneumaticConveyor, cyclone: FittedCyclone) -> None:
    """It sits on the cyclone's outlet, with its motor upright."""
    eye, frame = line.cyclone.diameter / 2, line.motor.frame
    scroll, deep = round_up(2.2 * eye + 100, 10), round_up(0.8 * eye, 10)
    part = Envelope(
        name=f"fan-{line.motor.power:g}W",
        what=Phrase("Fan"),
        order=line.fan,
        bodies=(
            Round(stepped([(eye + 100, 30), (scroll, deep), (frame.body_diameter, frame.length - frame.shaft_length)])),
            Box((0, scroll / 2 - deep, 31), (scroll / 2 + 60, scroll / 2 - 5, 29 + deep)),
        ),
        voids=(Round(stepped([(eye, 25)])),),
        kilograms=round(line.motor.mass + scroll**2 / 9000),
    )
    screw(jig, cyclone.top, jig.add(part, finished=False), at=on_circle(eye + 66, 6), along=Z, size=8)
