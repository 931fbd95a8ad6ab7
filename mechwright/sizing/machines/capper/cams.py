"""The capper's two cams: one lifts the bottle, and the other works the valve of the bottle stop."""

import math

from mechwright.core.units import GRAVITY, Millimetres, Newtons
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.machines.capper.cycle import Cycle
from mechwright.sizing.machines.capper.inputs import CapperInput
from mechwright.sizing.machines.capper.shared import STAINLESS, TABLE_DROP, slab_mass
from mechwright.sizing.machines.elements import element
from mechwright.sizing.transmissions.cams.cam import Room, size_cam_alone
from mechwright.sizing.transmissions.cams.contact import Contact
from mechwright.sizing.transmissions.cams.inputs import CamInput, Closure, Movement
from mechwright.sizing.transmissions.cams.profile import CamType
from mechwright.sizing.transmissions.cams.programme import Programme, Segment

VALVE_RAMP = math.radians(20)
VALVE_ROLLER: Millimetres = 8.0  # radius
_VALVE_LIFT: Millimetres = 4.0
_VALVE_FORCE: Newtons = 28.0
_RAM_SECTION = 36 * 20.0  # mm2; the roller is not yet chosen, so this allows for a thick ram and for the pad
_RAM_LENGTH: Millimetres = 3 * TABLE_DROP  # at most
_HUB_ROOM: Millimetres = 48.0  # the least prime radius round the hub of any camshaft that is likely


def size_lift_cam(working: Working, cycle: Cycle, force: Newtons) -> Contact:
    """Size the cam for the head's force through the whole rise and fall, though it acts only near the top."""
    inputs = cycle.inputs
    mass = slab_mass(STAINLESS, _RAM_SECTION, _RAM_LENGTH) + inputs.full_mass
    weight = mass * GRAVITY
    remedy = "Leave out prime_radius; or raise lift_angle, or lower lift or top_load."
    duty = {"type": CamType.GROOVED, "load": weight + force, "follower_mass": mass, "prime_radius": inputs.prime_radius}
    return element(
        working,
        "lift_cam",
        lambda: size_cam_alone(_cam(inputs, cycle.lift, weight, duty), Room(prime_radius=_HUB_ROOM)),
        "prime_radius" if inputs.prime_radius else "lift",
        remedy,
    ).contact


def size_valve_cam(working: Working, cycle: Cycle) -> Contact:
    """Size the cam of a valve that switches halfway up each ramp."""
    opens, shuts = (move.start for move in cycle.stop.moves)
    held = max(math.radians(round(360 * (shuts - opens))) - VALVE_RAMP, math.radians(2))
    segments = (
        Segment(angle=VALVE_RAMP, lift=_VALVE_LIFT),
        Segment(angle=held),
        Segment(angle=VALVE_RAMP, lift=-_VALVE_LIFT),
    )
    programme = Programme((*segments, Segment(angle=math.tau - 2 * VALVE_RAMP - held)))
    duty = {"load": _VALVE_FORCE, "follower_mass": 0.03, "closure": Closure.LOAD, "roller_radius": VALVE_ROLLER}
    return element(
        working,
        "valve_cam",
        lambda: size_cam_alone(_cam(cycle.inputs, programme, _VALVE_FORCE, duty), Room(prime_radius=_HUB_ROOM)),
        "conveyor_speed",
        "Raise conveyor_speed, or leave it out.",
    ).contact


def _cam(inputs: CapperInput, programme: Programme, resting: Newtons, duty: dict[str, object]) -> CamInput:
    segments: list[dict[str, object]] = [
        {"motion": Movement.RISE if each.lift > 0 else Movement.FALL, "angle": each.angle, "lift": abs(each.lift)}
        if each.lift
        else {"motion": Movement.DWELL, "angle": each.angle}
        for each in programme.segments
    ]
    segments[-1]["load"] = resting
    return CamInput.model_validate({"speed": inputs.throughput / 60, "life": inputs.life, "segments": segments, **duty})
