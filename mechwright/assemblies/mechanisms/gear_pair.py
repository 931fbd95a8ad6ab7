"""Two gears in mesh. The pinion turns about Z and the wheel lies along +X; one cycle is one turn of the wheel."""

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.core.frames import ORIGIN, Axis
from mechwright.geometry.core.features import Distance, Note
from mechwright.geometry.core.part import Part
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.gears.gear import Gear
from mechwright.geometry.transmissions.gears.meshing import turn_to_mesh
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.gears.pair import GearPairDimensions
from mechwright.sizing.transmissions.gears.teeth import GearTeeth


def gear_pair_assembly(dimensions: GearPairDimensions) -> Assembly:
    pair, jig = dimensions.pair, Jig.start("gear-pair")
    first, second = map(_part, ("pinion", "wheel"), pair.gears, dimensions.materials, dimensions.bodies)
    axis = ORIGIN.moved(x=pair.centre_distance)
    phased = axis.turned(turn_to_mesh(pair.wheel, axis, mate=pair.pinion, mate_frame=ORIGIN))
    pinion = jig.add(first, motion=Rotation(ORIGIN, turns=pair.ratio), grounded=True)
    wheel = jig.add(second, on=phased, motion=Rotation(axis, turns=-1), grounded=True)
    join_mesh(jig, pair, pinion, wheel)
    jig.annotate(
        Distance(
            name="centre distance", axis=Axis.X, start=0.0, end=pair.centre_distance, tolerance=pair.centre_tolerance
        ),
        Note(Phrase("Normal backlash at the nominal centre distance: at least {}", round(pair.backlash, 3))),
    )
    return jig.assembly()


def _part(name: str, teeth: GearTeeth, material: Material, body: GearBody | ShaftShape) -> Part:
    if isinstance(body, GearBody):
        return Gear(name=name, material=material, body=body)
    return Shaft(name=name, material=material, shape=body, teeth=(teeth,))
