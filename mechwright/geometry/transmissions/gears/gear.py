"""A bored gear as a part."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import (
    Characteristic,
    Control,
    Cylinder,
    Distance,
    Feature,
    Fillet,
    FlatFace,
    GeneralFinish,
    HubKeyway,
    Surface,
)
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.bores import datum_bore
from mechwright.geometry.transmissions.gears.data import teeth_features
from mechwright.geometry.transmissions.gears.facets import cut_spaces
from mechwright.geometry.transmissions.gears.toothing import cut_teeth
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gears.body import GearBody


@dataclass(frozen=True, kw_only=True)
class Gear(Part):
    """A gear with its origin in the middle of the face. The frames "left" and "right" are at the ends of the bore."""

    body: GearBody

    def build(self) -> Shape:
        teeth = self.body.teeth
        return cut_teeth(self.drawn_solid(), teeth, -teeth.face_width / 2)

    def drawn_solid(self) -> Shape:
        return body_blank(self.body, self.body.teeth.tip_diameter)

    def mesh(self, deflection: Millimetres) -> Mesh:
        teeth = self.body.teeth
        return cut_spaces(triangulate(self.drawn_solid(), deflection), teeth, -teeth.face_width / 2, deflection)

    def title(self) -> Phrase:
        return Phrase("Helical gear") if self.body.teeth.helix_angle else Phrase("Spur gear")

    def frames(self) -> Mapping[str, Frame]:
        return {"left": Frame((0, 0, self.body.start)), "right": Frame((0, 0, self.body.end))}

    def features(self) -> tuple[Feature, ...]:
        body = self.body
        return (
            *teeth_features(body.teeth, self.material, start=-body.teeth.face_width / 2, datums=("A",)),
            *body_features(body),
            GeneralFinish(3.2),
        )


def body_blank(body: GearBody, diameter: Millimetres) -> Shape:
    """Make the blank, turned to this outside diameter, with its keyway."""
    blank = kernel.turned([*_side(body, -1, diameter), *reversed(_side(body, 1, diameter))])
    if key := body.keyway:
        top = body.bore / 2 + key.hub_depth
        return kernel.cut(blank, kernel.block((-key.width / 2, 0, body.start - 1), (key.width / 2, top, body.end + 1)))
    return blank


def body_features(body: GearBody) -> tuple[Feature, ...]:
    """List all the features but the rim and its teeth. The bore is datum A."""
    return (*_bore(body), *_faces(body), *_hub_and_web(body))


def _side(body: GearBody, sign: int, diameter: Millimetres) -> list[Corner]:
    """Return one side of the half section, from the bore to the tip."""
    face, end = sign * body.teeth.face_width / 2, body.end if sign > 0 else body.start
    hub = body.hub_diameter / 2
    corners = [Corner(body.bore / 2, end, chamfer=body.chamfer)]
    if web := body.web:
        floor, rim = sign * web.thickness / 2, web.rim_bore / 2
        corners += [Corner(hub, end), Corner(hub, floor, web.fillet), Corner(rim, floor, web.fillet), Corner(rim, face)]
    elif end != face:
        corners += [Corner(hub, end), Corner(hub, face)]
    return [*corners, Corner(diameter / 2, face)]


def _bore(body: GearBody) -> Iterator[Feature]:
    yield from datum_bore(body.bore, body.start, body.end, body.chamfer)
    if key := body.keyway:
        yield HubKeyway.of(key, body.bore)


def _faces(body: GearBody) -> Iterator[Feature]:
    half = body.teeth.face_width / 2
    yield Distance(name="length", axis=Axis.Z, start=body.start, end=body.end, tolerance=Tolerance(0.0, -0.1))
    if body.hub_left or body.hub_right:
        yield Distance(name="face width", axis=Axis.Z, start=-half, end=half)
    if body.hub_left and body.hub_right:
        yield Distance(name="hub", axis=Axis.Z, start=body.start, end=-half)
    # Either end may rest on a shoulder, or on the table of the hobbing machine.
    run_out = Control(Characteristic.RUN_OUT, standard_tolerance(body.hub_diameter, 6), ("A",))
    radius = (body.bore / 2 + body.chamfer + body.hub_diameter / 2) / 2
    for name, at in (("left face", body.start), ("right face", body.end)):
        yield FlatFace(name=name, axis=Axis.Z, point=(0.0, -radius, at), surface=Surface(1.6, controls=(run_out,)))


def _hub_and_web(body: GearBody) -> Iterator[Feature]:
    half, web = body.teeth.face_width / 2, body.web
    foot = web.thickness / 2 if web else half
    # One diameter serves both sides.
    start, end = body.start if body.start < -foot else foot, body.end if body.end > foot else -foot
    if end > start:
        yield Cylinder(name="hub", diameter=body.hub_diameter, start=start, end=end)
    if web:
        yield Cylinder(name="rim", diameter=web.rim_bore, start=-half, end=half, inner=True)
        near = (0.0, (body.hub_diameter + web.rim_bore) / 4)
        yield Distance(name="recess", axis=Axis.Z, start=-half, end=-foot, near=(*near, -foot))
        yield Distance(name="web", axis=Axis.Z, start=-foot, end=foot, near=(*near, foot))
        for diameter in (body.hub_diameter, web.rim_bore):
            yield from (Fillet(radius=web.fillet, diameter=diameter, at=at) for at in (-foot, foot))
