"""Two bevels in mesh, with their apex at the origin. The pinion lies along +X, and the wheel below it in the XZ plane.

One cycle is one turn of the wheel.
"""

import math
from collections.abc import Iterator

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core.features import Cutaway, Distance, Feature, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.transmissions.bevels.gear import BevelGear
from mechwright.geometry.transmissions.bevels.meshing import turn_to_mesh
from mechwright.sizing.transmissions.bevels.geometry import BevelPair
from mechwright.sizing.transmissions.bevels.pair import BevelPairDimensions
from mechwright.sizing.transmissions.bevels.teeth import RIGHT_ANGLE


def bevel_pair_assembly(dimensions: BevelPairDimensions) -> Assembly:
    pair, jig = dimensions.pair, Jig.start("bevel-pair")
    first, second = (
        BevelGear(name=name, material=material, body=body)
        for name, material, body in zip(("pinion", "wheel"), dimensions.materials, dimensions.bodies, strict=True)
    )
    pinion_axis, wheel_axis = _axis(0.0), _axis(pair.shaft_angle)
    phased = wheel_axis.turned(turn_to_mesh(pair.wheel, wheel_axis, mate=pair.pinion, mate_frame=pinion_axis))
    pinion = jig.add(first, on=pinion_axis, motion=Rotation(pinion_axis, turns=pair.ratio), grounded=True)
    wheel = jig.add(second, on=phased, motion=Rotation(wheel_axis, turns=-1), grounded=True)
    join_mesh(jig, pair, pinion, wheel)
    jig.annotate(Cutaway(Axis.Y, 0.0), *_settings(dimensions), *mesh_notes(pair))
    return jig.assembly()


def mesh_notes(pair: BevelPair) -> tuple[Note, ...]:
    """Return the notes on setting the pair, for the sheet of any assembly that holds it."""
    return (
        Note(Phrase("Shim each bevel to its mounting distance, and check the contact pattern with marking blue")),
        Note(Phrase("Normal backlash of the bevels at the large end: at least {}", round(pair.backlash, 3))),
    )


def _axis(angle: float) -> Frame:
    cosine, sine = round(math.cos(angle), 15), math.sin(angle)
    return Frame(z=(cosine, 0.0, -sine), x=(-sine, 0.0, -cosine))


def _settings(dimensions: BevelPairDimensions) -> Iterator[Feature]:
    pair, (pinion, wheel) = dimensions.pair, (body.mounting_distance for body in dimensions.bodies)
    limits = pair.mounting_tolerance
    yield Distance(name="pinion's mounting distance", axis=Axis.X, start=0.0, end=pinion, tolerance=limits)
    if math.isclose(pair.shaft_angle, RIGHT_ANGLE):
        yield Distance(name="wheel's mounting distance", axis=Axis.Z, start=0.0, end=-wheel, tolerance=limits)
    else:
        yield Note(Phrase("Mounting distance of the wheel, along its axis: {} ±{}", round(wheel, 3), limits.upper))
    yield Note(
        Phrase(
            "Shaft angle {}°; the axes may miss each other by {} mm",
            round(math.degrees(pair.shaft_angle), 3),
            limits.upper,
        )
    )
