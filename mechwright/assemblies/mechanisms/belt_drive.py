"""Two pulleys and their belts. The small pulley turns about Z and the large one lies along +X.

One cycle is one turn of the large pulley.
"""

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.belts import lay_belts
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import ORIGIN, Axis
from mechwright.geometry.core.features import Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.belts.pulley import Pulley
from mechwright.sizing.transmissions.belts.belts import Belts
from mechwright.sizing.transmissions.belts.drive import BeltDriveDimensions
from mechwright.sizing.transmissions.belts.tension import NEW_BELT


def belt_drive_assembly(dimensions: BeltDriveDimensions) -> Assembly:
    belts, jig = dimensions.belts, Jig.start("belt-drive")
    loop, (first, second) = belts.loop, pulleys(dimensions)
    axis = ORIGIN.moved(x=loop.centre_distance)
    small = jig.add(first, motion=Rotation(ORIGIN, turns=loop.large / loop.small), grounded=True)
    large = jig.add(second, on=axis, motion=Rotation(axis, turns=1), grounded=True)
    lay_belts(jig, belts, small, large)
    jig.annotate(
        Distance(name="centre distance", axis=Axis.X, start=0.0, end=loop.centre_distance, rough=True),
        *belt_settings(belts),
    )
    return jig.assembly()


def pulleys(
    dimensions: BeltDriveDimensions, names: tuple[str, str] = ("small-pulley", "large-pulley")
) -> tuple[Pulley, ...]:
    return tuple(
        Pulley(name=name, material=material, grooves=grooves, body=body, belt_speed=dimensions.belt_speed)
        for name, material, grooves, body in zip(
            names, dimensions.materials, dimensions.belts.grooves, dimensions.bodies, strict=True
        )
    )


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
