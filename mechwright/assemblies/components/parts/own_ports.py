"""The bores, feet and faces of a user's own parts: what each mate asks to be cut, and whether there is room for it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from mechwright.assemblies.components.parts.outlines import Outline, disc, traced
from mechwright.assemblies.graph.ports import Bore, Face, Foot, Seat
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.errors import InputError
from mechwright.core.frames import ORIGIN, Frame
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.mechanics.extent import Extent
from mechwright.sizing.mechanics.masses import Lump
from mechwright.sizing.mechanics.spread import XY
from mechwright.sizing.standards.fasteners import Thread, find_thread
from mechwright.sizing.structures.mounts.welds import require_weldable

HUB_OVER_BORE = 1.5  # the least outside diameter of a keyed hub, in bores
LEAST_WEB: Millimetres = 0.5  # between two cuts
_GUESSED_BORE: Millimetres = 20.0
_BOLTS = (8, 10, 12, 16, 20, 24)
_SMALL_BOLTS = (6, 5, 4)  # where there is no room for the others
_OFF_THE_AXIS: Millimetres = 0.5  # of a centre of mass; more is warned of


@dataclass(frozen=True)
class Cut:
    """A cut in a flat face, named as the user knows it."""

    name: str
    outline: Outline


def is_mated(site: Site, port: str) -> bool:
    return site.machine.mate_at(site.component.port(port)) is not None


def require_one_of(site: Site, first: str, second: str) -> None:
    if is_mated(site, first) and is_mated(site, second):
        raise InputError(f"both its {first} and its {second} are mated", remedy="Remove one of the two mates.")


def bore_for(site: Site, bore: Bore, remedy: str, port: str = "bore") -> Bore:
    """Suit a bore of given length to its seat. On a longer shaft end, a spacer brings it up to the end washer."""
    seat = site.partner(port, Seat)
    if seat is None:
        return replace(bore, diameter=min(_GUESSED_BORE, bore.greatest))
    if seat.diameter > bore.greatest:
        cause = f"it can be bored to {bore.greatest:g} mm at most, and its seat is {seat.diameter:g} mm"
        raise InputError(cause, key=port, remedy="Make the part larger round its bore.")
    standoff = bore.standoff
    if seat.fixed:
        working = site.working.about(port)
        length = working.choose("Length on the seat", "the bore and the room before it", standoff + bore.length, LENGTH)
        working.at_most("length", length, seat.length, remedy=remedy)
    spare = round(seat.length - bore.length - standoff, 6)
    if seat.fixed and spare > 0 and not seat.holds_hub:
        standoff += spare
    elif seat.fixed and spare > 0 and seat.keyed:
        site.working.warn(f"its bore is {spare:g} mm shorter than its seat: add a spacer if it can slide along it")
    return replace(bore, diameter=seat.diameter, standoff=standoff)


def greatest_bore(outside: Millimetres, *, keyed: bool) -> Millimetres:
    """Return the largest bore that leaves a wall within this diameter."""
    return round_down(outside / HUB_OVER_BORE if keyed else outside - 4)


def is_keyed(site: Site, port: str = "bore") -> bool:
    seat = site.partner(port, Seat)
    return seat is None or seat.keyed


def welded_foot(site: Site, foot: Foot, line: Sequence[XY]) -> Foot:
    if face := site.partner("foot", Face):
        require_weldable(foot.material, face.backing.material, "Leave welded out to bolt it, or change its material.")
    return replace(foot, weld_line=tuple(line))


def bolted_foot(
    site: Site,
    foot: Foot,
    places: Callable[[Thread], Sequence[XY]],
    remedy: str,
    thickness: Callable[[Thread], Millimetres] | None = None,
) -> Foot:
    """Give a foot the least bolts that hold, of those for which `places` finds room. `thickness` is found there."""

    def trials(sizes: Sequence[int]) -> Iterator[Foot]:
        for size in sizes:
            if holes := places(thread := find_thread(size)):
                grip = thickness(thread) if thickness else foot.thickness
                yield replace(foot, holes=tuple(holes), bolt=float(size), thickness=grip)

    last = site.at_least.ports["foot"] if site.at_least else None
    least = last.bolt or 0.0 if isinstance(last, Foot) else 0.0
    loads = {state: load.out_of(foot.frame) for state, load in site.carried("foot").items()}
    chosen = None
    for chosen in trials(_BOLTS):
        if (chosen.bolt or 0.0) >= least and site.bolts_hold("foot", chosen, loads):
            break
    chosen = chosen or next(trials(_SMALL_BOLTS), None)
    if chosen is None:
        raise InputError("there is no room for its bolts", key="foot", remedy=remedy)
    return chosen


def bolt_room(thread: Thread) -> Millimetres:
    """Return the distance from a bolt's axis to an edge, which also clears its washer."""
    return round_up(1.5 * thread.diameter)


def corner_places(region: shapely.Geometry, room: Millimetres) -> list[XY]:
    """Find the four places in a region that lie furthest along its diagonals, at least `room` from its edges."""
    free = region.buffer(1e-6 - room, join_style="mitre")
    corners = shapely.get_coordinates(free).tolist()
    near = {
        (float(x), float(y))
        for u, v in corners
        for x in (math.floor(u), math.ceil(u))
        for y in (math.floor(v), math.ceil(v))
    }
    whole = [place for place in sorted(near) if shapely.intersects_xy(free, *place)]
    places: list[XY] = []
    for u, v in ((-1, -1), (1, -1), (1, 1), (-1, 1)) if whole else ():
        x, y = max(whole, key=lambda place: u * place[0] + v * place[1])
        if all(math.dist((x, y), other) >= 2 * room for other in places):
            places.append((x, y))
    return places if len(places) > 1 else []


def foot_on(site: Site, face: str, at: XY = (0.0, 0.0)) -> tuple[str, Foot] | None:
    """Find the foot on a face, and its name. Its frame is given on the flat, where the face lies `at`."""
    mates = [mate for mate in site.machine.mates if mate.carrier == site.component.port(face)]
    if len(mates) > 1:
        cause = f"{mates[0].carried} and {mates[1].carried} would both stand in the middle of this face"
        raise InputError(cause, key=face, remedy="Give each a face of its own, or put them on a BasePlate.")
    foot = site.partner(face, Foot)
    if foot is None:
        return None
    return str(mates[0].carried), replace(foot, frame=ORIGIN.moved(*at).turned(mates[0].turn))


def cuts_for(name: str, foot: Foot) -> list[Cut]:
    """List the holes that a foot needs in its face."""
    size = 1.1 * (foot.bolt or _BOLTS[0])
    return [Cut(f"a bolt of {name}", disc(size, foot.frame.point((x, y, 0.0))[:2])) for x, y in foot.holes]


def footprint(foot: Foot) -> shapely.Polygon:
    (left, front), (right, back) = foot.low, foot.high
    corners = foot.weld_line or ((left, front), (right, front), (right, back), (left, back))
    return shapely.Polygon([foot.frame.point((x, y, 0.0))[:2] for x, y in corners])


def require_room(flat: shapely.Geometry, cuts: Sequence[Cut], feet: Sequence[tuple[str, Foot]] = ()) -> None:
    """Refuse a cut that breaks an edge or another cut, and a welded foot that overhangs its face."""
    shapes = [traced(cut.outline) for cut in cuts]
    inside = flat.buffer(-LEAST_WEB)
    tree = shapely.STRtree(shapes)
    for index, (cut, shape) in enumerate(zip(cuts, shapes, strict=True)):
        where = f"{cut.name}, at X {round(shape.centroid.x, 1) + 0.0:g}, Y {round(shape.centroid.y, 1) + 0.0:g},"
        if not inside.contains(shape):
            raise InputError(f"{where} does not lie within the part", remedy="Move it, or make the part larger.")
        for other in tree.query(shape, "dwithin", LEAST_WEB):
            if other < index:
                raise InputError(f"{where} runs into {cuts[other].name}", remedy="Move one of the two.")
    for name, foot in feet:
        if not foot.holes and not flat.buffer(LEAST_WEB).contains(footprint(foot)):
            cause = f"{name} overhangs its face, so it cannot be welded all round"
            raise InputError(cause, remedy="Make the part larger, or move that face.")


def swept(site: Site, about: Frame = ORIGIN) -> list[Extent]:
    """List the room that all on a turning part sweeps about the Z of a frame."""
    found = []
    for extent in (each.into(about) for each in site.carried_room()):
        reach = math.hypot(*(max(abs(extent.low[axis]), abs(extent.high[axis])) for axis in (0, 1)))
        if extent.axis == 2:
            reach = math.hypot(*extent.middle[:2]) + (extent.high[0] - extent.low[0]) / 2
        found.append(Extent.round(2 * round_up(round(reach, 3)), round(extent.low[2], 3), round(extent.high[2], 3)))
    return [extent.out_of(about) for extent in found]


def warn_of_unbalance(site: Site, weight: Lump) -> None:
    if (offset := math.hypot(*weight.centre[:2])) > _OFF_THE_AXIS:
        site.working.warn(
            f"its centre of mass lies {offset:.3g} mm off its axis: "
            "the centrifugal force, and the torque that lifts that mass, are not counted"
        )
