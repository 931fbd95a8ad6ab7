"""The parts of a shaft: its bar, keys, collars and housed bearings."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.drives.shaft_layout import BEARINGS, ShaftLayout
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.shafts import set_collar
from mechwright.core.frames import Frame
from mechwright.geometry.bought.key import Key
from mechwright.geometry.bought.supports import HousedBearing
from mechwright.geometry.shafts.shaft import Shaft


def add_shaft(shop: Shop, layout: ShaftLayout) -> Held:
    jig = shop.turning_body(layout.hubs[0].name)
    bar = jig.add(Shaft(name=shop.name(), material=layout.material, shape=layout.shape))
    for hub in layout.hubs:
        jig.join(bar, jig.add(Key.of(hub.key), Frame((0, hub.key.floor, hub.middles[0])), by="centre"), Joint.FIT)
        for z in hub.collars:
            jig.join(bar, jig.add(set_collar(hub.seat.diameter), Frame((0, 0, z))), Joint.FIT)
    units = {name: shop.jig.add(HousedBearing(unit=layout.unit), layout.place_of(name)) for name in BEARINGS}
    for unit in units.values():
        jig.join(bar, unit, Joint.FIT)
    return {**{hub.name: bar for hub in layout.hubs}, **units}
