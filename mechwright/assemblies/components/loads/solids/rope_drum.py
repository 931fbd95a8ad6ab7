"""The parts of a rope drum: a weldment of tube, flanges and hubs, with the rope and its clamp."""

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.loads.rope_drum_body import ROPE_GRADE, STEEL, Drum
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.workshop.fastening import bore, screw
from mechwright.assemblies.workshop.jig import Jig, Piece, Z
from mechwright.assemblies.workshop.stock import block, plate, turned
from mechwright.core.frames import Frame
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.geometry.stock.sheet_metal.pattern import circle
from mechwright.sizing.calculation.rounding import round_up


def add_rope_drum(shop: Shop, drum: Drum) -> Held:
    turning = shop.turning("bore").of(STEEL)
    jig = turning.sub(shop.name())
    section = stepped([(drum.tube, drum.between)], [(round(drum.tube - 2 * drum.wall, 6), drum.between)])
    notes = [Phrase("Saw it from tube Ø{} x {}, and leave both diameters as they come", drum.tube, drum.wall)]
    tube = turned(jig, shop.name("tube"), Phrase("Drum tube"), section, Frame((0, 0, drum.start)), notes=notes)
    hubs, flanges = [], []
    for end, is_keyed in ((jig, True), (jig.at(Frame((0, 0, drum.length)).flipped()), False)):
        section = stepped([(drum.hub, drum.hub_length)], [(drum.bore, drum.hub_length)])
        name = shop.name("keyed-hub" if is_keyed else "plain-hub")
        notes = [Phrase("Leave 2 on the bore's diameter, and finish it after welding")]
        hub = turned(end, name, Phrase("Hub"), section, fits=[(drum.bore, "H7")], keyed=is_keyed, notes=notes)
        name = shop.name("anchor-flange" if is_keyed else "flange")
        flange = plate(
            end, name, Phrase("Drum flange"), circle(drum.flange), drum.flange_thickness, Frame((0, 0, drum.boss))
        )
        bore(end, flange, (0, 0, drum.boss), Z, drum.hub)
        jig.weld(flange, hub, throat=drum.throats[0])
        jig.weld(tube, flange, throat=drum.throats[1])
        hubs.append(hub)
        flanges.append(flange)
    jig.annotate(Note(Phrase("After welding, finish both bores in one setting, and then cut the keyway")))
    _anchor(turning, shop, drum, flanges[0])
    jig.join(shop.jig.add(_rope(drum), drum.pull), tube, Joint.SLIDING)
    return {"bore": hubs}


def _anchor(jig: Jig, shop: Shop, drum: Drum, flange: Piece) -> None:
    """Anchor the rope. Its end passes through the flange, and a bar clamps it to the outer face."""
    hole = round_up(drum.rope + 2)
    bore(jig, flange, (round_up(drum.tube / 2 + drum.throats[1] + hole / 2 + 1), 0, drum.boss), Z, hole)
    radius, size = round((drum.hub + drum.tube - 2 * drum.wall) / 4), 8 if drum.rope > 6 else 6
    reach, top = round_up(drum.rope / 2 + size), drum.boss - drum.rope
    spans = (-reach - 10, reach + 10), (radius - 10, radius + 10), (top - 10, top)
    clamp = block(jig, shop.name("rope-clamp"), Phrase("Rope clamp"), *spans)
    screw(jig, clamp, flange, at=[(x, radius, top) for x in (-reach, reach)], along=Z, size=size, apart=True)


def _rope(drum: Drum) -> Envelope:
    """Make the rope. Its turns are one sleeve, clear of the welds, and the free end is cut short."""
    margin = round_up(1.5 * drum.throats[1])
    wound = drum.between - 2 * margin
    sleeve = stepped([(drum.tube + 2 * drum.rope, wound)], [(drum.tube, wound)], drum.start + margin)
    leaving = Frame.along((1, 0, 0), (0.0, -drum.pitch_diameter / 2, drum.start + margin + wound - drum.rope))
    return Envelope(
        name=f"rope-{drum.rope:g}x{drum.rope_length / 1000:g}m",
        what=Phrase("Wire rope"),
        order=f"EN 12385-4 Ø{drum.rope:g} 6x36 IWRC {ROPE_GRADE:g}, {drum.rope_length / 1000:g} m, with a thimble eye",
        bodies=(Round(sleeve), Round(stepped([(0.96 * drum.rope, drum.tail)]), leaving)),
        kilograms=drum.rope_mass,
    )
