"""The parts of a paddle: a weldment of a hub and its blades."""

import math

from mechwright.assemblies.components.loads.paddle import FIT_UP, PaddleShape
from mechwright.assemblies.components.parts.solids.own_cuts import welded_hub
from mechwright.assemblies.components.parts.welded_hub import WELD_ROOM
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.stock import plate
from mechwright.core.frames import Frame
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.sheet_metal.pattern import rectangle_between


def add_paddle(shop: Shop, paddle: PaddleShape) -> Held:
    jig = shop.turning("bore").of(paddle.material).sub(shop.name())
    hub = welded_hub(jig, shop.name("hub"), paddle.hub, paddle.bore, paddle.hub_length, keyed=paddle.is_keyed)
    length, height = paddle.blade_length, paddle.height
    outline = rectangle_between(0, 0, length, height)
    upright = Frame((paddle.hub / 2 + FIT_UP, paddle.thickness / 2, WELD_ROOM), z=(0, -1, 0))
    for index in range(paddle.blades):
        turned = jig.turned(math.tau * index / paddle.blades)
        blade = plate(turned, shop.name("blade"), Phrase("Blade"), outline, paddle.thickness, upright)
        jig.weld(blade, hub, gap=2 * FIT_UP, throat=paddle.throat)
    jig.annotate(Note(Phrase("Set the {} blades equally spaced, each on a radius of the hub", paddle.blades)))
    return {"bore": hub}
