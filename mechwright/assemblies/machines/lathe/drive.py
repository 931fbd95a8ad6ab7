"""The table's drive, on a stand that slides to tension the belts."""

from mechwright.assemblies.machines.protection import protection_notes
from mechwright.assemblies.mechanisms.belt_drive import belt_settings
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.shafts import add_shaft, gearmotor, pillow_blocks
from mechwright.assemblies.workshop.stock import Span, block, plate
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.geometry.transmissions.belts.pulley import Pulley
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.lathe.drive import PULLEY_STEEL
from mechwright.sizing.machines.lathe.lathe import Lathe

_WALL, _SLIDE, _GUSSET = 25.0, 15.0, 150.0  # mm


def drive_span(lathe: Lathe) -> Span:
    """X of the plate that it slides on."""
    drive = lathe.drive
    centres = round(drive.belts.loop.centre_distance)
    return centres - 2 * drive.belts.take_up - 40, centres + max(
        drive.standoff + _WALL + _GUSSET, 2 * drive.belts.take_up + 80
    )


def add_drive(jig: Jig, lathe: Lathe, pad: Piece, floor: Millimetres, drum: Piece) -> None:
    """The jig is on the table's axis, in the middle of the belts. `floor` is the level of the pad's top."""
    drive, belts = lathe.drive, lathe.drive.belts
    centres = belts.loop.centre_distance
    unit = jig.moved(x=centres).sub("table-drive")
    stand, face, line = unit.sub("drive-stand"), drive.standoff, drive.shaft
    half = round_up(max(line.unit.length, drive.gearmotor.housing.length) / 2 + 15, 5)
    left, right = (end - round(centres) for end in drive_span(lathe))
    base = block(
        stand, "drive-slide", Phrase("Base plate"), (left, right), (-half - 50, half + 50), (floor, floor + _SLIDE)
    )
    top = round_up(line.hub("drive").middle + drive.gearmotor.housing.width / 2 + 10)
    wall = stand.weld(
        block(
            stand, "drive-wall", Phrase("Mounting plate"), (face, face + _WALL), (-half, half), (floor + _SLIDE, top)
        ),
        base,
    )
    outline = polygon(
        (0, 0),
        (_GUSSET, 0),
        (_GUSSET, 20),
        (20, height := round(line.plan.bearings[1] + 30 - floor - _SLIDE)),
        (0, height),
    )
    for y in (-half + 12, half):
        stand.weld(
            plate(
                stand,
                "drive-gusset",
                Phrase("Gusset"),
                outline,
                12,
                Frame((face + _WALL, y, floor + _SLIDE), z=(0, -1, 0)),
            ),
            wall,
            base,
        )
    spots = [
        (x, y, floor) for x in (left + belts.take_up + 25, right - belts.take_up - 25) for y in (-half - 27, half + 27)
    ]
    screw(unit, base, pad, at=spots, along=DOWN, size=16, slot=(belts.take_up, 0, 0))
    upright = unit.at(Frame(x=(0, 1, 0)))
    shaft = add_shaft(upright.spinning(belts.loop.large / belts.loop.small), "drive-shaft", line)
    pulley = shaft.carry(
        shaft.jig.add(Pulley(name="drive-pulley", material=PULLEY_STEEL, grooves=belts.grooves[0], body=drive.pulley))
    )
    shaft.collars("pulley")
    pillow_blocks(upright, shaft, wall, face)
    gearmotor(upright, shaft, drive.gearmotor, wall, face)
    lay_belts(jig, belts, pulley, drum)
    jig.annotate(*belt_settings(belts)[:1], Note(Phrase("Lay the belts round the drum before the table goes on")))
    jig.annotate(*protection_notes(drive.gearmotor))
