"""The bolts of the housing: those beside the bearings, round the flange, in the covers and in the floor."""

from dataclasses import dataclass

from mechwright.core.inputs import Force, Length, Number, Torque
from mechwright.core.units import Millimetres, Newtons
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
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
        """Return the distance of every bolt from the outer edge."""
        return round_up(self.anchor.washer_diameter / 2 + 2)


@formula("Preload of a bolt of class 8.8", method="A share of the proof load of ISO 898-1", symbol="F_V")
def _preload(k: Number, F_p: Force) -> Force:
    return k * F_p


@formula("Tightening torque", symbol="M_A")
def _tightening_torque(K: Number, F_V: Force, d: Length) -> Torque:
    return K * F_V * d


def preload(thread: Thread) -> Computed:
    return _preload(PRELOAD_SHARE, thread.proof_load())


def tightening_torque(thread: Thread) -> Computed:
    return _tightening_torque(_NUT_FACTOR, preload(thread), thread.diameter)


def spanner_radius(thread: Thread) -> Millimetres:
    """Return the room that a socket or a ring spanner takes round a hexagon."""
    return 0.7 * thread.hex_flats + 1


@formula(
    "Clamping force that one shaft asks of the worst of four anchors", method="Against lifting and slip", symbol="F"
)
def anchor_load(
    T: Torque, F_o: Force, a: Length, L: Length, B: Length, h: Length, mu: Number = FLOOR_FRICTION
) -> Force:
    """Return the force for a shaft whose overhung load acts `a` from the middle of the housing.

    The anchors are `L` apart across the shaft, and `B` apart along it. The load is counted as if it pulled upwards
    and sideways at once, over the anchors of one end, which is on the safe side. The gearbox's weight is not counted.
    """
    F_lift = T / (2 * L) + F_o * max(0.5 + a / (2 * B), h / (2 * L))
    F_slip = F_o * (0.25 + a / (2 * L))
    return F_lift + F_slip / mu


@formula("Load on one anchor", symbol="F")
def total_anchor_load(F_input: Force, F_output: Force) -> Force:
    return F_input + F_output


@formula("Load on one screw of the cover", method="M is the moment on a cartridge", symbol="F")
def cover_screw_load(F_a: Force, M: Torque, D: Length, n: Number) -> Force:
    return (F_a + 4 * M / D) / n


@formula("Preload over the load at a stall", symbol="S")
def stall_clamp(F_V: Force, K_peak: Number, F: Force) -> Number:
    return F_V / (K_peak * F)


def choose_thread(load: Newtons, *, at_least: Millimetres) -> Thread:
    """Choose the smallest thread that clamps the load, or else the largest, whose check then fails."""
    strong = (t for t in threads() if t.diameter >= at_least and preload(t) >= CLAMP_MARGIN * load)
    return next(strong, threads()[-1])


def choose_bolting(bearing_load: Newtons, on_anchor: Newtons, centre_distance: Millimetres) -> Bolting:
    """Choose the bolts by load, but no thinner than is usual at this centre distance, so that the joint is stiff."""
    bearing = choose_thread(bearing_load, at_least=max(8, centre_distance / 20))
    return Bolting(
        bearing=bearing,
        flange=choose_thread(0, at_least=max(8, 0.6 * bearing.diameter)),
        anchor=choose_thread(on_anchor, at_least=max(10, bearing.diameter)),
    )
