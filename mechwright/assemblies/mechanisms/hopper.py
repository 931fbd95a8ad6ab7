"""A welded hopper, upright about Z. Without a stand, the face of its outlet flange is at the origin."""

from collections.abc import Sequence
from itertools import chain, combinations

from mechwright.assemblies.assembly import Assembly, Joint, Placed
from mechwright.assemblies.mechanisms.hopper_sheet import body_features, stand_features
from mechwright.assemblies.mechanisms.welded_frame import top_members, welded_frame_assembly
from mechwright.assemblies.workshop.jig import Jig
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.fasteners import HexBolt, Washer
from mechwright.geometry.hoppers.brackets import BracketFoot, bracket_pieces, pad
from mechwright.geometry.hoppers.piece import Piece, numbered
from mechwright.geometry.hoppers.rings import ring_pieces
from mechwright.geometry.hoppers.walls import spout, walls
from mechwright.sizing.structures.hoppers.body import HopperBody
from mechwright.sizing.structures.hoppers.hopper import HopperDimensions, Stand


def hopper_assembly(dimensions: HopperDimensions, *, name: str = "hopper", prefix: str = "") -> Assembly:
    """Assemble the hopper, on its stand if it has one. `prefix` starts the name of each made part."""
    jig, body, stand = Jig.start(name), dimensions.body, dimensions.stand
    rings = {ring: ring_pieces(body, ring) for ring in (body.flange, *body.rings)}
    pieces = numbered([*walls(body), *spout(body), *chain(*rings.values()), *bracket_pieces(body)], prefix)
    placed = _weld_up(jig, body, pieces, dimensions.outlet_height, grounded=stand is None)
    names = {ring: {p.part.name for p in pieces if p.levels == own[0].levels} for ring, own in rings.items()}
    jig.annotate(*body_features(body, dimensions.outlet_height, names))
    if stand:
        brackets = [member for member in placed if isinstance(member.part, BracketFoot)]
        _bolt_down(jig, brackets, body, stand, prefix)
        jig.annotate(*stand_features(dimensions, stand))
    return jig.assembly()


def _weld_up(jig: Jig, body: HopperBody, pieces: list[Piece], lift: Millimetres, *, grounded: bool) -> Sequence[Placed]:
    """Place the pieces and weld them together. If `grounded`, the brackets hold the hopper, or else its flange does."""
    throat, held_at = Frame((0, 0, lift - body.flange.level)), (body.bracket or body.flange).level
    placed = [
        jig.add(piece.part, on=throat @ piece.location, grounded=grounded and piece.levels[0] == held_at)
        for piece in pieces
    ]
    fit_up = 0.5 + body.gauge.thickness / 4  # the root gap that a welder can bridge
    for (first, a), (second, b) in combinations(zip(pieces, placed, strict=True), 2):
        if first.meets(second):
            jig.join(a, b, Joint.WELD, gap=(0.0, fit_up))
    return placed


def _bolt_down(jig: Jig, brackets: list[Placed], body: HopperBody, stand: Stand, prefix: str) -> None:
    assert body.bracket
    weldment = welded_frame_assembly(stand.framework, name=f"{prefix}stand", prefix=f"{prefix}stand-")
    beams = top_members(jig.include(weldment, grounded=True), stand.framework)
    thread, plate = body.bracket.thread, pad(f"{prefix}pad", body.bracket, stand.framework.material, stand.pad)
    for bracket in brackets:
        seat = jig.add(plate, on=bracket.location, by="top")
        washer = jig.add(Washer(thread=thread), on=bracket.frame("top"), by="seat")
        bolt = jig.add(HexBolt(thread=thread, length=stand.bolt_length), on=washer.frame("top"), by="seat")
        jig.join(_under(seat, beams), seat, Joint.WELD)
        for a, b in ((seat, bracket), (bracket, washer), (washer, bolt)):
            jig.join(a, b, Joint.SEAT)
        jig.join(bolt, seat, Joint.FASTENING)


def _under(seat: Placed, beams: tuple[Placed, ...]) -> Placed:
    """Find the beam under a seat. A beam lies along its own Z, so it is the one whose axis passes nearest."""

    def off_axis(beam: Placed) -> float:
        x, y, _ = beam.location.inverse().point(seat.location.origin)
        return x**2 + y**2

    return min(beams, key=off_axis)
