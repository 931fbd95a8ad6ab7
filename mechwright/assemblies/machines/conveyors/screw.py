"""A screw conveyor. One cycle is one turn of the screw."""

import math

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.machines.conveyors.casing import FittedCasing, add_casing, cover_casing
from mechwright.assemblies.machines.conveyors.spouts import Flanges, ported
from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import FittedShaft, add_shaft, flange_unit, gearmotor, pillow_blocks
from mechwright.assemblies.workshop.stock import block, plate, rolled, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.flight import Flight
from mechwright.geometry.stock.sheet_metal.pattern import Vertex, polygon
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import SHEET, STEEL
from mechwright.sizing.machines.conveyors.screw import FLIGHT, HANGER_AT, JOURNAL, STUB_STEEL, ScrewConveyor
from mechwright.sizing.machines.conveyors.terminals import PAD, SHELF
from mechwright.sizing.supports.shafts.line import mounting_height, reach_of

_ALONG = Frame(z=(1, 0, 0), x=(0, 1, 0))  # its Y is towards the lid
_PLUG, _FIT_UP, _GUSSET = 60.0, 1.0, 100.0  # mm


def screw_conveyor_assembly(conveyor: ScrewConveyor) -> Assembly:
    add_screw_conveyor(jig := Jig.start("screw-conveyor", STEEL), conveyor)
    return finish(jig)


def add_screw_conveyor(jig: Jig, conveyor: ScrewConveyor) -> Flanges:
    casing = conveyor.casing
    radius, troughs = casing.width / 2 - SHEET, range(len(casing.joints) - 2)

    def shell(on: Jig, index: int, length: float) -> list[Piece]:
        down = Frame(z=(1, 0, 0), x=(0, -1, 0))
        sizes = {"radius": radius, "width": length, "sweep": math.pi, "thickness": SHEET}
        return [rolled(on, "trough", Phrase("Trough"), down, **sizes)] if index in troughs else []

    window = Vertex(-radius, casing.top), Vertex(-radius, 0, math.pi), Vertex(radius, 0), Vertex(radius, casing.top)
    fitted = add_casing(jig, casing, window=window, lining=shell)
    _rotor(fitted, conveyor, _drive(fitted, conveyor))
    flanges = Flanges(*cover_casing(fitted, (conveyor.inlet, conveyor.outlet), conveyor.trestles, unfloored=troughs))
    return ported(jig, flanges, conveyor.inlet.port, conveyor.outlet.port)


def _drive(fitted: FittedCasing, conveyor: ScrewConveyor) -> FittedShaft:
    line, box, face = conveyor.shaft, conveyor.gearmotor.housing, conveyor.casing.joints[-1] + PAD
    unit, height = fitted.jig.sub("drive"), mounting_height(box.height, line.unit.centre)
    bracket = unit.sub("drive-bracket")
    wall = fitted.close(bracket, -1, PAD, down_to=-height - SHELF - _GUSSET)
    half, end = (
        round_up(max(line.unit.length, box.length) / 2 + 15),
        round_up(line.hub("drive").middle + box.width / 2 + 10),
    )
    shelf = bracket.weld(
        block(bracket, "drive-shelf", Phrase("Shelf"), (face, end), (-half, half), (-height - SHELF, -height)), wall
    )
    outline = polygon((0, -_GUSSET), (end - face, -15), (end - face, 0), (0, 0))
    bracket.weld(
        plate(bracket, "drive-gusset", Phrase("Gusset"), outline, 8, Frame((face, 4, -height - SHELF), z=(0, -1, 0))),
        wall,
        shelf,
    )
    axis = unit.at(_ALONG)
    shaft = add_shaft(axis.spinning(-1), "drive-shaft", line)
    bore(axis, wall, (0, 0, face), Z, line.diameter + 4)
    pillow_blocks(axis, shaft, shelf, height)
    gearmotor(axis, shaft, conveyor.gearmotor, shelf, height)
    unit.annotate(
        Note(Phrase("Shim each reducer to its shaft before tightening its feet")), *protection_notes(conveyor.gearmotor)
    )
    return shaft


def _rotor(fitted: FittedCasing, conveyor: ScrewConveyor, shaft: FittedShaft) -> None:
    """It is one weldment, so the hangers are split."""
    core, seat, axis = conveyor.core, conveyor.shaft.hub("screw"), fitted.jig.at(_ALONG)
    jig, plug = axis.riding(shaft.jig).sub("screw"), round(core.depth - 2 * core.web - _FIT_UP, 1)
    turning, boss = jig.of(STUB_STEEL), seat.bore + 24
    section = stepped([(boss, seat.length + 2)], [(seat.bore, seat.length + 2)], start=seat.start - 2)
    hub = shaft.carry(turned(turning, "screw-hub", Phrase("Hub"), section, fits=[(seat.bore, "H7")], keyed=True))
    section = stepped([(round_up(max(boss, core.depth) + 10), 10)], start=seat.start - 12)
    onward = jig.weld(turned(turning, "screw-cap", Phrase("Cap plate"), section), hub)
    flight = Flight(
        name="flight",
        material=jig.material,
        description=Phrase("Flight"),
        sheet=FLIGHT,
        diameter=conveyor.diameter,
        bore=core.depth + _FIT_UP,
        pitch=conveyor.pitch,
    )
    end = seat.start - 12
    for joint in conveyor.casing.joints[-3::-1]:
        start = joint + HANGER_AT + JOURNAL / 2
        span = jig.weld(tube(jig, "screw-core", core, ORIGIN.moved(z=start), end - start), onward, gap=_FIT_UP)
        for index in range(conveyor.flights):
            jig.weld(jig.add(flight, ORIGIN.moved(z=start + index * conveyor.pitch)), span, gap=_FIT_UP)
        if joint:
            section = stepped([(plug, _PLUG), (conveyor.journal, JOURNAL), (plug, _PLUG)], start=-JOURNAL - _PLUG)
            onward = turned(
                turning,
                "screw-journal",
                Phrase("Journal"),
                section,
                ORIGIN.moved(z=start),
                fits=[(conveyor.journal, "h9")],
            )
            jig.join(onward, _hanger(fitted, conveyor, joint + HANGER_AT), Joint.SLIDING, gap=(0.0, _FIT_UP))
        else:
            onward = _tail(fitted, conveyor, FittedShaft(turning, conveyor.shaft, span), plug, start)
        jig.weld(onward, span, gap=_FIT_UP)
        end = start - JOURNAL
    jig.annotate(Note(Phrase("Straighten it after welding, to a run-out of {} at the flights", 2)))


def _tail(fitted: FittedCasing, conveyor: ScrewConveyor, rotor: FittedShaft, plug: float, core: float) -> Piece:
    """The stub's shoulder takes the thrust to the bearing."""
    unit, bar = conveyor.tail_unit, conveyor.tail_unit.insert.bore
    length = unit.centre + reach_of(unit)
    section = stepped([(bar, length), (bar + 3, PAD + 5), (plug, core - 5 + _PLUG)], start=-PAD - length)
    stub = turned(rotor.jig, "tail-stub", Phrase("Journal"), section, fits=[(bar, "h6")])
    outside = fitted.jig.at(_ALONG.moved(z=-PAD).flipped())
    flange_unit(outside, FittedShaft(rotor.jig, rotor.line, stub), unit, fitted.close(fitted.jig, 0, PAD))
    return stub


def _hanger(fitted: FittedCasing, conveyor: ScrewConveyor, x: float) -> Piece:
    casing, journal = conveyor.casing, conveyor.journal
    half, level = casing.width / 2, casing.top - 32
    part = Envelope(
        name=f"hanger-{journal:g}x{casing.width:g}",
        what=Phrase("Hanger bearing"),
        order=f"Split hanger bearing for Ø{journal:g}, {casing.width:g} wide, bolts {level:g} above the axis",
        bodies=(
            Round(stepped([(journal + 24, 44)], start=-22)),
            Box((-6, 0, -20), (6, level, 20)),
            Box((-half, level - 12, -20), (half, level + 12, 20)),
        ),
        voids=(Round(stepped([(journal + _FIT_UP, 44)], start=-22)),),
    )
    hanger = fitted.jig.add(part, _ALONG.moved(z=x), finished=False)
    fitted.across(hanger, x, level, 10)
    return hanger
