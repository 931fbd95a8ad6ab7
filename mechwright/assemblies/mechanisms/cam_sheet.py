"""The dimensions and notes on the assembly sheet of a cam mechanism."""

import math
from collections.abc import Iterator

from mechwright.assemblies.mechanisms.cam_stand import Layout
from mechwright.core.frames import Axis
from mechwright.core.units import Radians
from mechwright.geometry.core.features import Cutaway, Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.profile import CamType


def mounting(dimensions: CamDimensions, layout: Layout, drawn_at: Radians) -> Iterator[Feature]:
    barrel = dimensions.body.profile.type is CamType.BARREL
    yield Cutaway(Axis.Y if barrel else Axis.X, 0.0)
    yield Distance(name="shaft height", axis=Axis.Z, start=0.0, end=layout.shaft.origin[2])
    # In a machine the base is not anchored: the sheet of its support has the holes.
    for axis in () if layout.prefix else (Axis.X, Axis.Y):
        places = [round(anchor[axis], 6) for anchor in layout.anchors]
        yield Distance(name="anchor holes", axis=axis, start=min(places), end=max(places))
    yield Table(Phrase("Duty and settings"), tuple(_duty(dimensions)))
    yield from map(Note, _notes(dimensions, drawn_at))


def _duty(dimensions: CamDimensions) -> Iterator[tuple[Text, Text]]:
    forces, profile, drive = dimensions.design.contact.forces, dimensions.body.profile, dimensions.stand.seat("drive")
    yield Phrase("Cam speed"), Phrase("{} rpm", round(forces.speed, 2))
    # The drive is at the end away from face B.
    yield (
        Phrase("Rotation, seen from the drive"),
        Phrase("Clockwise") if profile.turning > 0 else Phrase("Anticlockwise"),
    )
    least, greatest = (round(float(torque) / 1000, 2) for torque in (forces.torque.min(), forces.torque.max()))
    yield Phrase("Driving torque"), Phrase("{} to {} N m", least, greatest)
    yield Phrase("Drive seat"), Phrase("Ø{} {}, {} long", drive.diameter, drive.tolerance.name, drive.width)
    yield Phrase("Stroke"), round(profile.programme.stroke, 3)
    yield Phrase("Anchor bolts"), f"4 × {dimensions.stand.screw.name}"
    if forces.preload:
        yield Phrase("Spring force, least"), Phrase("{} N", round(forces.preload, 1))


def _notes(dimensions: CamDimensions, drawn_at: Radians) -> Iterator[Phrase]:
    profile, way = dimensions.body.profile, dimensions.slideway
    if drawn_at:
        degrees = round(math.degrees(drawn_at), 1)
        yield Phrase("Drawn at cam angle {}°. At cam angle 0 the zero mark points at the follower", degrees)
    else:
        yield Phrase("Drawn at cam angle 0, where the zero mark points at the follower")
    yield Phrase("Fit the cam with face B towards the rear wall")
    yield Phrase("Line up the walls until the shaft turns freely by hand, then tighten. Lock all screws with compound")
    yield Phrase("Shim the cover until it just clamps the rear bearing. Use sealed bearings, or grease them by hand")
    if way and not dimensions.lever:
        offset = round(abs(way.start.real), 3)
        yield Phrase("Set the guides so that the slide runs freely, {} ±{} from the shaft's axis", offset, 0.05)
    if dimensions.lever:
        yield Phrase("Press in the pivot pin until it is flush with the back of its wall")
    if dimensions.design.spring:
        yield Phrase("The spring is drawn at its shortest, as at full lift. It always rests on the spring seat")
    if profile.roller_radius:
        yield Phrase("Grease the cam, the roller and all that slides. Guard the mechanism before it is run")
    else:
        yield Phrase("Keep the cam wet with oil, and grease the guides. Guard the mechanism before it is run")
