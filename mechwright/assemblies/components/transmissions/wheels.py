"""The hubs and ratios of sprockets, pulleys and gears, and the room between their shafts."""

from dataclasses import replace

from mechwright.assemblies.components.drives.torque_limiter import ClampSeat
from mechwright.assemblies.graph.ports import Bore, Seat
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import Frame
from mechwright.core.units import LENGTH, Millimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.belts.hubs import HubInput, Rim, mount, takes_bore
from mechwright.sizing.transmissions.checks import chosen_size
from mechwright.sizing.transmissions.gears.body import GearBody, gear_body

ROOM_FOR_A_GUARD: Millimetres = 8.0
_FIRST_RATIO = 2.0  # of a stage whose ratio is left open, until the motor's speed is known
_GAP: Millimetres = 20.0
_OVER_A_FLANGE: Millimetres = 2.0  # on the diameter, between a limiter and the chain or the grooves


def open_ratio(site: Site, ports: tuple[str, str], greatest: float) -> float:
    """Find the ratio that gives the load its speed. The faster of the two ports comes first."""
    fast, slow = (site.spin(name) for name in ports)
    speeds = (fast.demand.speed, slow.speed) if fast.drives else (fast.speed, slow.demand.speed)
    if not speeds[0] or not speeds[1]:
        return _FIRST_RATIO
    return round(min(max(abs(speeds[0] / speeds[1]), 1.0), greatest), 2)


def least_centres(site: Site, line: Frame, ports: tuple[str, str]) -> Millimetres:
    """Find the centre distance at which all that is on the two shafts stands clear, with its supports."""
    near, far = ([extent.into(line) for extent in site.room_beyond(name)] for name in ports)
    return max((each.high[0] for each in near), default=0.0) - min((each.low[0] for each in far), default=0.0) + _GAP


def keyed_bore(site: Site, port: str) -> Millimetres | None:
    """Return the diameter of the shaft that a wheel is keyed to, once that is known."""
    seat = site.partner(port, Seat)
    return seat.diameter if seat and seat.keyed else None


def least_floor(site: Site, port: str) -> Millimetres:
    """Return the least diameter under a wheel's chain or grooves that clears its torque limiter, if it has one."""
    seat = site.partner(port, Seat)
    return seat.flange + _OVER_A_FLANGE if isinstance(seat, ClampSeat) else 0.0


def wheel_body(site: Site, port: str, rim: Rim, material: Material, standoff: Millimetres, remedy: str) -> GearBody:
    """Give a wheel a keyed hub, or make it a plain plate if a torque limiter clamps it."""
    working = site.working.about(port)
    if isinstance(clamp := site.partner(port, Seat), ClampSeat):
        too_small = "The wheel is too small for its torque limiter. Make it larger, or use a Coupling with a limiter."
        floor = chosen_size("Diameter under the chain or the grooves", rim.floor)
        working.at_least("room_for_limiter", floor, least_floor(site, port), remedy=too_small)
        working.result("bore", clamp.diameter, LENGTH)
        plate = gear_body(rim.as_teeth(), clamp.diameter, hub_diameter=clamp.flange, webbed=False)
        return replace(plate, keyway=None)
    bore, length = site.hub(port, material, standoff)
    body = mount(hub := Working(), port, rim, material, HubInput(bore=bore, hub_length=max(length, rim.width)), 0.0)
    working.include(hub.finish(None).with_remedy(remedy))
    return body


def wheel_bore(
    body: GearBody, axle: Frame, rim: Rim, material: Material, standoff: Millimetres, half_width: Millimetres
) -> Bore:
    """Describe a wheel's bore. `half_width` is that of its belts or its chain."""
    return Bore(
        frame=axle.moved(z=body.start),
        diameter=body.bore,
        length=round(body.length, 6),
        material=material,
        greatest=max(bore for bore in range(8, 501) if bore == 8 or takes_bore(rim, bore, material)),
        standoff=standoff,
        overrun=max(0.0, round_up(half_width + ROOM_FOR_A_GUARD - body.end)),
    )
