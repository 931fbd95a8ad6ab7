"""The parts that join the stages of a plant, and the table of their places."""

from collections.abc import Mapping

from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.making.shop import Shop, pieces_at
from mechwright.assemblies.machines.plant.solids.chutes import add_chute
from mechwright.assemblies.machines.plant.solids.services import add_air
from mechwright.assemblies.workshop.jig import Piece
from mechwright.geometry.core.features import Note, Table
from mechwright.geometry.core.phrase import Phrase, Text
from mechwright.sizing.machines.plant.chutes import LEAST_DROP
from mechwright.sizing.machines.plant.layout import Station
from mechwright.sizing.machines.plant.plant import Plant


def add_process(shop: Shop, plant: Plant, units: Mapping[Station, Component]) -> None:
    jig = shop.jig

    def flange(station: Station, name: str) -> Piece:
        return pieces_at(shop.pieces_of(units[station]), units[station], name)[0]

    add_air(jig, plant.air)
    for link in plant.links:
        if link.chute.fall >= LEAST_DROP:  # else no chute joins them, and the sizing has failed
            add_chute(jig, link.chute, flange(link.upper, "outlet"), flange(link.lower, "inlet"))
    rows: list[tuple[Text, ...]] = [(Phrase("Name"), "X", "Y", Phrase("Z of inlet"), Phrase("Z of outlet"))]
    rows += [(each.label, *map(round, (*each.inlet.at, each.outlet.at[2]))) for each in plant.stations]
    jig.annotate(
        Table(Phrase("General arrangement: the inlets, in the order of flow"), tuple(rows)),
        Note(Phrase("X and Y are from the tail shaft of the feed. In the front view X runs right and Y away")),
        Note(Phrase("Start the stages from the last to the first, and stop them from the first to the last")),
    )
