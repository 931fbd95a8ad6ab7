"""A plate, grooved or barrel cam as a part."""

from collections.abc import Mapping
from dataclasses import dataclass

import cadquery.func as cq
from cadquery import Face, Shape, Solid

from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.cams.data import cam_features
from mechwright.geometry.transmissions.cams.surfaces import barrel_sheet, disc_outline
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.profile import BELOW_FLOOR, INNER, OUTER, CamType

_SEAM = 0.123  # rad: keeps a cylinder's seam off the joints between segments, which lie at round angles


@dataclass(frozen=True, kw_only=True)
class Cam(Part):
    """A cam.

    Its frames are "left" and "right", at the ends of the bore, and "follower", the follower's plane at cam angle 0.

    That plane lies on a disc's face, or touches a barrel's rim, and its Z points away from the cam.
    """

    body: CamBody

    def title(self) -> Phrase:
        return {
            CamType.PLATE: Phrase("Plate cam"),
            CamType.GROOVED: Phrase("Grooved cam"),
            CamType.BARREL: Phrase("Barrel cam"),
        }[self.body.profile.type]

    def features(self) -> tuple[Feature, ...]:
        return cam_features(self.body, self.material)

    def frames(self) -> Mapping[str, Frame]:
        body = self.body
        follower = ORIGIN.turned(body.profile.phase)
        if body.profile.type is CamType.BARREL:
            follower = follower @ Frame((0, body.radius, 0), z=(0, 1, 0), x=(-1, 0, 0))
        return {"left": Frame((0, 0, body.ends[0])), "right": Frame((0, 0, body.ends[1])), "follower": follower}

    def thickness(self) -> Millimetres | None:
        body = self.body
        return body.thickness if body.profile.type is CamType.PLATE and body.length == body.thickness else None

    def blank(self) -> Face | None:
        """Return the outline at finished size, for wire erosion or a milling programme."""
        if self.thickness() is None:
            return None
        plate = kernel.cut(self._disc(), kernel.rod(self.body.bore, self.body.length, direction=(0, 0, -1)))
        return max(kernel.cut(plate, self._keyway()).Faces(), key=lambda face: face.Center().z)

    def build(self) -> Shape:
        body, (low, high) = self.body, self.body.ends
        stock = self._barrel() if body.profile.type is CamType.BARREL else self._disc()
        if body.length > body.thickness:
            stock = kernel.fuse(stock, kernel.rod(body.hub_diameter, body.length - body.thickness, (0, 0, low)))
        bore, chamfer = body.bore / 2, body.chamfer
        ends = [(bore + chamfer, low), (bore, low + chamfer), (bore, high - chamfer), (bore + chamfer, high)]
        return kernel.cut(kernel.cut(stock, kernel.turned([Corner(0, low), *ends, (0, high)])), self._keyway())

    def _keyway(self) -> Solid:
        body, (low, high) = self.body, self.body.ends
        half = body.keyway.width / 2
        return kernel.block((-half, 0, low - 1), (half, body.bore / 2 + body.keyway.hub_depth, high + 1))

    def _disc(self) -> Solid:
        body = self.body
        inner = disc_outline(body.profile, INNER)
        if body.profile.type is CamType.PLATE:
            return kernel.prism(Face.makeFromWires(inner), body.thickness, Frame((0, 0, -body.thickness)))
        track = Face.makeFromWires(disc_outline(body.profile, OUTER), [inner])
        groove = kernel.prism(track, body.groove_depth + 1, Frame((0, 0, -body.groove_depth)))
        return kernel.cut(kernel.rod(2 * body.radius, body.thickness, (0, 0, -body.thickness)), groove)

    def _barrel(self) -> Solid:
        """Make a barrel cam. A tube is split along both flanks, and its two ends are joined by a core."""
        body, (low, high) = self.body, self.body.ends
        floor, seam = body.radius - body.groove_depth, ORIGIN.turned(_SEAM)
        tube = kernel.turned([(floor, low), (body.radius, low), (body.radius, high), (floor, high)])
        radii = floor - BELOW_FLOOR, body.radius + BELOW_FLOOR
        sheets = [barrel_sheet(body.profile, flank, radii) for flank in (INNER, OUTER)]
        pieces = sorted(cq.split(kernel.placed(tube, seam), cq.compound(sheets)).Solids(), key=lambda s: s.Center().z)
        if len(pieces) != 3:
            raise RuntimeError(f"the flanks split the barrel into {len(pieces)} pieces")
        core = kernel.placed(kernel.rod(2 * floor, body.length, (0, 0, low)), seam)
        return kernel.fuse(core, pieces[0], pieces[2])
