"""The parts of a user's component, made from its solids, with the bores and keyways that its mates need."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from cadquery import Shape, Vertex, Workplane

from mechwright.assemblies.assembly import Joint
from mechwright.assemblies.graph.component import Component, Sized
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.graph.ports import Bore, Face, Foot, Mark, Seat
from mechwright.assemblies.graph.solver.joints import size_mate_key
from mechwright.assemblies.workshop.fastening import bore as drill
from mechwright.assemblies.workshop.fastening import is_crossed
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece
from mechwright.assemblies.workshop.keyways import hub_cutter, seat_cutter, seat_keyway
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.key import Key
from mechwright.geometry.core import kernel
from mechwright.geometry.core.part import MatedSolid, SolidPart
from mechwright.geometry.core.phrase import Phrase
from mechwright.sizing.structures.mounts.welds import can_be_welded
from mechwright.sizing.supports.keys import key_section

_TOUCHING: Millimetres = 1e-4
_MASS_ERROR = 0.1  # of the mass that the loads were found with


def add_solids(shop: Shop, sized: Sized, solids: object) -> Held:
    """Place the solids as one rigid body, which turns if bores alone hold it."""
    site = shop.site
    mated = [name for name in shop.component.terminals() if site.machine.mate_at(shop.component.port(name))]
    turns = bool(site.held_by) and all(isinstance(sized.ports[name], Bore) for name in site.held_by)
    jig = shop.turning_body(site.held_by[0]) if turns else shop.jig
    parts = list(_parts(shop, solids))
    if len(parts) > 1:
        jig = jig.sub(shop.name())
    pieces = [jig.add(part, finished=not part.made) for part in parts]
    held = {}
    for name in mated:
        port = sized.ports[name]
        assert not isinstance(port, Mark)
        held[name] = piece = _piece_at(port, pieces)
        _require_material(shop.component, name, port, piece)
        if isinstance(port, Bore):
            _cut_bore(shop, name, port, piece)
        elif isinstance(port, Seat) and piece.part.made and port.keyed:
            _cut_seat(shop, name, port, piece, turns=turns)
        elif isinstance(port, Face) and (foot := site.partner(name, Foot)) and foot.opening:
            on_face = jig.at(port.frame)
            if is_crossed(on_face, piece, (0, 0, 0), DOWN):
                drill(on_face, piece, (0, 0, 0), DOWN, foot.opening)
    _join(jig, pieces)
    _require_mass(shop.component, sized, pieces)
    return held


def _parts(shop: Shop, solids: object) -> Iterator[MatedSolid]:
    component = shop.component
    listed = list(solids) if isinstance(solids, list | tuple) and solids else [solids]
    for number, solid in enumerate(listed, 1):
        if isinstance(solid, Shape | Workplane):
            if not (material := getattr(component, "material", None)):
                remedy = f"Give {type(component).__name__} an option named material, or return a SolidPart."
                raise InputError("nothing says what its solid is made of", key=component.label, remedy=remedy)
            solid = SolidPart(name=str(number) if len(listed) > 1 else "", material=material, shape=solid)  # type: ignore[arg-type]
        if not isinstance(solid, SolidPart):
            cause = f"{type(component).__name__}.solids returns {solid!r:.60}"
            raise InputError(cause, key=component.label, remedy="Return a CadQuery solid, a SolidPart, or a list.")
        if solid.made and len(solid.shape.Solids()) != 1:
            remedy = "Fuse them, or return them as a list."
            cause = f"one of its made parts has {len(solid.shape.Solids())} separate solids"
            raise InputError(cause, key=component.label, remedy=remedy)
        yield MatedSolid(
            name=shop.name(solid.name),
            material=solid.material,
            shape=kernel.baked(solid.shape),
            bought_as=solid.bought_as,
            kilograms=solid.kilograms if isinstance(solid, MatedSolid) else None,
        )


def _piece_at(port: Seat | Bore | Foot | Face, pieces: Sequence[Piece]) -> Piece:
    """Find the piece that lies nearest to where a port bears."""
    point = (0.0, 0.0, 0.0)
    if isinstance(port, Seat | Bore):
        point = (port.diameter / 2, 0.0, port.length / 2)
    elif isinstance(port, Foot) and port.holes:
        point = (*port.holes[0], 0.0)
    place = Vertex.makeVertex(*port.frame.point(point))
    return min(pieces, key=lambda piece: piece.part.solid.distance(place))


def _require_material(component: Component, name: str, port: Seat | Bore | Foot | Face, piece: Piece) -> None:
    """Refuse a joint that was rated in a stronger material than the part has."""
    rated, real = port.backing.material if isinstance(port, Face) else port.material, piece.part.material
    if piece.part.made and (rated.yield_strength > real.yield_strength or rated.family is not real.family):
        cause = f"its joint was rated in {rated.name}, and the part is of {real.name}"
        remedy = f"In {type(component).__name__}.size, give this port the part's material."
        raise InputError(cause, key=f"{component.label}.{name}", remedy=remedy)


def _cut_bore(shop: Shop, name: str, bore: Bore, piece: Piece) -> None:
    seat = shop.site.partner(name, Seat)
    assert seat
    tools: list[Shape] = [kernel.rod(bore.diameter, bore.length)] if piece.part.made else []
    remark = Phrase("Finish the bore to Ø{} H7", bore.diameter)
    if seat.keyed:
        key = key_section(bore.diameter)
        tools.append(hub_cutter(bore))
        remark = Phrase(
            "Finish the bore to Ø{} H7. Its keyway is {} {} wide, and measures {} +{}/0 across the bore",
            bore.diameter,
            key.width,
            key.hub_width_tolerance.name,
            round(bore.diameter + key.hub_depth, 6),
            key.depth_tolerance.upper,
        )
    _cut(piece, bore.frame, tools, remark, f"{shop.component.label}.{name}")


def _cut_seat(shop: Shop, name: str, seat: Seat, piece: Piece, *, turns: bool) -> None:
    spin, hub, port = shop.site.spin(name), shop.site.partner(name, Bore), f"{shop.component.label}.{name}"
    assert hub
    if spin.speed and not turns:
        remedy = "Return the part as a SolidPart with bought_as, or hold it by a bore."
        raise InputError("this seat turns, and the made part that has it is at rest", key=port, remedy=remedy)
    key = size_mate_key(spin, seat, hub).dimensions
    keyway = seat_keyway(seat, hub, key)
    remark = Phrase(
        "Finish the seat to Ø{} h6. Its keyway is {} {} wide, {} +{}/0 deep and {} long, at {} from the shoulder",
        seat.diameter,
        keyway.width,
        keyway.width_tolerance.name,
        keyway.depth,
        keyway.depth_tolerance.upper,
        keyway.length,
        keyway.start,
    )
    _cut(piece, seat.frame, [seat_cutter(keyway)], remark, port)
    if seat.fixed and not (seat.holds_hub or hub.holds_itself):
        _cut(piece, seat.frame, [], Phrase("Drill and tap the end of the seat to DIN 332-D, for its end washer"), port)
    jig = replace(shop.jig, frame=piece.location @ seat.frame).riding(piece)
    middle = Frame((0.0, key.floor, keyway.start + key.length / 2))
    jig.join(piece, jig.add(Key.of(key), middle, by="centre"), Joint.FIT)


def _cut(piece: Piece, frame: Frame, tools: Sequence[Shape], remark: Phrase, port: str) -> None:
    part = piece.part
    assert isinstance(part, MatedSolid)
    shape = part.shape.cut(*(kernel.placed(tool, frame) for tool in tools)) if tools else part.shape
    if len(shape.Solids()) != len(part.shape.Solids()):
        raise InputError("its bore or keyway cuts the part in pieces", key=port, remedy="Leave more material round it.")
    piece.part = replace(part, shape=shape.Solids()[0] if part.made else shape, notes=(*part.notes, remark))


def _join(jig: Jig, pieces: Sequence[Piece]) -> None:
    """Weld the made pieces that touch. Any other that touches is taken as fastened."""
    for first, second in combinations(pieces, 2):
        if first.part.solid.distance(second.part.solid) < _TOUCHING:
            if first.part.made and second.part.made and can_be_welded(first.part.material, second.part.material):
                jig.weld(second, first)
            else:
                jig.join(first, second, Joint.SEAT)


def _require_mass(component: Component, sized: Sized, pieces: Sequence[Piece]) -> None:
    mass = sum(piece.part.mass() for piece in pieces)
    if not math.isclose(mass, sized.mass, rel_tol=_MASS_ERROR, abs_tol=0.05):
        cause = f"its solids weigh {mass:.3g} kg, and the loads were found with {sized.mass:.3g} kg"
        raise InputError(cause, key=component.label, remedy=f"Correct the mass in {type(component).__name__}.size.")
