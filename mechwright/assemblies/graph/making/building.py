"""The assembly of a sized machine: each component makes its parts, and each mate joins them."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from mechwright.assemblies.assembly import Assembly, Joint
from mechwright.assemblies.graph.component import Component
from mechwright.assemblies.graph.machine import Mate
from mechwright.assemblies.graph.making.cutting import add_solids
from mechwright.assemblies.graph.making.shop import Held, Shop, pieces_at
from mechwright.assemblies.graph.ports import Bore, Face, Foot, Seat
from mechwright.assemblies.graph.solver.solving import Solved
from mechwright.assemblies.motion import STILL, Carried, Motion
from mechwright.assemblies.workshop.bolting import tightening_table
from mechwright.assemblies.workshop.fastening import MissedHoleError, is_crossed, screw
from mechwright.assemblies.workshop.finishing import finish
from mechwright.assemblies.workshop.holes import drill_alike
from mechwright.assemblies.workshop.jig import DOWN, Jig, Piece, Z
from mechwright.core.errors import InputError
from mechwright.core.frames import Frame
from mechwright.core.units import Millimetres
from mechwright.geometry.bought.envelope import Envelope, Round
from mechwright.geometry.core.phrase import Phrase
from mechwright.geometry.stock.machined.turned import stepped
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.wrench import direction_in
from mechwright.sizing.standards.fasteners import Thread
from mechwright.sizing.structures.mounts.bolts import Bolts
from mechwright.sizing.supports.shafts.line import spacer_diameter

_WORKING_GAP: Millimetres = 0.1
# DIN 332-2: the thread in the end of a shaft of up to each diameter
_END_THREADS = ((10, 3), (13, 4), (16, 5), (21, 6), (24, 8), (30, 10), (38, 12), (50, 16), (85, 20), (130, 24))


def build(solved: Solved) -> Assembly:
    progress = solved.progress
    assert progress.floor is not None
    root = Jig.start(progress.machine.name, screws=progress.machine.screws).moved(z=-progress.floor)
    shops: dict[Component, Shop] = {}
    held: dict[Component, Held] = {}

    def make(component: Component) -> Held:
        if component not in held:
            for mate in (mate for mate in progress.machine.mates if mate.carried.component is component):
                make(mate.carrier.component)
            jig = replace(root.at(progress.places[component]), motion=_ride(solved, component, shops))
            shop = shops[component] = Shop(component, _in_weldment(solved, component, jig, shops), solved, make)
            sized = progress.sized[component]
            own = component.add_parts(shop, sized)
            held[component] = add_solids(shop, sized, component.solids(sized)) if own is None else own
        return held[component]

    for component in reversed(solved.order):
        make(component)
    for mate in progress.machine.mates:
        _join(shops[mate.carried.component], mate)
    for first, second in progress.machine.aligned:
        tool, work = (held[port.component].get(port.name) for port in (first, second))
        if isinstance(tool, Piece) and isinstance(work, Piece):  # both name a piece there: one works on the other
            root.join(tool, work, Joint.SLIDING, gap=(0.0, _WORKING_GAP))
    root.annotate(*tightening_table(_bolted(solved)))
    drill_alike(root, *progress.machine.drilled_alike)
    return finish(root)


def _bolted(solved: Solved) -> dict[str, Bolts]:
    """Name the bolted joints. A component whose feet were all given one least bolt, and took it, has one name."""
    named = {}
    for mate, joint in solved.joints.items():
        if isinstance(joint, Bolts):
            component = mate.carried.component
            is_common = joint.thread.diameter == solved.progress.sized[component].least_bolt
            named[component.label if is_common else str(mate.carried)] = joint
    return named


def _ride(solved: Solved, component: Component, shops: Mapping[Component, Shop]) -> Motion:
    """Find the motion of the face that a component stands on, or of what carries the seat that it is on."""
    own_mates = [mate for mate in solved.progress.machine.mates if mate.carried.component is component]
    for mate in own_mates:
        if isinstance(face := solved.progress.shape(mate.carrier), Face):
            shop = shops[mate.carrier.component]
            if face.turns_with:
                return shop.turning(face.turns_with).motion
            if face.motion == STILL:
                return shop.jig.motion
            own = face.motion.within(shop.jig.frame)
            return own if shop.jig.motion == STILL else Carried(own, shop.jig.motion)
    return shops[own_mates[0].carrier.component].jig.motion if own_mates else STILL


def _in_weldment(solved: Solved, component: Component, jig: Jig, shops: Mapping[Component, Shop]) -> Jig:
    """Put components that are welded together in one subassembly, which gets the sheet that states their welds."""
    welded = [mate for mate, joint in solved.joints.items() if isinstance(joint, float)]
    for mate in welded:
        if mate.carried.component is component:
            return replace(jig, path=shops[mate.carrier.component].jig.path)
    if any(mate.carrier.component is component for mate in welded):
        return jig.sub(f"{component.label}-weldment")
    return jig


def _join(shop: Shop, mate: Mate) -> None:
    """Join a component to what carries it at one mate."""
    port, shape = mate.carried, shop.progress.shape(mate.carried)
    if isinstance(shape, Foot) and shape.own_bolts:
        return
    carried, carrier = pieces_at(shop.pieces_of(port.component), port.component, port.name), shop.under(port.name)
    if mate.turns:
        _put_on(shop, mate, carried, carrier)
        return
    try:
        _fasten(shop, mate, carried, carrier)
    except MissedHoleError as error:
        remedy = f"Put its holes within its own part, and within the part at {mate.carrier}."
        raise InputError(str(error), key=str(port), remedy=remedy) from error


def _put_on(shop: Shop, mate: Mate, hubs: list[Piece], shafts: list[Piece]) -> None:
    """Claim the fit. On a shaft end of fixed length, also hold the hub between a spacer and an end washer."""
    bore, seat = shop.progress.shape(mate.carried), shop.progress.shape(mate.carrier)
    assert isinstance(bore, Bore) and isinstance(seat, Seat)
    jig = shop.turning(mate.carried.name)
    for hub, piece in product(hubs, shafts):
        jig.join(hub, piece, Joint.FIT)
    shaft = shafts[0]
    if not seat.fixed or seat.holds_hub or bore.holds_itself:
        return
    diameter, outside = seat.diameter, spacer_diameter(seat.diameter)
    if bore.standoff:
        jig.join(jig.add(spacer_ring(diameter, bore.standoff)), shaft, Joint.FIT)
    if abs(bore.standoff + bore.length - seat.length) < 1e-6:
        thread = next((size for up_to, size in _END_THREADS if diameter <= up_to), _END_THREADS[-1][1])
        washer = Envelope(
            name=f"end-washer-{diameter:g}",
            what=Phrase("End washer"),
            order=f"Shaft end washer Ø{outside:g} with screw M{thread}, for a Ø{diameter:g} shaft to DIN 332",
            bodies=(Round(stepped([(outside, round_up(0.3 * thread + 1)), (1.7 * thread, round_up(0.6 * thread))])),),
            is_screw=True,
        )
        jig.join(piece := jig.add(washer, Frame((0, 0, bore.length))), hubs[-1], Joint.SEAT)
        jig.join(piece, shaft, Joint.FASTENING)


def spacer_ring(shaft: Millimetres, length: Millimetres) -> Envelope:
    """Make the ring between a shoulder and a hub. It ends at its origin."""
    outside = spacer_diameter(shaft)
    section = stepped([(outside, length)], [(shaft, length)], start=-length)
    order = f"Spacer ring Ø{shaft:g} x Ø{outside:g} x {length:g}"
    return Envelope(what=Phrase("Spacer"), order=order, bodies=(Round(section),))


def _fasten(shop: Shop, mate: Mate, pieces: list[Piece], under: list[Piece]) -> None:
    progress, joint = shop.progress, shop.solved.joints[mate]
    foot = progress.shape(mate.carried)
    assert isinstance(foot, Foot)
    jig = shop.jig.at(foot.frame)
    if not isinstance(joint, Bolts):
        assert isinstance(joint, float)
        jig.weld(pieces[0], under[0], throat=joint)
        return
    tapped = foot.tapped or progress.backing(mate).tapped
    slot = progress.slot(mate)
    from_below = foot.tapped or (not tapped and (foot.nuts_on_top or slot is not None))
    for x, y in foot.holes:
        piece = next((each for each in pieces[1:] if _is_at(jig, each, x, y, joint.thread)), pieces[0])
        screw(
            replace(jig, guard=piece.guard),
            *((*under[::-1], piece) if from_below else (piece, *under)),
            at=[(x, y, 0.0)],
            along=Z if from_below else DOWN,
            size=joint.thread,
            nut=not tapped,
            washer=True,
            nut_washer=not tapped,  # as the joint is rated
            depth=foot.thickness if foot.tapped and piece.finished else None,
            slot=direction_in(jig.frame, slot) if slot and (from_below or not piece.finished) else None,
            property_class=joint.property_class,
        )


def _is_at(jig: Jig, piece: Piece, x: Millimetres, y: Millimetres, thread: Thread) -> bool:
    """Tell whether a bolt passes through a piece. A finished one has its hole, so it is met under the washer."""
    aside = thread.washer_diameter / 2 - 0.3 if piece.finished else 0.0
    return is_crossed(jig, piece, (x + aside, y, 0.0), Z)
