"""The air main and the lamps, as outlines under the crossbeams, so that the loads are held clear of them."""

from collections.abc import Sequence

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.workshop.jig import Jig, Piece, X
from mechwright.core.frames import ORIGIN, Frame
from mechwright.geometry.bought.envelope import Box, Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.machines.overhead.line import OverheadLine
from mechwright.sizing.machines.overhead.services import (
    DROP_END,
    DROP_MASS,
    DROP_PIPE,
    LAMP_DROP,
    LAMP_MASS,
    TRUNKING_MASS,
    pipe_mass,
)

_TRUNKING, _LAMP = 50.0, (300.0, 150.0)  # mm: its side; a lamp's length and width
_CLAMP, _SHORT = 15.0, 2.0  # mm: half a clamp's width; both end short of the last crossbeams' middles, and of the decks


def add_services(jig: Jig, line: OverheadLine, beams: Sequence[Piece]) -> None:
    sized, places, height = line.services, line.crossbeams, line.inputs.height
    first, last = places[0] + _SHORT, places[-1] - _SHORT
    long, outside = round(last - first, 1), sized.pipe.outside_diameter
    axis, drop = -outside / 2 - 20, height - DROP_END
    clamps, half = [clamp(x, first + 2 * _CLAMP, last - 2 * _CLAMP) for x in places], outside / 2 + 5
    air = Envelope(
        name="air-main",
        what=Phrase("Air main"),
        order=f"Pipe {sized.pipe.designation}, {long:.0f} long, with {len(sized.drops)} drops and {len(places)} clamps",
        bodies=(
            Round(stepped([(outside, long)]), Frame.along(X, (first, 0, axis))),
            *(Box((x - _CLAMP, -half, axis - half), (x + _CLAMP, half, 0)) for x in clamps),
            *(Round(stepped([(DROP_PIPE - 2, drop + axis)]), Frame((x, 0, -drop))) for x in sized.drops),
        ),
        kilograms=round(pipe_mass(sized.pipe) * long / 1000 + DROP_MASS * len(sized.drops), 1),
    )
    half = _TRUNKING / 2
    trunking = Envelope(
        name="lamp-trunking",
        what=Phrase("Lighting trunking"),
        order=f"Steel trunking {_TRUNKING:g}x{_TRUNKING:g}, {long:.0f} long, for spans of {line.bay:.0f}",
        bodies=(Box((first, -half, -_TRUNKING), (first + long, half, 0)),),
        kilograms=round(TRUNKING_MASS * long / 1000, 1),
    )
    hung = [jig.add(part, ORIGIN.moved(y=y, z=height)) for part, y in ((air, sized.main), (trunking, sized.lamps))]
    for piece in hung:
        for beam in beams:
            jig.join(piece, beam, Joint.FASTENING)
    (x, y), count = (side / 2 for side in _LAMP), sized.lighting.count
    lamp = Envelope(
        name="lamp",
        what=Phrase("Lamp"),
        order=f"LED luminaire, {sized.lamp_flux:g} lm, at most {sized.lighting.lamp_power:g} W",
        bodies=(Box((-x, -y, -LAMP_DROP), (x, y, -_TRUNKING)),),
        kilograms=LAMP_MASS,
    )
    for index in range(count):
        on = Frame((round(first + long * (index + 0.5) / count, 1), sized.lamps, height))
        jig.join(jig.add(lamp, on), hung[1], Joint.FASTENING)
