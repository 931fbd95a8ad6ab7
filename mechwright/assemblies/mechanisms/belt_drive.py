"""Two pulleys and their belts. The small pulley turns about Z and the large one lies along +X.

One cycle is one turn of the large pulley.
"""

from mechwright.assemblies.assembly import Assembly, AssemblyBuilder, Joint, Placed
from mechwright.assemblies.motion import Rotation
from mechwright.core.frames import ORIGIN, Axis, Frame
from mechwright.geometry.core.features import Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.belts.belt import SEATING_GAP, VBelt
from mechwright.geometry.transmissions.belts.pulley import Pulley
from mechwright.sizing.transmissions.belts.belts import Belts
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions
from mechwright.sizing.transmissions.belts.tension import NEW_BELT

_ROUND = 1 / 36  # a groove is the same at every pose, so any period is true of it


def belt_drive_assembly(dimensions: BeltDriveDimensions) -> Assembly:
    belts, builder = dimensions.belts, AssemblyBuilder("belt-drive")
    loop, (first, second) = belts.loop, pulleys(dimensions)
    axis = ORIGIN.moved(x=loop.centre_distance)
    small = builder.place(first, motion=Rotation(ORIGIN, turns=loop.large / loop.small), grounded=True)
    large = builder.place(second, on=axis, motion=Rotation(axis, turns=1), grounded=True)
    place_belts(builder, belts, small, large)
    builder.annotate(
        Distance(name="centre distance", axis=Axis.X, start=0.0, end=loop.centre_distance, rough=True),
        *belt_settings(belts),
    )
    return builder.finish()


def pulleys(
    dimensions: BeltDriveDimensions, names: tuple[str, str] = ("small-pulley", "large-pulley")
) -> tuple[Pulley, ...]:
    return tuple(
        Pulley(name=name, material=material, grooves=grooves, body=body, belt_speed=dimensions.belt_speed)
        for name, material, grooves, body in zip(
            names, dimensions.materials, dimensions.belts.grooves, dimensions.bodies, strict=True
        )
    )


def place_belts(builder: AssemblyBuilder, belts: Belts, small: Placed, large: Placed) -> None:
    """Lay a belt in each groove of two placed pulleys, and claim that it is seated in both."""
    belt, plane = VBelt(section=belts.section, loop=belts.loop), plane_of(small, large)
    for middle in belts.grooves[0].middles:
        placed = builder.place(belt, on=plane.moved(z=middle))
        for pulley in (small, large):
            builder.join(placed, pulley, Joint.ROLLING, gap=(0.0, 2 * SEATING_GAP), period=_ROUND)


def plane_of(small: Placed, large: Placed) -> Frame:
    """On the small wheel, with X towards the large one."""
    x, y, _ = small.location.inverse().point(large.location.origin)
    return small.location @ Frame(x=(x, y, 0))


def belt_settings(belts: Belts) -> tuple[Feature, ...]:
    rows: list[tuple[Text, Text]] = [
        (Phrase("Belts, in a matched set"), Phrase("{} × {}", belts.count, belts.designation)),
        (Phrase("Centres must close by"), belts.fitting_allowance),
        (Phrase("Centres must open by"), belts.take_up),
    ]
    if setting := belts.setting:
        rows += [
            (Phrase("Deflection of one belt at mid-span"), round(setting.deflection, 1)),
            (Phrase("Under a force, when new"), Phrase("{} N", round(NEW_BELT * setting.force, 1))),
            (Phrase("Under a force, when run in"), Phrase("{} N", round(setting.force, 1))),
        ]
    return (
        Table(Phrase("Belt setting"), tuple(rows)),
        Note(Phrase("Align the grooves within {}°, and secure each pulley along its shaft", 0.5)),
    )
