"""A worm along X, under its wheel, which turns about an axis along Y. One cycle is one turn of the wheel."""

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.meshes import join_mesh
from mechwright.core.frames import Axis, Frame
from mechwright.geometry.core.features import Distance, Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.geometry.transmissions.worms.meshing import turn_to_mesh, wheel_turns
from mechwright.geometry.transmissions.worms.wheel import WormWheel
from mechwright.sizing.transmissions.worms.geometry import WormPair
from mechwright.sizing.transmissions.worms.pair import WormPairDimensions


def worm_pair_assembly(dimensions: WormPairDimensions) -> Assembly:
    pair, jig = dimensions.pair, Jig.start("worm-pair")
    steel, bronze = dimensions.materials
    shaft = Shaft(name="worm", material=steel, shape=dimensions.shaft, teeth=(pair.worm,))
    rim = WormWheel(name="wheel", material=bronze, wheel=pair.wheel, body=dimensions.body, casting=dimensions.casting)
    worm_axis, wheel_axis = Frame(z=(1, 0, 0), x=(0, 1, 0)), Frame((0, 0, pair.centre_distance), z=(0, -1, 0))
    phased = wheel_axis.turned(turn_to_mesh(pair, wheel_axis, worm_axis))
    turns = round(pair.ratio * wheel_turns(pair, wheel_axis, worm_axis))
    worm = jig.add(shaft, on=worm_axis, motion=Rotation(worm_axis, turns=pair.ratio), grounded=True)
    wheel = jig.add(rim, on=phased, motion=Rotation(wheel_axis, turns=turns), grounded=True)
    join_mesh(jig, pair, worm, wheel)
    jig.annotate(
        Distance(
            name="centre distance", axis=Axis.Z, start=0.0, end=pair.centre_distance, tolerance=pair.centre_tolerance
        ),
        *mesh_notes(pair),
    )
    return jig.assembly()


def mesh_notes(pair: WormPair) -> tuple[Note, ...]:
    """Return the notes on setting the pair, for the sheet of any assembly that holds it."""
    offset = pair.wheel.mid_plane_tolerance.upper
    return (
        Note(Phrase("Normal backlash at the nominal centre distance: at least {}", round(pair.backlash, 3))),
        Note(Phrase("Shim the wheel's mid-plane to within {} of the worm's axis, and check by blueing", offset)),
        Note(Phrase("Run in at light load, with an oil for worm gears that does not attack bronze")),
        Note(Phrase("A worm is not a brake: never rely on it to hold a load")),
    )
