"""The parts of a hopper, with its stand and anchors if it has them."""

from dataclasses import replace

import numpy as np

from mechwright.assemblies.components.loads.hopper_body import HopperShape
from mechwright.assemblies.components.supports.solids.anchors import anchor, anchor_loads
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.hopper import hopper_assembly
from mechwright.core.frames import as_point
from mechwright.geometry.hoppers.brackets import BracketFoot
from mechwright.sizing.standards.fasteners import find_thread


def add_hopper(shop: Shop, shape: HopperShape) -> Held:
    jig = shop.jig
    assembly = hopper_assembly(shape.hopper, name=shop.name(), prefix=f"{shop.name()}-")
    pieces = jig.include(assembly, grounded=shape.hopper.stand is not None)
    if not shape.hopper.stand:
        brackets = tuple(piece for piece in pieces if isinstance(piece.part, BracketFoot))
        return dict.fromkeys(shop.site.held_by, brackets)
    grounded = [piece for piece in pieces if piece.grounded]
    for plate in shape.base_plates:
        place = jig.frame.point(as_point(plate.origin))
        base = min(grounded, key=lambda piece: float(np.linalg.norm(np.subtract(piece.location.origin, place))))
        for point in plate.placed(np.array([(x, y, 0.0) for x, y in plate.holes])):
            anchor(jig, base, as_point(point), plate.gauge, find_thread(plate.anchor))
    replace(jig, path=()).annotate(anchor_loads(shop.name(), shape.foot_loads()))
    return {}
