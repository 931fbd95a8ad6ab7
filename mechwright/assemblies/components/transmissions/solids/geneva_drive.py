"""The parts of a Geneva drive, as a subassembly with its own sheet."""

from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.geneva import geneva_assembly
from mechwright.assemblies.mechanisms.geneva_law import WheelAngle
from mechwright.assemblies.motion import STILL, Turning
from mechwright.sizing.transmissions.geneva.geneva import GenevaDimensions


def add_geneva(shop: Shop, drive: GenevaDimensions) -> Held:
    law = shop.site.spin("output").law
    assert isinstance(law, WheelAngle)
    assembly = geneva_assembly(drive, shop.name(), law)
    pieces = shop.jig.include(assembly)
    wheel, crank = shop.turning("output").motion, shop.turning("input").motion
    for member, piece in zip(assembly.members, pieces, strict=True):
        if member.motion != STILL:  # each shaft must be one rigid body with the hub that goes on it
            piece.motion = wheel if isinstance(member.motion, Turning) else crank
    named = {piece.part.name: piece for piece in pieces}
    parts = {"input": "crank-shaft", "output": "wheel-shaft", "feet": "base"}
    return {port: named[shop.name(part)] for port, part in parts.items()}
