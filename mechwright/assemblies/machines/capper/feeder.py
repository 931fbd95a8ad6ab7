"""The cap feeder: a hopper pours into a sorting drum. One upright plate carries both, and the chute."""

import math

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.capper.chute import Gate, add_chute, chute_half_width
from mechwright.assemblies.machines.capper.fittings import add_column, add_hub, hang_gearmotor
from mechwright.assemblies.mechanisms.hopper import hopper_assembly
from mechwright.assemblies.workshop.fastening import on_circle, pillars, screw, spacer, tap
from mechwright.assemblies.workshop.guards import SHEET
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.assemblies.workshop.shafts import MountedShaft, add_shaft, flange_unit
from mechwright.assemblies.workshop.stock import block, plate, rolled, turned
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import SocketScrew
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.folded import FoldedSheet
from mechwright.geometry.stock.sheet_metal.part import FlatSheet
from mechwright.geometry.stock.sheet_metal.pattern import polygon, rectangle
from mechwright.sizing.machines.capper.capper import Capper
from mechwright.sizing.machines.capper.column import Mounting
from mechwright.sizing.machines.capper.feeder import (
    BACK_HEIGHT,
    BACK_PLATE,
    CHUTE_TAB,
    DRUM_DISC,
    DRUM_GAP,
    DRUM_SPEED,
    MAIN_PLATE,
    STIRRER,
    Feeder,
)
from mechwright.sizing.machines.capper.head import Head
from mechwright.sizing.machines.capper.unit import ALUMINIUM, HDPE, PILLAR, SCREWS, SPACER, arm_length
from mechwright.sizing.standards.sheet_metal import Gauge

_BAND_GAP, _BOOT = 3.0, 2.0  # mm; the second is a thickness
_ALONG_THE_DRUM = Frame(z=(1, 0, 0), x=(0, 1, 0))  # with Y up


def add_feeder(jig: Jig, capper: Capper, table: Piece) -> Gate:
    feeder = capper.feeder
    jig = jig.at(feeder.frame).sub("cap-feeder")
    housing, depth = jig.sub("feeder-housing"), feeder.depth
    main = _main_plate(housing.at(feeder.axis @ _ALONG_THE_DRUM), feeder, capper.mountings["feeder"])
    _hopper(jig.at(feeder.axis), housing.at(feeder.axis), feeder, main)
    at_drum = jig.at(feeder.axis @ _ALONG_THE_DRUM).moved(z=depth)
    shaft = add_shaft(at_drum.spinning(60 * DRUM_SPEED * capper.inputs.cycle), "drum-shaft", feeder.shaft)
    _drum(at_drum.sub("drum").riding(shaft.jig), feeder, shaft, capper.head)
    _drive(at_drum, feeder, shaft, main, PILLAR - depth)
    add_column(jig, capper.mountings["feeder"], capper.columns, main, table)
    return add_chute(jig, housing, capper, main)


def _lip(feeder: Feeder) -> Millimetres:
    """Return half the height of the opening through which caps enter the drum."""
    return round(math.sqrt(feeder.opening**2 - feeder.hopper.body.bin.outlet**2) / 2) - 2


def _main_plate(jig: Jig, feeder: Feeder, mounting: Mounting) -> Piece:
    """Build the plate, and the band that keeps the caps in and is open only to the chute."""
    x, radius, cut = feeder.half_width, feeder.drum / 2 + _BAND_GAP, round(feeder.drum / 4)
    top, bottom = feeder.drum / 2 + 10, -feeder.drum / 2 - DRUM_GAP - CHUTE_TAB
    column = (jig.frame.inverse() @ mounting.frame).origin[0]
    right = max(x, round(column + mounting.tube.half_width))
    outline = polygon(
        *((-x + cut, bottom), (right, bottom), (right, top - cut), (right - cut, top)),
        *((-x + cut, top), (-x, top - cut), (-x, -top + cut)),
    )
    opening = rectangle(feeder.hopper.body.bin.outlet, 2 * _lip(feeder))
    on = ORIGIN.moved(z=-MAIN_PLATE)
    main = plate(jig, "feeder-plate", Phrase("Mounting plate"), outline, MAIN_PLATE, on, openings=[opening])
    sweep = math.tau - 2 * math.asin((chute_half_width(feeder) + 0.5) / radius)
    band = rolled(
        jig, "drum-band", Phrase("Guard"), ORIGIN, radius=radius, width=feeder.depth, sweep=sweep, thickness=SHEET
    )
    jig.weld(band, main)
    return main


def _hopper(jig: Jig, housing: Jig, feeder: Feeder, main: Piece) -> None:
    """Bolt the hopper to a flange like its own, on a folded boot that leads into the drum."""
    body, on = feeder.hopper.body, feeder.hopper_flange
    half, thickness = body.bin.outlet / 2, body.flange.flat.thickness
    back, top, lip = on.origin[0] - half, on.origin[2] - thickness, -_lip(feeder)
    low, high, corner = (
        {side: (x, side * half, z) for side in (-1, 1)}
        for x, z in ((-MAIN_PLATE, lip), (back, top), (-MAIN_PLATE, top))
    )
    facets = (low[-1], low[1], high[1], high[-1]), (high[1], low[1], corner[1]), (low[-1], high[-1], corner[-1])
    gauge = Gauge.of(jig.material, _BOOT)
    part = FoldedSheet(name="boot", material=jig.material, description=Phrase("Chute"), gauge=gauge, facets=facets)
    boot = housing.weld(housing.add(part), main, gap=_BOOT)
    for piece in jig.at(on).include(hopper_assembly(feeder.hopper, name="hopper", prefix="hopper-")):
        if isinstance(piece.part, FlatSheet) and piece.part.holes:
            place = jig.frame.inverse() @ piece.location
            under = housing.weld(housing.add(piece.part, Frame((0, 0, -thickness)) @ place), boot, gap=_BOOT)
            spots = [place.point((x, y, 0)) for x, y, _ in piece.part.holes]
            screw(jig, piece, under, at=spots, along=DOWN, size=body.flange_holes.thread.diameter, nut=True)


def _drum(jig: Jig, feeder: Feeder, shaft: MountedShaft, head: Head) -> None:
    """Build the drum, whose back face is at the jig's Z = 0. Caps lie flat between its two discs."""
    (hub, spots), inside = add_hub(jig, shaft, "drum", head), -DRUM_DISC - feeder.gap

    def disc(name: str, hole: Millimetres, z: Millimetres) -> Piece:
        section = stepped([(feeder.drum, DRUM_DISC)], [(hole, DRUM_DISC)])
        return turned(jig.of(HDPE), name, Phrase("Drum disc"), section, ORIGIN.moved(z=z - DRUM_DISC))

    rear, front = disc("rear-disc", head.bore, 0.0), disc("front-disc", feeder.opening, inside)
    jig.join(hub, rear, Joint.FIT)
    screw(jig, rear, hub, at=spots, along=Z, sunk=True, nut=True)
    light = SCREWS.threads[0]
    for at in on_circle(feeder.opening + 40, 4, inside):
        between = spacer(jig, "drum-spacer", Frame(at), feeder.gap, light.diameter)
        screw(jig, rear, between, front, at=[at], along=DOWN, size=light.diameter, sunk=True)
    stout = SCREWS.for_grip(DRUM_DISC + SPACER).diameter
    for at in on_circle(STIRRER, 2, -DRUM_DISC, first=0):  # two pegs stir the caps in the opening
        peg = spacer(jig, "spacer", Frame.along(DOWN, at), SPACER, stout)
        screw(jig, rear, peg, at=[at], along=DOWN, size=stout, nut=True)
    circle, pin = feeder.drum - 20, SocketScrew(thread=light, length=SCREWS.lengths[light.diameter][0])
    for at in on_circle(circle, int(math.pi * circle / (feeder.cap.diameter + light.socket_diameter + 2)), inside):
        tap(jig, front, at, DOWN, light.name)
        jig.join(jig.add(pin, Frame(at)), front, Joint.FASTENING)
    jig.annotate(Note(Phrase("Shim the heads of the pins until a cap passes them one way round only")))


def _drive(jig: Jig, feeder: Feeder, shaft: MountedShaft, main: Piece, level: Millimetres) -> None:
    """Carry the drum's shaft and gearmotor on a plate behind it, whose inner face is at `level`."""
    x, y, z = (-feeder.half_width, feeder.half_width), (-BACK_HEIGHT / 2, BACK_HEIGHT / 2), (level, level + BACK_PLATE)
    back = block(jig.of(ALUMINIUM), "bearing-plate", Phrase("Mounting plate"), x, y, z)
    spots = [(a * (x[1] - 12), b * 45, 0.0) for a in (-1, 1) for b in (-1, 1)]
    pillars(jig, "pillar", back, main, at=spots, along=DOWN)
    upright = jig.turned(math.pi / 2)
    for face in (jig.moved(z=z[0]).at(ORIGIN.flipped()), upright.moved(z=z[1])):
        flange_unit(face, shaft, shaft.line.unit, back)
    middle = upright.moved(z=shaft.line.hub("drive").middle)
    hang_gearmotor(middle, shaft, feeder.gearmotor, -1j * arm_length(feeder.gearmotor), back, spaced=True)
