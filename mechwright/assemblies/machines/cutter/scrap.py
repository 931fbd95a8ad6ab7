"""The scrap hopper, on a bought shredder over a bin."""

from mechwright.assemblies.workshop.hoppers import add_hopper
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.machines.cutter.cutter import Cutter

_UNDER_THE_SHEET, _CHAMBER, _THROAT = 175.0, 300.0, 120.0  # mm


def add_shredder(jig: Jig, cutter: Cutter) -> tuple[Piece, Millimetres]:
    """Under the corner that has just been cut. Returns it, and the level of its blades."""
    body, radius = cutter.hopper.body, cutter.inputs.radius
    jig = jig.moved(0.525 * radius, 0.55 * radius + 5).sub("scrap")
    top = round(cutter.inputs.working_height - _UNDER_THE_SHEET - body.rings[-1].top + body.flange.level)
    inlet, half, bottom = body.bin.outlet / 2, body.bin.outlet / 2 + 70, top - _CHAMBER
    legs = (
        Box((x * (half - 25) - 25, y * (half - 25) - 25, 0), (x * (half - 25) + 25, y * (half - 25) + 25, bottom))
        for x in (-1, 1)
        for y in (-1, 1)
    )
    motor = Round(stepped([(220, 420)]), Frame((0, half, top - 170), z=(0, 1, 0)))
    duty = f"{round_up(cutter.scrap_rate, 10):g} kg/h of {cutter.inputs.thickness:g} mm sheet"
    part = Envelope(
        name="shredder",
        what=Phrase("Twin-shaft shredder"),
        order=f"Shredder on legs, inlet {2 * inlet:g} square, for {duty}",
        bodies=(Box((-half, -half, bottom), (half, half, top)), motor, *legs),
        voids=(Box((-inlet, -inlet, top - _THROAT), (inlet, inlet, top)),),
        kilograms=round_up(1.2 * half),
    )
    shredder, side = jig.add(part, finished=False), half - 55
    bin_ = Envelope(
        name="scrap-bin",
        what=Phrase("Bin"),
        order=f"Steel bin, {2 * side:g} square, {bottom - 40:g} high",
        bodies=(Box((-side, -side, 0), (side, side, bottom - 40)),),
        voids=(Box((2 - side, 2 - side, 2), (side - 2, side - 2, bottom)),),
    )
    shredder.grounded = jig.add(bin_).grounded = True
    add_hopper(jig.moved(z=top), cutter.hopper, shredder, nuts=False)
    return shredder, top - _THROAT
