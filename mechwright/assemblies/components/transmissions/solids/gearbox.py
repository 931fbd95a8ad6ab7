"""The parts of a gearbox, as a subassembly with its own sheet."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.components.transmissions.gearbox_body import ENDS, EndKey, outward
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.graph.ports import Bore
from mechwright.assemblies.mechanisms.gearbox import gearbox_assembly
from mechwright.assemblies.mechanisms.gearbox_bearings import label
from mechwright.assemblies.motion import Rotation
from mechwright.assemblies.workshop.jig import Jig, Piece
from mechwright.core.frames import Frame
from mechwright.geometry.bought.key import Key
from mechwright.geometry.core.features import Note
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.shafts.shaft import Shaft
from mechwright.sizing.transmissions.gearbox.layout import shaft_turns
from mechwright.sizing.transmissions.gearbox.spindle import Spindle

if TYPE_CHECKING:
    from mechwright.assemblies.components.transmissions.gearbox import GearboxDimensions


def add_gearbox(shop: Shop, dimensions: GearboxDimensions) -> Held:
    gearbox = dimensions.gearbox
    assembly = replace(gearbox_assembly(gearbox, alone=False), name=shop.name())
    # Alone, its cycle is one turn of the output. In the machine that is `scale` turns.
    scale = shop.turns("output")
    contacts = [
        replace(c, period=min(1.0, c.period / scale)) if c.joint is Joint.MESH else c for c in assembly.contacts
    ]
    pieces = shop.jig.include(replace(assembly, contacts=tuple(contacts)))
    named = {piece.part.name: piece for piece in pieces}
    ends = {named[label(gearbox.rotors[at])].motion: shop.turning(end).motion for end, at in ENDS.items()}
    for piece in pieces:
        alone = piece.motion
        if isinstance(alone, Rotation):
            _set_going(shop, dimensions, piece)
            piece.motion = ends.get(alone, piece.motion)  # each end is one rigid body with the hub that goes on it
        if piece.part.made:
            piece.part = replace(piece.part, name=shop.name(piece.part.name))
    held = {"feet": named["housing-base"]}
    for end, at in ENDS.items():
        rotor = gearbox.rotors[at]
        shaft = held[end] = named[label(rotor)]
        _key_end(
            replace(shop.jig, path=shaft.group, frame=shaft.location).riding(shaft), shaft, rotor, dimensions.keys[end]
        )
        if (hub := shop.site.partner(end, Bore)) and not hub.holds_itself:
            note = Phrase("Tap the end of {} to DIN 332-2, for the screw of its end washer", shaft.part.name)
            replace(shop.jig, path=shaft.group[:-1]).annotate(Note(note))
    return held


def _set_going(shop: Shop, dimensions: GearboxDimensions, piece: Piece) -> None:
    """Turn a piece to the input's phase, and give it the machine's speed."""
    gearbox, spin, motion = dimensions.gearbox, shop.site.spin("input"), piece.motion
    assert isinstance(motion, Rotation)
    share = outward(gearbox.rotors[0]) * motion.turns / shaft_turns(gearbox.stages, gearbox.rotors)[0]
    piece.location = motion.axis.turned(share * spin.phase) @ motion.axis.inverse() @ piece.location
    piece.motion = Rotation(motion.axis, share * math.copysign(shop.turns("input"), spin.speed))


def _key_end(jig: Jig, shaft: Piece, rotor: Spindle, placed: EndKey) -> None:
    """Move the keyway of a shaft end to where its hub is, and add the key."""
    assert rotor.extension and isinstance(shaft.part, Shaft)
    key = replace(rotor.extension.key.dimensions, length=placed.length)
    offset = round(placed.middle - key.length / 2 - rotor.shape.span("extension")[0], 6)
    steps = tuple(
        replace(step, keyseats=(replace(step.keyseats[0], offset=offset, length=key.length),))
        if step.name == "extension"
        else step
        for step in rotor.shape.steps
    )
    shaft.part = replace(shaft.part, shape=replace(rotor.shape, steps=steps))
    jig.join(shaft, jig.add(Key.of(key), Frame((0.0, key.floor, placed.middle)), by="centre"), Joint.FIT)
