"""Bolts that were sized from their loads, and the table of their tightening torques."""

from collections.abc import Iterable, Iterator, Mapping

from mechwright.assemblies.workshop.fastening import screw
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Point
from mechwright.geometry.core.features import Feature, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.structures.mounts.bolts import Bolts


def bolt(
    jig: Jig,
    *stack: Piece,
    at: Iterable[Point],
    along: Point,
    bolts: Bolts,
    nut: bool = False,
    slot: Point | None = None,
    sunk: bool = False,
) -> None:
    """Screw a stack together as `screw` does, with the size, class and washers that the joint was rated with."""
    screw(
        jig,
        *stack,
        at=at,
        along=along,
        size=bolts.thread,
        nut=nut,
        slot=slot,
        sunk=sunk,
        washer=not sunk,
        nut_washer=nut,
        property_class=bolts.property_class,
    )


def tightening_table(joints: Mapping[str, Bolts] | Mapping[Phrase, Bolts]) -> Iterator[Feature]:
    """Yield a table of the joints that are preloaded, if there are any."""
    rows: list[tuple[Text, ...]] = [
        (name, f"{bolts.thread.name} {bolts.property_class}", float(f"{bolts.tightening / 1000:.3g}"))
        for name, bolts in joints.items()
        if bolts.tightening
    ]
    if rows:
        yield Table(Phrase("Tightening torques"), ((Phrase("Joint"), Phrase("Bolts"), "N·m"), *rows))
