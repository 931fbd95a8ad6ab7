"""A drag-chain conveyor. In one cycle each flight takes the place of the one ahead."""

import math
from itertools import pairwise

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.machines.conveyors.solids.casing import Caps, PlacedCasing, add_casing, cover_casing
from mechwright.assemblies.machines.conveyors.solids.loops import add_wheel, chain_link, lay_chain
from mechwright.assemblies.machines.conveyors.solids.spouts import Flanges, ported
from mechwright.assemblies.machines.conveyors.solids.terminals import add_head, add_tail
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.stock import block
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.machines.conveyors.casing import JOINT
from mechwright.sizing.machines.conveyors.drag import BESIDE, DragConveyor
from mechwright.sizing.machines.conveyors.links import PITCH
from mechwright.sizing.machines.conveyors.track import FILM

_RAIL, _BAR = 8.0, 20.0  # mm


def add_drag_conveyor(jig: Jig, conveyor: DragConveyor, caps: Caps) -> Flanges:
    casing, wheels = conveyor.casing, conveyor.wheels
    fitted, turns, phase = add_casing(jig, casing), 2 / wheels.count, math.pi / wheels.count
    shafts = (
        add_tail(fitted.axis(0), conveyor.terminals, fitted.sides[0], turns, phase=phase),
        add_head(fitted.axis(wheels.track.centres), conveyor.terminals, fitted.sides[-1], turns, phase=phase),
    )
    sprockets = [
        add_wheel(shaft, wheels, conveyor.torque, conveyor.terminals.gearmotor.stall_torque) for shaft in shafts
    ]
    for shaft in shafts:
        shaft.collars("wheel")
    flighted = chain_link(wheels.chain, outer=True, wings=casing.width - 2 * BESIDE)
    lay_chain(fitted.axis(0), wheels, sprockets, 2 * PITCH, flighted)
    _return_rails(fitted, conveyor)
    for end in (0, -1):
        fitted.close(fitted.jig, end, JOINT)
    flanges = Flanges(*cover_casing(fitted, (conveyor.inlet, conveyor.outlet), caps))
    return ported(jig, flanges, conveyor.inlet.port, conveyor.outlet.port)


def _return_rails(fitted: PlacedCasing, conveyor: DragConveyor) -> None:
    casing, track, chain = conveyor.casing, conveyor.wheels.track, conveyor.wheels.chain
    top, clear = round(track.radius - chain.plate_height / 2 - FILM, 2), round(track.radius + 30)
    for start, end in pairwise(casing.joints):
        start, end = max(start + 2, clear + conveyor.terminals.travel / 2), min(end - 2, round(track.centres) - clear)
        if end - start < 300:
            continue
        jig, half, wide = fitted.jig.moved(x=start).sub("return-rail"), round(chain.width / 2 + 8), casing.width / 2
        rail = block(jig, "return-rail", Phrase("Wear strip"), (0, end - start), (-half, half), (top - _RAIL, top))
        for x in (100, end - start - 100):
            levels = top - _RAIL - _BAR, top - _RAIL
            bar = block(jig, "rail-bar", Phrase("Cross member"), (x - _BAR / 2, x + _BAR / 2), (-wide, wide), levels)
            jig.join(bar, rail, Joint.WELD)
            fitted.across(bar, start + x, sum(levels) / 2)
