"""The parts of a gear pair."""

from dataclasses import replace

from mechwright.assemblies.components.transmissions.gear_pair import ALIGNMENT, GEARS, GearDimensions
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.gears.gear import Gear


def add_gear_pair(shop: Shop, dimensions: GearDimensions) -> Held:
    pair = dimensions.pair
    held = {
        name: shop.turning(name).add(Gear(name=shop.name(name), material=dimensions.material, body=body), by="left")
        for name, body in zip(GEARS, dimensions.bodies, strict=True)
    }
    join_mesh(shop.jig, pair, held["pinion"], held["wheel"])
    note = Phrase(
        "Set the shafts of {} parallel within {} in 100, with a backlash of {} to {}. Then dowel their supports",
        shop.name(),
        round(100 * ALIGNMENT, 3),
        round(pair.backlash, 2),
        round(pair.greatest_backlash, 2),
    )
    replace(shop.jig, path=()).annotate(Note(note))
    return held
