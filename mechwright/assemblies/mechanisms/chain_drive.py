"""Two sprockets and their chain. The small sprocket turns about Z and the large one lies along +X.

One cycle is one turn of the large sprocket.
"""

from mechwright.assemblies.assembly import Assembly
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig
from mechwright.assemblies.workshop.meshes import join_chain
from mechwright.core.frames import ORIGIN, Axis
from mechwright.geometry.core.features import Distance, Feature, Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.geometry.transmissions.chains.chain import RollerChain
from mechwright.geometry.transmissions.chains.sprocket import Sprocket
from mechwright.sizing.transmissions.chains.chain import ChainRun
from mechwright.sizing.transmissions.chains.drive import ChainDriveDimensions
from mechwright.sizing.transmissions.chains.rating import SAG, Lubrication

_OILING = {
    Lubrication.DRIP: Phrase("Oil by brush or drip"),
    Lubrication.BATH: Phrase("Oil bath, in a case"),
    Lubrication.STREAM: Phrase("Pumped oil stream, in a case"),
}


def chain_drive_assembly(dimensions: ChainDriveDimensions) -> Assembly:
    run, jig = dimensions.run, Jig.start("chain-drive")
    first, second = sprockets(dimensions)
    axis, ratio = ORIGIN.moved(x=run.centre_distance), run.teeth[1].count / run.teeth[0].count
    small = jig.add(first, motion=Rotation(ORIGIN, turns=ratio), grounded=True)
    large = jig.add(second, on=axis, motion=Rotation(axis, turns=1), grounded=True)
    join_chain(jig, run, jig.add(RollerChain(run=run)), (small, large))
    jig.annotate(
        Distance(name="centre distance", axis=Axis.X, start=0.0, end=run.centre_distance, rough=True),
        *chain_settings(run),
    )
    return jig.assembly()


def sprockets(
    dimensions: ChainDriveDimensions, names: tuple[str, str] = ("small-sprocket", "large-sprocket")
) -> tuple[Sprocket, ...]:
    return tuple(
        Sprocket(name=name, material=material, teeth=teeth, body=body)
        for name, material, teeth, body in zip(
            names, dimensions.materials, dimensions.run.teeth, dimensions.bodies, strict=True
        )
    )


def chain_settings(run: ChainRun, *, with_centres: bool = False) -> tuple[Feature, ...]:
    """Tabulate how the chain is set. `with_centres` is for a sheet that has no dimension between the sprockets."""
    rows: list[tuple[Text, Text]] = [
        (Phrase("Chain"), run.designation),
        (Phrase("Number of links"), run.links),
        (Phrase("Centres must open by"), run.take_up),
    ]
    if with_centres:
        rows.insert(2, (Phrase("Centre distance"), round(run.centre_distance, 1)))
    if run.lubrication:
        rows.append((Phrase("Lubrication"), _OILING[run.lubrication]))
    if run.chain.conveyor:
        slack = Phrase("Carry both runs on tracks; the centres shown are those of a taut chain")
    else:
        slack = Phrase("Close the centres shown until the slack run sags by {}", round(SAG * run.loop.span))
    return (
        Table(Phrase("Chain setting"), tuple(rows)),
        Note(slack),
        Note(Phrase("Align the rows of teeth, and secure each sprocket along its shaft")),
    )
