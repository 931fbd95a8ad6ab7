"""A belt conveyor. One cycle is one turn of its drums."""

import math
from itertools import pairwise

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.casing import (
    BOUGHT_THREAD,
    Caps,
    PlacedCasing,
    add_casing,
    cover_casing,
)
from mechwright.assemblies.machines.conveyors.solids.loops import FILM, ON_THE_FILM, lay_belt
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, ported
from mechwright.assemblies.machines.conveyors.solids.terminals import add_drum, add_head, add_tail
from mechwright.assemblies.motion import Steady
from mechwright.assemblies.workshop.jig import Jig, Piece, X
from mechwright.core.frames import Frame
from mechwright.geometry.bought.base import supplied_steel
from mechwright.geometry.bought.envelope import Envelope, Prism, Round, Workpiece
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import polygon
from mechwright.sizing.machines.conveyors.belt import IDLER, RETURN_SPACING, BeltConveyor
from mechwright.sizing.machines.conveyors.casing import JOINT


def add_belt_conveyor(jig: Jig, conveyor: BeltConveyor, caps: Caps) -> Flanges:
    casing, centres = conveyor.casing, conveyor.inputs.length
    fitted = add_casing(jig, casing)
    tail = add_tail(fitted.axis(0), conveyor.terminals, fitted.sides[0], -1)
    head = add_head(fitted.axis(centres), conveyor.terminals, fitted.sides[-1], -1)
    drums = [add_drum(shaft, conveyor.drum, conveyor.face, lagged=shaft is head) for shaft in (tail, head)]
    belt = lay_belt(fitted.axis(0), conveyor.carcass, conveyor.width, centres, drums, conveyor.drum)
    _idlers(fitted, conveyor, belt)
    _load(fitted, conveyor, belt)
    for end in (0, -1):
        fitted.close(fitted.jig, end, JOINT)
    flanges = Flanges(*cover_casing(fitted, (conveyor.inlet, conveyor.outlet), caps))
    return ported(jig, flanges, conveyor.inlet.port, conveyor.outlet.port)


def _idlers(fitted: PlacedCasing, conveyor: BeltConveyor, belt: Piece) -> None:
    """Add the idlers, evenly spaced in each section, so that like sections are drilled alike."""
    casing, radius, sized = conveyor.casing, conveyor.drum / 2, conveyor.terminals
    spindle = (casing.width - conveyor.face) / 2
    part = Envelope(
        name=f"idler-{IDLER:g}x{conveyor.face:g}",
        what=Phrase("Idler"),
        order=f"Idler Ø{IDLER:g} x {conveyor.face:g}, spindle Ø20 x {casing.width:g}, tapped {BOUGHT_THREAD.name}",
        bodies=(Round(stepped([(20, spindle), (IDLER, conveyor.face), (20, spindle)], start=-casing.width / 2)),),
        kilograms=round(4 * conveyor.face / 530, 1),
    )
    first = max(radius + sized.travel / 2 + IDLER, sized.take_up.end)
    last = conveyor.inputs.length - max(radius + IDLER, sized.head.bracket.half_length + 20)
    under = -radius - 2 * FILM - conveyor.carcass.thickness
    for start, end in pairwise(casing.joints):
        start, end = max(start, first), min(end, last)
        for top, spacing in ((radius, conveyor.idler_spacing), (under, RETURN_SPACING)):
            if top > 0 and start == first:
                spacing /= 2  # under the inlet
            count = math.ceil((end - start) / spacing) if top > 0 or end - start > 1000 else 0
            for x in (round(start + (end - start) * (step + 0.5) / count, 3) for step in range(count)):
                idler = fitted.axis(x).add(part, Frame((0, top - IDLER / 2, 0)), finished=False)
                fitted.across(idler, x, top - IDLER / 2, BOUGHT_THREAD)
                fitted.jig.join(idler, belt, Joint.ROLLING, gap=ON_THE_FILM)


def _load(fitted: PlacedCasing, conveyor: BeltConveyor, belt: Piece) -> None:
    inputs, level = conveyor.inputs, conveyor.drum / 2 + conveyor.carcass.thickness + 2 * FILM
    advance, start = math.tau * level, conveyor.terminals.take_up.lug_at
    area, half = 1e6 * inputs.throughput / 3600 / inputs.speed / inputs.bulk.light, 0.45 * conveyor.width - 25
    heap = polygon((-half, 0), (half, 0), (0, round(max(area / half, 2.0), 1)))
    length = round(inputs.length - advance - start - 100)
    part = Workpiece(
        name="load",
        what=Phrase("Load"),
        material=supplied_steel("bulk solid"),
        bodies=(Prism(heap, length),),
        kilograms=round(inputs.throughput / 3600 / inputs.speed * length / 1000, 2),
    )
    heaped = fitted.jig.sliding(X, Steady(advance)).add(part, Frame((start, 0, level), z=(1, 0, 0), x=(0, 1, 0)))
    fitted.jig.join(heaped, belt, Joint.SEAT, gap=ON_THE_FILM)
