"""The parts of a coupling and of a torque limiter. Each is one bought body, with a keyway in each bore."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from mechwright.assemblies.components.drives.coupling_body import HUBS, CouplingDimensions
from mechwright.assemblies.components.drives.slipping import LimiterType, SetLimiter
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.keyways import keyway_void
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import Step, stepped

if TYPE_CHECKING:
    from mechwright.assemblies.components.drives.torque_limiter import LimiterDimensions

_CHAMFER: Millimetres = 0.5  # it clears the fillet at a shaft's shoulder


def add_coupling(shop: Shop, coupling: CouplingDimensions) -> Held:
    first, second = coupling.bores
    length = coupling.length
    inside = [
        *_chamfered(first.diameter, first.length),
        (0.0, length - first.length - second.length),
        (second.diameter, second.length - _CHAMFER),
        (second.diameter, _CHAMFER, second.diameter + 2 * _CHAMFER),
    ]
    part = Envelope(
        name=shop.name(),
        what=Phrase("Coupling with torque limiter") if coupling.limiter else Phrase("Jaw coupling"),
        order=coupling.designation,
        bodies=(Round(stepped(coupling.barrels, inside)),),
        voids=(
            keyway_void(first.diameter, 0.0, first.length),
            keyway_void(second.diameter, length - second.length, length),
        ),
        kilograms=coupling.weight.mass,
    )
    if coupling.limiter:
        _annotate_setting(shop, coupling.limiter)
    return dict.fromkeys(HUBS, shop.turning("driver").add(part))


def add_limiter(shop: Shop, dimensions: LimiterDimensions) -> Held:
    limiter, bore, (start, end) = dimensions.limiter, dimensions.bore, dimensions.plate
    size = limiter.size
    outside = [
        (size.outside_diameter, start),
        (size.seat_diameter, end - start),
        (size.outside_diameter, size.length - end),
    ]
    plate = f"for a plate {end - start:g} thick with a bore of {size.seat_diameter:g}"
    part = Envelope(
        name=shop.name(),
        what=Phrase("Torque limiter"),
        order=f"{limiter.designation}, d={bore:g} H7 DIN 6885, {plate}",
        bodies=(Round(stepped(outside, _chamfered(bore, size.length))),),
        voids=(keyway_void(bore, 0.0, size.length),),
        kilograms=size.mass,
    )
    _annotate_setting(shop, limiter)
    return dict.fromkeys(("bore", "output"), shop.turning("bore").add(part))


def _chamfered(bore: Millimetres, length: Millimetres) -> list[Step]:
    return [(bore + 2 * _CHAMFER, _CHAMFER, bore), (bore, length - _CHAMFER)]


def _annotate_setting(shop: Shop, limiter: SetLimiter) -> None:
    sheet, name = replace(shop.jig, path=()), shop.name()
    setting = round(limiter.setting / 1000, 6)
    sheet.annotate(
        Note(Phrase("Set {} to slip at {} N m. Do not set it higher: it protects the machine", name, setting))
    )
    if limiter.type is LimiterType.FRICTION:
        sheet.annotate(
            Note(Phrase("Keep the friction faces of {} free of oil, and stop the motor when it slips", name))
        )
    else:
        sheet.annotate(Note(Phrase("Wire the switch of {} to stop the motor when it opens", name)))
