"""The parts of a cam mechanism, as a subassembly with its own sheet."""

from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.cam import Timing, cam_assembly
from mechwright.assemblies.mechanisms.cam_boxes import stand_boxes
from mechwright.assemblies.motion import Rotation
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions


def add_cam(shop: Shop, cam: CamDimensions) -> Held:
    timing = Timing.keyed(cam.body.profile, shop.site.spin("input").phase, shop.turns("input"))
    assembly = cam_assembly(cam, shop.name(), timing)
    pieces = shop.jig.at(stand_boxes(cam).shaft.inverse()).include(assembly)
    turning = shop.turning("input").motion
    for member, piece in zip(assembly.members, pieces, strict=True):
        if isinstance(member.motion, Rotation):  # the shaft must be one rigid body with the hub that goes on it
            piece.motion = turning
    named = {piece.part.name: piece for piece in pieces}
    return {"input": named[shop.name("camshaft")], "feet": named[shop.name("base")]}
