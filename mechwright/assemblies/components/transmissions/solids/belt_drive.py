"""The parts of a belt drive."""

from dataclasses import replace

from mechwright.assemblies.components.transmissions.loop_drive import WHEELS
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.belt_drive import belt_settings, pulleys
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions


def add_belt_drive(shop: Shop, drive: BeltDriveDimensions) -> Held:
    belts = drive.belts
    parts = pulleys(drive, (shop.name("small-pulley"), shop.name("large-pulley")))
    held = {name: shop.turning(name).add(part, by="left") for name, part in zip(WHEELS, parts, strict=True)}
    lay_belts(shop.jig, belts, held["small"], held["large"])
    replace(shop.jig, path=()).annotate(*belt_settings(belts))
    return held
