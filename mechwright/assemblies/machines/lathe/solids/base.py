"""The parts of the lathe's base."""

from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.machines.lathe.base_body import ACROSS, BaseDimensions
from mechwright.assemblies.machines.lathe.table_body import STEEL
from mechwright.assemblies.mechanisms.welded_frame import welded_frame_assembly
from mechwright.assemblies.workshop.stock import block
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase


def add_base(shop: Shop, base: BaseDimensions) -> Held:
    jig = shop.jig.of(STEEL).sub("base")
    tubes = welded_frame_assembly(base.members, name="base-frame", prefix="base-")
    pieces = jig.at(base.datum).include(tubes, grounded=True)
    beams = [piece for piece, bar in zip(pieces, base.members.bars, strict=False) if bar.name.startswith("beam")]
    held = {}
    for pad, half in base.pads:
        name = f"{pad.mounts[0].partition('.')[0]}-pad"
        plate = block(jig.at(ACROSS), name, Phrase("Deck plate"), (-half, half), pad.y, (base.top, pad.face))
        held[pad.mounts[0]] = jig.weld(plate, *beams, throat=pad.throat)
    jig.annotate(
        Note(Phrase("Stress relieve, then machine the plates flat and parallel within {}. Drill them last", 0.05))
    )
    return held
