"""The keyed hub of a bought part, such as a coupling's. Its length is fixed, and its bore is made to order."""

import math

from mechwright.assemblies.graph.ports import SHAFT_STEEL, Bore, Seat
from mechwright.assemblies.graph.power import Spin, from_train
from mechwright.assemblies.graph.solver.joints import size_hub_key, size_mate_key
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import Frame
from mechwright.core.units import LENGTH, SPEED, Millimetres
from mechwright.sizing.actuators.drives.couplings import CouplingSize, LimiterSize
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Working

RUNNING_GAP: Millimetres = 2.0  # to a housing that stands still behind the shaft's shoulder
_KEYWAY_NOTCH = 3.0  # in torsion; it only steers the choice, since the shaft rates itself
_GUESSED_DIAMETER: Millimetres = 14.0


def bought_bore(
    site: Site, port: str, frame: Frame, length: Millimetres, greatest: Millimetres, standoff: Millimetres = 0.0
) -> Bore:
    """Bore a hub to suit its seat. On a longer shaft end of fixed length, it sits flush with that end."""
    seat = site.partner(port, Seat)
    if seat and seat.fixed and not seat.holds_hub:
        standoff = max(seat.length - length, RUNNING_GAP)
    return Bore(
        frame=frame,
        diameter=seat.diameter if seat else _GUESSED_DIAMETER,
        length=length,
        greatest=greatest,
        standoff=standoff,
        holds_itself=True,
    )


def least_bore(site: Site, port: str) -> Millimetres:
    """Return the diameter that a hub must take. It is 0 on a shaft that can be turned down to suit."""
    seat = site.partner(port, Seat)
    return seat.diameter if seat and seat.fixed else 0.0


def can_be_keyed(site: Site, port: str, bore: Bore) -> bool:
    """Tell whether a key holds in this hub, and whether a shaft that is turned down to it stays strong enough."""
    seat, spin = site.partner(port, Seat), site.spin(port)
    if seat is None or seat.holds_hub:  # such a seat is made for the hub, and grows until its own key holds
        return True
    if seat.fixed:
        return size_mate_key(spin, seat, bore).ok
    torque = max((state.safety * each for state, each in spin.torques.items()), default=0.0)
    stress = _KEYWAY_NOTCH * math.sqrt(3) * 16 * torque / (math.pi * bore.greatest**3)
    is_strong = stress <= seat.material.at_thickness(bore.greatest).yield_strength
    return is_strong and size_hub_key(spin, bore.greatest, bore.length, seat.material, SHAFT_STEEL).ok


def check_speed_and_bore(
    working: Working, size: CouplingSize | LimiterSize, spin: Spin, bore: Millimetres | None, remedy: str
) -> None:
    """Hold a coupling or a limiter to its maker's limits. The bore is not known in the first rounds."""
    speed = from_train("Speed", abs(spin.speed), SPEED)
    working.in_case(Case.RUNNING).at_most("speed", speed, size.limiting_speed, remedy=remedy)
    if bore:
        bored = working.choose("Bore", "that of the largest shaft in it", bore, LENGTH)
        working.at_most("bore", bored, size.greatest_bore, remedy=remedy)
