"""The scrap hopper, on a bought shredder over a bin."""

from mechwright.assemblies.workshop.hoppers import add_hopper
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.scrap import BIN_SHEET, BLADES_BELOW, CHAMBER, MOTOR_LENGTH, Scrap


def add_shredder(jig: Jig, scrap: Scrap) -> Piece:
    """Place the shredder with its bin and its hopper, and return the shredder."""
    jig, top, half = jig.moved(*scrap.middle).sub("scrap"), scrap.top, scrap.half
    inlet, bottom = scrap.hopper.body.bin.outlet / 2, top - CHAMBER
    legs = (
        Box((x * (half - 25) - 25, y * (half - 25) - 25, 0), (x * (half - 25) + 25, y * (half - 25) + 25, bottom))
        for x in (-1, 1)
        for y in (-1, 1)
    )
    motor = Round(stepped([(220, MOTOR_LENGTH)]), Frame((0, half, top - 170), z=(0, 1, 0)))
    duty = f"{round_up(scrap.rate, 10):g} kg/h of {scrap.inputs.thickness:g} mm sheet"
    part = Envelope(
        name="shredder",
        what=Phrase("Twin-shaft shredder"),
        order=f"Shredder on legs, inlet {2 * inlet:g} square, for {duty}",
        bodies=(Box((-half, -half, bottom), (half, half, top)), motor, *legs),
        voids=(Box((-inlet, -inlet, top - BLADES_BELOW), (inlet, inlet, top)),),
        kilograms=scrap.shredder_mass,
    )
    shredder, (width, height) = jig.add(part, finished=False), scrap.bin
    side, inside = width / 2, width / 2 - BIN_SHEET
    bin_ = Envelope(
        name="scrap-bin",
        what=Phrase("Bin"),
        order=f"Steel bin, {width:g} square, {height:g} high",
        bodies=(Box((-side, -side, 0), (side, side, height)),),
        voids=(Box((-inside, -inside, BIN_SHEET), (inside, inside, bottom)),),
    )
    shredder.grounded = jig.add(bin_).grounded = True
    add_hopper(jig.moved(z=top), scrap.hopper, shredder, nuts=False)
    return shredder
