"""The bolts of the housing: those beside the bearings, round the flange, in the covers and in the floor."""

from dataclasses import dataclass

from mechwright.core.units import Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.fasteners import Thread, threads

PRELOAD_SHARE = 0.6  # of the proof load of class 8.8, which a hand torque wrench reaches in spite of its scatter
CLAMP_MARGIN = 2.0  # preload over the load that would open or shift a joint
FLOOR_FRICTION = 0.2
_NUT_FACTOR = 0.2


@dataclass(frozen=True, kw_only=True)
class Bolting:
    bearing: Thread
    flange: Thread
    anchor: Thread

    @property
    def edge_distance(self) -> Millimetres:
        """Of every bolt, from the outer edge."""
        return round_up(self.anchor.washer_diameter / 2 + 2)


@dataclass(frozen=True, kw_only=True)
class Overhang:
    """A radial load on a shaft end, in any direction, this far along that shaft from the middle of the housing."""

    load: Newtons
    reach: Millimetres


def preload(thread: Thread) -> Newtons:
    return PRELOAD_SHARE * thread.proof_load()


def tightening_torque(thread: Thread) -> NewtonMillimetres:
    return _NUT_FACTOR * preload(thread) * thread.diameter


def spanner_radius(thread: Thread) -> Millimetres:
    """The room that a socket or a ring spanner takes round a hexagon."""
    return 0.7 * thread.hex_flats + 1


def anchor_load(
    torque: NewtonMillimetres,
    overhangs: tuple[Overhang, ...],
    *,
    length: Millimetres,
    width: Millimetres,
    height: Millimetres,
) -> Newtons:
    """The clamping force that the worst of four anchors needs, against lifting and against slip.

    Each overhung load is counted as if it pulled upwards and sideways at once, and its place along X as over
    the anchors of one end, so the figure is on the safe side. The gearbox's own weight is not counted.
    """
    lift = torque / (2 * length)
    slip = 0.0
    for overhang in overhangs:
        lift += overhang.load * max(0.5 + overhang.reach / (2 * width), height / (2 * length))
        slip += overhang.load * (0.25 + overhang.reach / (2 * length))
    return lift + slip / FLOOR_FRICTION


def choose_thread(load: Newtons, *, at_least: Millimetres) -> Thread:
    """The smallest that clamps the load; failing that the largest, whose check then fails."""
    fitting = (t for t in threads() if t.diameter >= at_least and preload(t) >= CLAMP_MARGIN * load)
    return next(fitting, threads()[-1])


def choose_bolting(bearing_load: Newtons, on_anchor: Newtons, centre_distance: Millimetres) -> Bolting:
    """By load, but no thinner than is usual for a gearbox of this centre distance, so that the joint is stiff."""
    bearing = choose_thread(bearing_load, at_least=max(8, centre_distance / 20))
    return Bolting(
        bearing=bearing,
        flange=choose_thread(0, at_least=max(8, 0.6 * bearing.diameter)),
        anchor=choose_thread(on_anchor, at_least=max(10, bearing.diameter)),
    )
