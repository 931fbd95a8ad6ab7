"""The `cam` kind: a cam with its follower, shaft and stand, each grown until the others have room round it."""

import math
from dataclasses import dataclass, fields, replace
from functools import partial

import numpy as np

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Kilograms, Megapascals, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.supports.keys import key_section
from mechwright.sizing.transmissions.cams.body import CamBody
from mechwright.sizing.transmissions.cams.cam import PLATES, CamDesign, Room, size_cam_alone
from mechwright.sizing.transmissions.cams.follower import BAR_STEEL, CLEAR, Slideway, screw_for, size_slideway
from mechwright.sizing.transmissions.cams.inputs import CamInput
from mechwright.sizing.transmissions.cams.lever import LeverShape, size_lever
from mechwright.sizing.transmissions.cams.paths import PLUNGER_PLACE, Swing
from mechwright.sizing.transmissions.cams.profile import FLOOR_GAP, CamType
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP
from mechwright.sizing.transmissions.cams.stand import LIP, CrampedError, Stand, size_camshaft
from mechwright.sizing.transmissions.gearbox.covers import SHIM
from mechwright.sizing.transmissions.gears.hubs import diameter_for_torque

_MOST_PASSES = 30
_WIDEST_BEARING: Millimetres = 60.0
_LIKELY_SHEAR: Megapascals = 16.0  # in a shaft that is keyed, grooved and bent as well


@dataclass(frozen=True, kw_only=True)
class CamDimensions:
    design: CamDesign
    body: CamBody
    lever: LeverShape | None
    slideway: Slideway | None  # of the follower, or of a lever's spring
    depth: Millimetres  # from the cam to the wall that carries the follower
    stand: Stand


@dataclass(frozen=True, kw_only=True)
class _Needs(Room):
    """The sizes that each part last asked of the others. They only grow, so the passes end."""

    bore: Millimetres = 0.0
    depth: Millimetres = 0.0
    half_bearing: Millimetres = 4.0
    boss: Millimetres = 0.0
    end: Millimetres = 0.0  # the diameter of the drive end
    screw: Millimetres = 0.0
    jam: NewtonMillimetres = 0.0  # the torque with which the slide may be blocked
    behind: Millimetres = 0.0  # from the rear wall's inner face to the end of its cover's screws

    def grown(self, other: "_Needs") -> "_Needs":
        return _Needs(**{f.name: max(getattr(self, f.name), getattr(other, f.name)) for f in fields(self)})


def size_cam(
    inputs: CamInput, *, least_end: Millimetres = 0.0, least_screw: Millimetres = 0.0, jam: NewtonMillimetres = 0.0
) -> Sizing[CamDimensions]:
    """Size the mechanism. A machine may ask for a thicker drive end, thicker screws, and a slide that takes a jam."""
    bore = inputs.bore or _likely_bore(inputs)
    needs = _Needs(bore=bore, width=_hub_length(bore), end=least_end, screw=least_screw, jam=jam)
    for _ in range(_MOST_PASSES):
        try:
            sizing, asked = _size_once(inputs, needs)
        except CrampedError:
            if needs.half_bearing > _WIDEST_BEARING / 2:
                raise
            asked = replace(needs, half_bearing=needs.half_bearing + 4)
        else:
            if needs.grown(asked) == needs:
                _require_clear_lever(inputs, sizing.dimensions)
                return sizing
        needs = needs.grown(asked)
    raise InputError("the cam and its stand outgrow each other", key="load", remedy="Lower it, follower_mass or speed.")


def _likely_bore(inputs: CamInput) -> Millimetres:
    """Estimate the bore from torsion alone.

    That gives the first hub a fair length, since a short key would drive the bore up for good.
    """
    torque = inputs.service_factor * float(np.abs(size_cam_alone(inputs).dimensions.contact.forces.torque).max())
    return round_up(clamp(diameter_for_torque(torque, _LIKELY_SHEAR), 12, 200))


def _hub_length(bore: Millimetres) -> Millimetres:
    """Return a length that takes the shortest standard key, clear of the fillet and the ring's groove."""
    return next_size(max(0.8 * bore, key_section(bore).lengths[0] + 3 + 0.04 * bore), PLATES)


def _size_once(inputs: CamInput, needs: _Needs) -> tuple[Sizing[CamDimensions], _Needs]:
    working = Working()
    design = working.include(size_cam_alone(inputs, needs))
    contact, barrel = design.contact, inputs.type is CamType.BARREL
    body = CamBody.of(contact, needs.bore, needs.width)
    spare = round_up(8 + 0.25 * needs.bore)  # along the shaft, for a ring and a shoulder
    lever, slideway = _size_follower(working, design, body, needs, spare)
    depth = max(needs.depth, 0.0 if barrel else spare, *(part.depth for part in (lever, slideway) if part))
    depth = round_up(max(depth, RUNNING_GAP + contact.roller.length + CLEAR if contact.roller else 0.0))
    screw = screw_for(float(contact.normal_force.max()), max(needs.screw, 8 if needs.bore > 15 else 6))
    front_end = body.ends[0] - spare
    front_start = front_end - next_size(max(2 * (needs.half_bearing + 2), 2 * screw.diameter + 3), PLATES)
    rear_start = _barrel_span(body, slideway, spare) if barrel else depth
    drive_end = front_start - spare
    shaft = working.about("shaft").include(
        size_camshaft(
            inputs,
            contact,
            body,
            front=(front_start + front_end) / 2,
            rear=rear_start + LIP + round_up(needs.half_bearing),
            drive=(drive_end - round_up(1.5 * needs.bore, 5), drive_end),
            least_end=needs.end,
        )
    )
    height = body.radius + (slideway.round_guide[1] if slideway and not barrel else needs.boss)
    thickness = max(2 * screw.diameter + 3, height / 25, 1.2 * lever.pin if lever else 0.0)
    front_wall = front_start, front_end
    stand = Stand(shaft=shaft, front_wall=front_wall, rear_start=rear_start, screw=screw, least_thickness=thickness)
    seat = stand.seat("cam")
    body = replace(body, bore=seat.diameter, chamfer=seat.corner)
    working.result("bore", body.bore, LENGTH)
    working.result("width", body.thickness, LENGTH)
    working.result("outside_radius", body.radius, LENGTH)
    dimensions = CamDimensions(design=design, body=body, lever=lever, slideway=slideway, depth=depth, stand=stand)
    if (own := _moving_mass(dimensions)) > inputs.follower_mass:
        working.warn(
            f"the follower's own parts come to {own:.2f} kg at the roller, which is more than follower_mass: raise that"
        )
    sizing, asked = working.finish(dimensions), _asked(dimensions)
    if body.length < 2 * body.bore and any(c.name.startswith("shaft.cam.key") and not c.ok for c in sizing.checks):
        asked = replace(asked, width=next_size(1.2 * body.length, PLATES))
    return sizing, asked


def _moving_mass(dimensions: CamDimensions) -> Kilograms:
    """Return the follower's mass, referred to the roller.

    A third of a lever's mass counts, and a third of a spring's.
    """
    lever, slideway, design = dimensions.lever, dimensions.slideway, dimensions.design
    steel = 1e-9 * BAR_STEEL.density
    sliding = (steel * slideway.slide.volume if slideway else 0.0) + (design.spring.mass / 3 if design.spring else 0.0)
    if lever:
        sliding = PLUNGER_PLACE**2 * sliding + steel * lever.arm * lever.width * lever.roller.grip / 3
    if roller := design.contact.roller:
        return sliding + roller.mass + steel * math.pi * (roller.radius**2 - roller.diameter**2 / 4) * roller.width
    return sliding


def _barrel_span(body: CamBody, slideway: Slideway | None, spare: Millimetres) -> Millimetres:
    """Find where the rear wall starts, which is beyond the square guide."""
    return max(body.ends[1] + spare, slideway.square_guide[1] + CLEAR if slideway else 0.0)


def _size_follower(
    working: Working, design: CamDesign, body: CamBody, needs: _Needs, spare: Millimetres
) -> tuple[LeverShape | None, Slideway | None]:
    profile, roller = design.contact.profile, design.contact.roller
    above, lever = max(body.radius, needs.boss) + CLEAR, None
    if isinstance(profile.path, Swing) and roller:
        lever = size_lever(working.about("lever"), design, profile.path, roller, needs.depth)
        if not design.spring:
            return lever, None
        highest = max(float(profile.pitch.point.imag.max()), profile.path.pivot.imag)
        above = max(above, highest + max(roller.radius, lever.width / 2) + CLEAR)
    size_slide = partial(size_slideway, design=design, jam=0.0 if lever else needs.jam)
    if profile.type is not CamType.BARREL:
        return lever, size_slide(working.about("slide"), above=above, beyond=0.0)
    above = body.ends[1] + CLEAR
    rear_start = _barrel_span(body, size_slide(Working(), above=above, beyond=0.0), spare)
    return lever, size_slide(working.about("slide"), above=above, beyond=rear_start + needs.behind + CLEAR)


def _asked(dimensions: CamDimensions) -> _Needs:
    body, stand, lever, slideway = dimensions.body, dimensions.stand, dimensions.lever, dimensions.slideway
    profile, cover = body.profile, stand.cover.flange
    radii = [body.least_prime_radius]
    if profile.type is CamType.BARREL:
        cap = slideway.cap + slideway.screw.diameter if slideway else 0.0
        rim = max(stand.boss, stand.shaft_radius + cap + CLEAR)
        radii += [rim - body.width, stand.shaft_radius + FLOOR_GAP]
    else:
        carrier = lever.width if lever else slideway.slide.side if slideway and slideway.slide.roller else 0.0
        radii.append(stand.shaft_radius + max(profile.roller_radius + 1, carrier / 2 + CLEAR))
    plunger_height = (lever.width + slideway.slide.side) / 2 if lever and slideway else 0.0
    return _Needs(
        prime_radius=round_up(max(radii)),
        width=_hub_length(body.bore),
        arm=_least_arm(dimensions, lever, plunger_height) if lever else 0.0,
        plunger_height=plunger_height,
        spring_rod=slideway.slide.tail if slideway and dimensions.design.spring else 0.0,
        bore=body.bore,
        depth=dimensions.depth,
        half_bearing=max(bearing.width for bearing in stand.bearings) / 2,
        boss=stand.boss,
        behind=stand.rear_wall[1] - stand.rear_start + SHIM + cover.thickness + cover.thread.diameter,
    )


def _least_pivot_distance(dimensions: CamDimensions, lever: LeverShape) -> Millimetres:
    """Find how near the pivot may be to the axis.

    The end of the pin reaches into the plane of the cam, and its other end is beside the bearing's cover.
    """
    radius = dimensions.body.radius
    if dimensions.body.profile.type is CamType.BARREL:
        radius = math.sqrt(radius**2 - max(radius - lever.pin_end - 1, 0.0) ** 2)
    else:
        radius = max(radius, dimensions.stand.boss)
    return radius + lever.ring.outside_diameter / 2 + CLEAR


def _least_arm(dimensions: CamDimensions, lever: LeverShape, plunger_height: Millimetres) -> Millimetres:
    """Return the least arm that clears the cam, with the pivot where sizing puts it."""
    profile, distance = dimensions.body.profile, _least_pivot_distance(dimensions, lever)
    beside = 0.0 if profile.type is CamType.BARREL else profile.prime_radius
    reach = math.sqrt(max(distance**2 - beside**2, 0.0))
    return round_up(max(1.02 * reach, _shortest_lever(lever, plunger_height)), 5)


def _shortest_lever(lever: LeverShape, plunger_height: Millimetres) -> Millimetres:
    """Return the least arm that holds its three holes apart, and keeps the plunger on its straight edge."""
    return max(2 * plunger_height, lever.bush + lever.roller.stud + 12, 2 * lever.roller.radius + lever.width)


def _require_clear_lever(inputs: CamInput, dimensions: CamDimensions) -> None:
    lever, profile = dimensions.lever, dimensions.body.profile
    if not (lever and isinstance(swing := profile.path, Swing)):
        return
    if lever.arm < (shortest := _shortest_lever(lever, swing.plunger_height)):
        remedy = f"Give at least {round_up(shortest):g} mm."
        raise InputError("the lever is too short for its pivot, roller and link", key="arm_length", remedy=remedy)
    key = "pivot_distance" if inputs.pivot_distance else "arm_length"
    if abs(swing.pivot) < (least := _least_pivot_distance(dimensions, lever)):
        raise InputError(
            f"the pivot is {abs(swing.pivot):.1f} mm from the axis, and needs {least:.1f} mm to clear the cam",
            key=key,
            remedy="Raise it, or leave it out.",
        )
    if profile.type is not CamType.BARREL:
        along = swing.pivot + np.outer(profile.pitch.point - swing.pivot, np.linspace(0, 1, 101))
        if np.abs(along).min() < lever.width / 2 + dimensions.stand.shaft_radius + 1:
            raise InputError("the lever would strike the camshaft", key=key, remedy="Raise it, or leave it out.")
