"""Sheet-metal parts for the tests."""

import math

from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.hoppers.walls import walls
from mechwright.geometry.stock.sheet_metal.folded import FoldedSheet
from mechwright.geometry.stock.sheet_metal.rolled import RolledSheet
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.standards.sheet_metal import Gauge
from support.hoppers import sized

COMMON = {"name": "part", "material": find_material("S235"), "description": Phrase("Part")}
GAUGE = Gauge(thickness=2, bend_radius=3, k_factor=0.4)
FLOOR = ((0, 0, 0), (100, 0, 0), (100, 60, 0), (0, 60, 0))
WEB = ((100, 60, 0), (100, 0, 0), (100, 0, 40), (100, 60, 40))
LIP = ((100, 60, 40), (100, 0, 40), (130, 0, 40), (115, 60, 40))  # tapered, so that it has a hand
BACK = ((0, 60, 0), (100, 60, 0), (100, 60, 40), (0, 60, 40))


def folded(*facets, **changes):
    return FoldedSheet(**COMMON | {"gauge": GAUGE, "facets": facets} | changes)


def zed():
    return folded(FLOOR, WEB, LIP, holes=(((30, 20, 0), 9),))


def cone(bottom=200, top=800, sweep=math.tau):
    return RolledSheet(**COMMON, sheet=3, bottom_diameter=bottom, top_diameter=top, height=400, sweep=sweep)


def hopper_wall(shape):
    return walls(sized(shape=shape).dimensions.body)[0].part
