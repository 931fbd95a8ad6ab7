"""A camshaft in a machine: its drive end and keys made to suit, and its rating in each state."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mechwright.assemblies.components.linear.cam_body import turning_parts
from mechwright.assemblies.components.transmissions.geneva_body import EndSeat
from mechwright.assemblies.components.transmissions.spindles import load_at, rate_spindle
from mechwright.assemblies.graph.ports import SHAFT_STEEL, Bore
from mechwright.assemblies.graph.solver.joints import KEY_MARGIN
from mechwright.assemblies.graph.solver.site import Site
from mechwright.core.frames import ORIGIN
from mechwright.core.units import Hours, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.mechanics.states import State
from mechwright.sizing.mechanics.wrench import Wrench
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, size_key
from mechwright.sizing.supports.rings import rate_ring
from mechwright.sizing.supports.shafts.duty import SLOPE_LIMITS, ShaftDuty
from mechwright.sizing.supports.shafts.fatigue import TorqueCycle
from mechwright.sizing.supports.shafts.statics import Support
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.mechanism import CamDimensions
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.cams.stand import CAM_DEFLECTION, CAM_SLOPE, LEAST_TORQUE
from mechwright.sizing.transmissions.trials import worst_of

REMEDY = "Leave bore out, lower load, or put a TorqueLimiter or a Coupling with a limiter before it."
_REVERSING_KEY_SAFETY = 3.0  # as in the kind `cam`
_NO_THRUST = 1.0  # N
_END_SLOPE = 3e-3  # rad, as at a hub on a `Shaft`


def torques_of(site: Site, contact: Contact) -> dict[State, NewtonMillimetres]:
    """Find the torque that the shaft is rated for in each state. While it runs, that has the service factor."""
    passed = site.spin("input").torques
    peak = float(np.abs(contact.forces.torque).max())
    torques = {}
    for state in site.states:
        torque = passed.get(state, 0.0)
        if state.case is Case.RUNNING:
            torque = contact.service_factor * max(torque, peak)
        torques[state] = max(torque, LEAST_TORQUE)
    return torques


def size_shaft_key(
    torques: Mapping[State, NewtonMillimetres],
    diameter: Millimetres,
    room: Millimetres | None,
    shaft: Material,
    hub: Material,
) -> Sizing[ParallelKey]:
    """Choose the shortest key that holds in the state that asks most of it."""
    safeties = {state: _REVERSING_KEY_SAFETY if state.case is Case.RUNNING else state.safety for state in torques}
    state = max(torques, key=lambda each: safeties[each] * torques[each])
    duty = KeyInput(
        torque=torques[state],
        diameter=diameter,
        hub_length=room,
        shaft_material=shaft,
        hub_material=hub,
        safety_factor=safeties[state],
    )
    return size_key(duty).with_results("designation").with_remedy(REMEDY).in_case(state.case)


def with_end(
    working: Working, cam: CamDimensions, hub: Bore | None, torques: Mapping[State, float], least_length: Millimetres
) -> CamDimensions:
    """Make the drive end anew to suit its hub, and size both keys for every state."""
    shaft, old, cam_seat = cam.stand.shaft, cam.stand.seat("drive"), cam.stand.seat("cam")
    steel = replace(shaft.material.at_thickness(shaft.layout.largest_diameter), strengths=())
    hub_material = hub.material if hub else SHAFT_STEEL
    free_key = size_shaft_key(torques, old.diameter, None, steel, hub_material).dimensions
    length = round_up(max(least_length, old.diameter, free_key.length + 2 * KEY_MARGIN))
    shoulder = old.faces[1]
    if hub:
        # A bought hub that cannot take this end gives way to a longer one in the next round, or fails its own check.
        is_final = hub.holds_itself and old.diameter <= hub.greatest
        length = hub.length if is_final else max(length, hub.length)
        shoulder -= hub.standoff
    station = old.station.model_copy(update={"at": shoulder - length / 2, "width": length})
    end = EndSeat(station=station, diameter=old.diameter, has_ring=not (hub and hub.holds_itself))
    keys = {}
    for seat, material in ((end, hub_material), (cam_seat, cam.design.contact.material)):
        key = size_shaft_key(torques, seat.diameter, seat.key_room, steel, material)
        keys[seat.name] = working.about(f"{seat.name}.key").include(key)
    layout = replace(shaft.layout, seats=tuple(end if seat is old else seat for seat in shaft.layout.seats))
    shaft = replace(shaft, layout=layout, keys=keys, shape=layout.shape(keys, 0.0))
    return replace(cam, stand=replace(cam.stand, shaft=shaft))


def rate_camshaft(
    site: Site,
    cam: CamDimensions,
    state: State,
    contact: Contact,
    torque: NewtonMillimetres,
    outside: Wrench,
    life: Hours,
) -> Sizing[None]:
    """Rate the shaft and its bearings for the greatest force of `contact`, the torque, and the load on the drive end.

    The cam's force is put in the plane where the load on the end bends the shaft, in the sense that is worse.
    """
    stand, shaft = cam.stand, cam.stand.shaft
    middle, end = (stand.seat(name).station.at for name in ("cam", "drive"))
    bearings = {seat.name: seat.bearing for seat in shaft.layout.seats if seat.bearing}
    front, rear = (
        Support(name=name, at=stand.seat(name).station.at, slope_limit=SLOPE_LIMITS[bearing.type])
        for name, bearing in bearings.items()
    )
    own = turning_parts(cam)
    weight = Wrench.weight(own.mass, (0.0, 0.0, middle), site.down)
    about_x, about_y, _ = outside.moment_about((0.0, 0.0, front.at))
    plane = math.atan2(-about_x, about_y)
    push = _push(cam, contact)
    ways = 4 if contact.profile.type is CamType.BARREL else 2  # a barrel's thrust bends it square to its side force
    on_end = replace(load_at("drive", outside, end), torque=torque, mass=site.mass_on("input"), slope_limit=_END_SLOPE)
    trials = {}
    for way in range(ways):
        on_cam = load_at("cam", weight + push.out_of(ORIGIN.turned(plane + way * math.tau / ways)), middle)
        on_cam = replace(on_cam, torque=-torque, mass=own.mass, deflection_limit=CAM_DEFLECTION, slope_limit=CAM_SLOPE)
        duty = ShaftDuty(
            loads=(on_end, on_cam),
            supports=(front, replace(rear, locates=True)),
            speed=contact.forces.speed,
            life=life,
            torque_cycle=TorqueCycle.REVERSING,
        )
        name = f"the cam's force at {360 * way // ways} deg to the plane in which the drive bends the shaft"
        trials[name] = rate_spindle(state, shaft.shape, shaft.material, duty, bearings).in_case(state.case)
    working = Working().in_case(state.case)
    working.include(worst_of(trials))
    thrust = abs(push.force[2]) + abs(weight.force[2]) + abs(outside.force[2])
    steel = shaft.material.at_thickness(shaft.layout.largest_diameter)
    for seat in (stand.seat("cam"), stand.seat("rear")):
        if seat.ring and thrust > _NO_THRUST:
            about = working.about(f"{seat.name}.ring")
            rate_ring(about, seat.ring, axial_load=thrust, shaft=steel, chamfer=seat.corner, remedy=REMEDY)
    return working.finish(None).with_remedy(REMEDY)


def _push(cam: CamDimensions, contact: Contact) -> Wrench:
    """Return the follower's greatest force on the cam, with its part across the shaft along X."""
    force, angles, body = contact.normal_force, contact.profile.pitch.pressure_angle, cam.body
    if contact.profile.type is not CamType.BARREL:
        return Wrench.at((0.0, 0.0, -contact.length / 2), (float(force.max()), 0.0, 0.0))
    across, thrust = (float((force * part(angles)).max()) for part in (np.sin, np.cos))
    return Wrench.at((0.0, body.radius, 0.0), (across, 0.0, -thrust))
