"""A bored, throated worm wheel as a part."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from cadquery import Shape, Solid

from mechwright.core.frames import Axis, Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Centre, Cylinder, Distance, Feature, GeneralFinish, Rounding, Teeth
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.gears.gear import body_blank, body_features
from mechwright.geometry.transmissions.worms.data import wheel_data
from mechwright.geometry.transmissions.worms.facets import cut_wheel_spaces
from mechwright.geometry.transmissions.worms.toothing import cut_wheel_teeth
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.worms.geometry import Wheel
from mechwright.sizing.transmissions.worms.inputs import Casting


@dataclass(frozen=True, kw_only=True)
class WormWheel(Part):
    """A worm wheel with its origin in the mid-plane. The frames "left" and "right" are at the ends of the bore."""

    wheel: Wheel
    body: GearBody  # from `wheel_body`
    casting: Casting = Casting.SAND

    def build(self) -> Shape:
        return cut_wheel_teeth(self.drawn_solid(), self.wheel)

    def drawn_solid(self) -> Shape:
        wheel = self.wheel
        return kernel.cut(body_blank(self.body, wheel.outside_diameter), _throat(wheel))

    def mesh(self, deflection: Millimetres) -> Mesh:
        return cut_wheel_spaces(triangulate(self.drawn_solid(), deflection), self.wheel, deflection)

    def title(self) -> Phrase:
        return Phrase("Worm wheel")

    def frames(self) -> Mapping[str, Frame]:
        return {"left": Frame((0, 0, self.body.start)), "right": Frame((0, 0, self.body.end))}

    def features(self) -> tuple[Feature, ...]:
        return (
            *_rim(self.wheel, self.body),
            *wheel_data(self.wheel, self.material, self.casting),
            *body_features(self.body),
            GeneralFinish(3.2),
        )


def _throat(wheel: Wheel) -> Shape:
    """Make a ring about the path of the worm's axis. Its seam lies outside the blank."""
    return Solid.makeTorus(wheel.worm.centre_distance, wheel.throat_radius)


def _rim(wheel: Wheel, body: GearBody) -> Iterator[Feature]:
    half, centres, throat = wheel.face_width / 2, wheel.worm.centre_distance, wheel.throat_diameter
    yield Cylinder(
        name="outside",
        diameter=wheel.outside_diameter,
        start=-half,
        end=half,
        tolerance=tolerance(min(wheel.outside_diameter, 3150), "h11"),
    )
    yield Cylinder(name="throat", diameter=throat, start=0.0, end=0.0, tolerance=tolerance(min(throat, 3150), "h9"))
    yield Rounding(name="throat", radius=wheel.throat_radius, axis=Axis.X, point=(0.0, -throat / 2, 0.0))
    yield Centre(axis=Axis.X, point=(0.0, -centres, 0.0), radius=wheel.throat_radius)
    yield Distance(name="mid-plane", axis=Axis.Z, start=body.start, end=0.0, tolerance=wheel.mid_plane_tolerance)
    yield Teeth(
        name="teeth",
        start=-half,
        end=half,
        root_diameter=wheel.root_diameter,
        pitch_diameter=2 * centres - wheel.worm.pitch_diameter,
        tip_diameter=wheel.outside_diameter,
        worm_axis=centres,
    )
