"""A straight bevel gear as a part: bored and keyed, or cut on the end of its shank."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import Millimetres, Radians
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.mesh import Mesh
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.bevels.dimensioning import bevel_features
from mechwright.geometry.transmissions.bevels.facets import facets
from mechwright.geometry.transmissions.bevels.toothing import cut_teeth, seam_angle
from mechwright.sizing.transmissions.bevels.body import BevelBody


@dataclass(frozen=True, kw_only=True)
class BevelGear(Part):
    """A bevel gear with its origin at the pitch apex and its back towards +Z."""

    body: BevelBody

    def build(self) -> Shape:
        return cut_teeth(_blank(self.body, seam_angle(self.body.teeth)), self.body)

    def drawn_solid(self) -> Shape:
        return _blank(self.body, 0.0)

    def mesh(self, deflection: Millimetres) -> Mesh:
        return facets(self.body, _half_section(self.body), deflection)

    def title(self) -> Phrase:
        return Phrase("Bevel pinion shaft") if self.body.shank else Phrase("Straight bevel gear")

    def frames(self) -> Mapping[str, Frame]:
        front, back = self.body.front.z, self.body.mounting_distance
        return {"apex": ORIGIN, "front": Frame((0, 0, front)), "back": Frame((0, 0, back))}

    def features(self) -> tuple[Feature, ...]:
        return bevel_features(self.body, self.material)


def _half_section(body: BevelBody) -> list[Corner]:
    teeth, hub, end = body.teeth, body.hub_diameter / 2, body.mounting_distance
    rims = (body.front, teeth.toe, teeth.crown, body.back, *[(hub, body.back.z)] * body.has_back_face, (hub, end))
    corners = [Corner(body.bore / 2, body.front.z, chamfer=body.chamfer), *(Corner(*rim) for rim in rims)]
    if shank := body.shank:
        radius, tail = shank.diameter / 2, end + shank.length
        corners += [Corner(radius, end, shank.fillet), Corner(radius, tail, chamfer=shank.chamfer), Corner(0, tail)]
    else:
        corners.append(Corner(body.bore / 2, end, chamfer=body.chamfer))
    return corners


def _blank(body: BevelBody, seam: Radians) -> Shape:
    blank = kernel.baked(kernel.placed(kernel.turned(_half_section(body)), ORIGIN.turned(seam)))
    if key := body.keyway:
        top, end = body.bore / 2 + key.hub_depth, body.mounting_distance
        return kernel.cut(blank, kernel.block((-key.width / 2, 0, body.front.z - 1), (key.width / 2, top, end + 1)))
    return blank
