"""A stepped shaft as a part."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadquery import Shape

from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.core import kernel
from mechwright.geometry.core.features import Feature
from mechwright.geometry.core.kernel import Corner
from mechwright.geometry.core.mesh import Mesh, triangulate
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.dimensioning import axis_datums, shaft_features
from mechwright.geometry.transmissions.gears.data import teeth_features
from mechwright.geometry.transmissions.gears.facets import cut_spaces
from mechwright.geometry.transmissions.gears.toothing import cut_teeth
from mechwright.geometry.transmissions.worms.data import thread_features
from mechwright.geometry.transmissions.worms.facets import cut_thread_spaces
from mechwright.geometry.transmissions.worms.thread import cut_thread
from mechwright.sizing.supports.shafts.shape import Keyseat, Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gears.teeth import GearTeeth
from mechwright.sizing.transmissions.worms.geometry import Worm


@dataclass(frozen=True, kw_only=True)
class Shaft(Part):
    """A stepped shaft. Its frames all have the part's own directions. For a step named "seat" they are:

    - "seat", "seat.left" and "seat.right": on the axis, at its middle and its ends;
    - "seat.key": at the middle of the floor of its keyway; a second one is "seat.key2";
    - "seat.ring": on the axis, at the flank of its groove that takes the thrust; a second one is "seat.ring2".
    """

    shape: ShaftShape
    teeth: tuple[GearTeeth | Worm, ...] = ()  # for each toothed step, from left to right

    def __post_init__(self) -> None:
        toothed = [step for step in self.shape.steps if step.role is Role.TEETH]
        blanks = [size for step in toothed for size in (step.diameter, step.length, step.core)]
        needed = [size for teeth in self.teeth for size in (teeth.tip_diameter, teeth.face_width, teeth.root_diameter)]
        if len(blanks) != len(needed) or any(abs(a - b) > 1e-5 for a, b in zip(blanks, needed, strict=True)):
            raise InputError(
                f"the teeth of '{self.name}' do not match its toothed steps",
                remedy="Give each its tip diameter, face width and root diameter.",
            )

    def build(self) -> Shape:
        solid = self._blank()
        for step, teeth in self._pinions():
            start = self.shape.span(step.name)[0]
            solid = cut_thread(solid, teeth, start) if isinstance(teeth, Worm) else cut_teeth(solid, teeth, start)
        return solid

    def drawn_solid(self) -> Shape:
        return self._blank() if self.teeth else self.solid

    def mesh(self, deflection: Millimetres) -> Mesh:
        mesh = triangulate(self.drawn_solid(), deflection)
        for step, teeth in self._pinions():
            start = self.shape.span(step.name)[0]
            if isinstance(teeth, Worm):
                mesh = cut_thread_spaces(mesh, teeth, start, deflection)
            else:
                mesh = cut_spaces(mesh, teeth, start, deflection)
        return mesh

    def title(self) -> Phrase:
        if any(isinstance(teeth, Worm) for teeth in self.teeth):
            return Phrase("Worm shaft")
        return Phrase("Pinion shaft") if self.teeth else Phrase("Shaft")

    def features(self) -> tuple[Feature, ...]:
        features, datums = shaft_features(self.shape), axis_datums(self.shape)
        for step, teeth in self._pinions():
            start = self.shape.span(step.name)[0]
            if isinstance(teeth, Worm):
                features += thread_features(teeth, self.material, start=start, datums=datums, name=step.name)
            else:
                features += teeth_features(teeth, self.material, start=start, datums=datums, name=step.name)
        return features

    def cut_in_section(self) -> bool:
        return False

    def frames(self) -> Mapping[str, Frame]:
        places: dict[str, tuple[float, float]] = {}
        for step in self.shape.steps:
            start, end = self.shape.span(step.name)
            places |= {
                step.name: (0.0, (start + end) / 2),
                f"{step.name}.left": (0.0, start),
                f"{step.name}.right": (0.0, end),
            }
            for number, keyseat in enumerate(step.keyseats, 1):
                floor = (step.diameter / 2 - keyseat.depth, start + keyseat.offset + keyseat.length / 2)
                places[f"{step.name}.key{number if number > 1 else ''}"] = floor
            for number, groove in enumerate(step.grooves, 1):
                places[f"{step.name}.ring{number if number > 1 else ''}"] = (0.0, start + groove.loaded_flank)
        return {name: Frame((0.0, y, z)) for name, (y, z) in places.items()}

    def _pinions(self) -> list[tuple[ShaftStep, GearTeeth | Worm]]:
        return list(zip((step for step in self.shape.steps if step.role is Role.TEETH), self.teeth, strict=True))

    def _blank(self) -> Shape:
        cutters = [
            _keyway_cutter(step, keyseat, self.shape.span(step.name)[0])
            for step in self.shape.steps
            for keyseat in step.keyseats
        ]
        return kernel.cut(kernel.turned(_half_section(self.shape)), *cutters)


def _half_section(shape: ShaftShape) -> list[Corner]:
    left_chamfer, right_chamfer = shape.end_chamfers
    shoulders = {shoulder.at: shoulder for shoulder in shape.shoulders}
    corners = [Corner(shape.bore / 2, shape.start), Corner(shape.steps[0].diameter / 2, shape.start, 0, left_chamfer)]
    for step in shape.steps:
        start, end = shape.span(step.name)
        for groove in sorted(step.grooves, key=lambda groove: groove.offset):
            left, right = start + groove.offset, start + groove.offset + groove.width
            top, floor = step.diameter / 2, groove.diameter / 2
            corners += [Corner(top, left), Corner(floor, left), Corner(floor, right), Corner(top, right)]
        if shoulder := shoulders.get(end):
            root = Corner(shoulder.small.diameter / 2, end, radius=shoulder.fillet)
            edge = Corner(shoulder.large.diameter / 2, end, chamfer=shoulder.chamfer)
            corners += [root, edge] if shoulder.rising else [edge, root]
    return [
        *corners,
        Corner(shape.steps[-1].diameter / 2, shape.end, 0, right_chamfer),
        Corner(shape.bore / 2, shape.end),
    ]


def _keyway_cutter(step: ShaftStep, keyseat: Keyseat, step_start: Millimetres) -> Shape:
    across, along = keyseat.width / 2, keyseat.length / 2
    slot = kernel.outline(
        [Corner(u * across, v * along, radius=across) for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    )
    floor = Frame((0, step.diameter / 2 - keyseat.depth, step_start + keyseat.offset + along), z=(0, 1, 0))
    return kernel.prism(slot, 2 * keyseat.depth, floor)
