"""A screw conveyor. One cycle is one turn of the screw."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.casing import (
    BOUGHT_THREAD,
    Caps,
    PlacedCasing,
    add_casing,
    cover_casing,
)
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, ported
from mechwright.assemblies.machines.protection import SHIM_THE_REDUCER, protection_notes
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.fastening import bore
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit, gearmotor, pillow_blocks
from mechwright.assemblies.workshop.stock import block, plate, rolled, tube, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.flight import Flight
from mechwright.geometry.stock.sheet_metal.pattern import Vertex, polygon
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.conveyors.casing import SHEET
from mechwright.sizing.machines.conveyors.screw import FLIGHT, HANGER_AT, JOURNAL, STUB_STEEL, ScrewConveyor
from mechwright.sizing.supports.shafts.line import reach_of

_ALONG = Frame(z=(1, 0, 0), x=(0, 1, 0))  # its Y is towards the lid
_PLUG, _FIT_UP = 60.0, 1.0  # mm


def add_screw_conveyor(jig: Jig, conveyor: ScrewConveyor, caps: Caps) -> Flanges:
    casing = conveyor.casing
    radius, troughs = casing.width / 2 - SHEET, range(len(casing.joints) - 2)

    def shell(on: Jig, index: int, length: float) -> list[Piece]:
        down = Frame(z=(1, 0, 0), x=(0, -1, 0))
        sizes = {"radius": radius, "width": length, "sweep": math.pi, "thickness": SHEET}
        return [rolled(on, "trough", Phrase("Trough"), down, **sizes)] if index in troughs else []

    window = Vertex(-radius, casing.top), Vertex(-radius, 0, math.pi), Vertex(radius, 0), Vertex(radius, casing.top)
    fitted = add_casing(jig, casing, window=window, lining=shell)
    _rotor(fitted, conveyor, _drive(fitted, conveyor))
    flanges = Flanges(*cover_casing(fitted, (conveyor.inlet, conveyor.outlet), caps, unfloored=troughs))
    return ported(jig, flanges, conveyor.inlet.port, conveyor.outlet.port)


def _drive(fitted: PlacedCasing, conveyor: ScrewConveyor) -> MountedShaft:
    ends, shape = conveyor.ends, conveyor.ends.shelf
    (start, end), half, under = shape.z, shape.half_width, -shape.drop - shape.plate
    unit = fitted.jig.sub("drive")
    bracket = unit.sub("drive-bracket")
    wall = fitted.close(bracket, -1, shape.plate, room=shape.wall)
    shelf = block(bracket, "drive-shelf", Phrase("Shelf"), (start, end), (-half, half), (under, -shape.drop))
    bracket.weld(shelf, wall, throat=ends.throat)
    outline = polygon((0, -shape.gusset_depth), (end - start, -shape.gusset_depth / 2), (end - start, 0), (0, 0))
    for y in (shape.gusset - half, half):
        gusset = plate(
            bracket, "drive-gusset", Phrase("Gusset"), outline, shape.gusset, Frame((start, y, under), z=(0, -1, 0))
        )
        bracket.weld(gusset, wall, shelf, throat=ends.throat)
    axis = unit.at(_ALONG)
    shaft = add_shaft(axis.spinning(-1), "drive-shaft", shape.shaft)
    bore(axis, wall, (0, 0, start), Z, shape.shaft.diameter + 4)
    pillow_blocks(axis, shaft, shelf, shape.drop, bolts=ends.unit_bolts)
    gearmotor(axis, shaft, ends.gearmotor, shelf, shape.drop, bolts=ends.feet_bolts)
    joints = {
        Phrase("Flange"): ends.flange_bolts,
        Phrase("Bearings"): ends.unit_bolts,
        Phrase("Reducer"): ends.feet_bolts,
    }
    unit.annotate(SHIM_THE_REDUCER, *protection_notes(ends.gearmotor), *tightening_table(joints))
    return shaft


def _rotor(fitted: PlacedCasing, conveyor: ScrewConveyor, shaft: MountedShaft) -> None:
    """Add the screw. It is one weldment, so the hangers are split."""
    core, seat, axis = conveyor.core, shaft.line.hub("screw"), fitted.jig.at(_ALONG)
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
            onward = _tail(fitted, conveyor, MountedShaft(turning, shaft.line, span), plug, start)
        jig.weld(onward, span, gap=_FIT_UP)
        end = start - JOURNAL
    jig.annotate(Note(Phrase("Straighten it after welding, to a run-out of {} at the flights", 2)))


def _tail(fitted: PlacedCasing, conveyor: ScrewConveyor, rotor: MountedShaft, plug: float, core: float) -> Piece:
    """Add the stub at the tail, whose shoulder takes the thrust to the bearing."""
    unit, wall = conveyor.ends.tail_unit, conveyor.ends.plate
    bar = unit.insert.bore
    length = unit.centre + reach_of(unit)
    section = stepped([(bar, length), (bar + 3, wall + 5), (plug, core - 5 + _PLUG)], start=-wall - length)
    stub = turned(rotor.jig, "tail-stub", Phrase("Journal"), section, fits=[(bar, "h6")])
    outside = fitted.jig.at(_ALONG.moved(z=-wall).flipped())
    flange_unit(
        outside,
        MountedShaft(rotor.jig, rotor.line, stub),
        unit,
        fitted.close(fitted.jig, 0, wall),
        bolts=conveyor.ends.tail_bolts,
    )
    return stub


def _hanger(fitted: PlacedCasing, conveyor: ScrewConveyor, x: float) -> Piece:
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
    fitted.across(hanger, x, level, BOUGHT_THREAD)
    return hanger
