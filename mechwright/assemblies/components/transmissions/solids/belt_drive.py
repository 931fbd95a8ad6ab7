"""The parts of a belt drive."""

from dataclasses import replace

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.transmissions.loop_drive import WHEELS
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.belt_drive import belt_settings, pulleys
from mechwright.core.frames import Frame
from mechwright.geometry.transmissions.belts.belt import SEATING_GAP, VBelt
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions

_ROUND = 1 / 36  # a groove is the same at every pose, so any period is true of it


def add_belt_drive(shop: Shop, line: Frame, drive: BeltDriveDimensions) -> Held:
    belts = drive.belts
    parts = pulleys(drive, (shop.name("small-pulley"), shop.name("large-pulley")))
    held = {name: shop.turning(name).add(part, by="left") for name, part in zip(WHEELS, parts, strict=True)}
    for middle in belts.grooves[0].middles:
        belt = shop.jig.add(VBelt(section=belts.section, loop=belts.loop), line.moved(z=middle))
        for pulley in held.values():
            shop.jig.join(belt, pulley, Joint.ROLLING, gap=(0.0, 2 * SEATING_GAP), period=_ROUND)
    replace(shop.jig, path=()).annotate(*belt_settings(belts))
    return held
