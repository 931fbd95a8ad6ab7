"""A cam and its roller, with no shaft or stand: the least prime circle that holds, and every check of it."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from mechwright.core.errors import InputError
from mechwright.core.units import ANGLE, LENGTH, Millimetres
from mechwright.sizing.calculation.choosing import first_that_holds
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.calculation.rounding import next_size, round_up
from mechwright.sizing.supports.springs.coil import Spring
from mechwright.sizing.transmissions.cams.contact import (
    STATIC_SAFETY,
    Contact,
    contact_limit,
    rate_contact,
    rate_roller,
)
from mechwright.sizing.transmissions.cams.forces import Forces
from mechwright.sizing.transmissions.cams.inputs import LARGEST_RADIUS, Arm, CamInput, Follower, Sense
from mechwright.sizing.transmissions.cams.paths import Line, Swing
from mechwright.sizing.transmissions.cams.profile import INNER, OUTER, CamType, Profile
from mechwright.sizing.transmissions.cams.reporting import plot, record_forces, record_motion
from mechwright.sizing.transmissions.cams.rollers import Roller, find_roller, standard_rollers
from mechwright.sizing.transmissions.cams.spring import keep_contact

PLATES = (6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80)
PROFILE_ZONE: Millimetres = 0.05  # of the flanks; a groove's play is the same, so that it can never pinch
_JAMS = math.radians(60)
_SOUND_BEND, _POINTED_BEND = 1.5, 1.05  # of the pitch curve, in roller radii
_SOUND_NOSE, _POINTED_NOSE = 3.0, 0.2  # mm, under a flat face
_GROWTH, _LAST_GROWTH = 1.5, 4.0  # of the cam, for stress, before a larger follower is tried; and if there is none


@dataclass(frozen=True, kw_only=True)
class Room:
    """The least sizes that the parts around a cam ask for."""

    prime_radius: Millimetres = 0.0
    width: Millimetres = 0.0  # along the bore
    arm: Millimetres = 0.0
    plunger_height: Millimetres = 0.0
    spring_rod: Millimetres = 0.0  # the diameter that the spring goes over


@dataclass(frozen=True, kw_only=True)
class CamDesign:
    contact: Contact  # with the profile, the forces and the roller
    spring: Spring | None


def size_cam_alone(inputs: CamInput, room: Room | None = None) -> Sizing[CamDesign]:
    """Size the cam with the smallest roller or thinnest plate that passes, or else with the one that fails least."""
    room, working = room or Room(), Working()
    programme = inputs.programme()
    arm = inputs.arm_length or round_up(max(3 * programme.stroke, room.arm, 40), 5)
    forces = Forces(
        programme=programme,
        path=_lever(inputs, programme.stroke, arm, room) if inputs.follower is Follower.OSCILLATING else Line(0j),
        speed=inputs.cam_speed,
        mass=inputs.follower_mass,
        damping=inputs.damping,
    )
    record_motion(working, forces)
    spring = None
    if inputs.type is CamType.PLATE:
        forces, spring = keep_contact(working, forces, inputs, room.spring_rod)
    record_forces(working, forces)
    choices, tried, refusals = _choices(inputs, forces, room), [], []
    for choice in choices:
        try:
            tried.append(_Trial(inputs, forces, room, *choice).size(last=choice == choices[-1]))
        except InputError as refusal:
            refusals.append(refusal)
            continue
        if tried[-1].ok:
            break
    if not tried:
        raise refusals[0]
    contact = working.include(first_that_holds(tried))
    plot(working, contact)
    return working.finish(CamDesign(contact=contact, spring=spring))


def _choices(inputs: CamInput, forces: Forces, room: Room) -> list[tuple[Roller | None, Millimetres]]:
    """List the rollers to try, each with the plate's thickness or the groove's depth."""
    if inputs.follower is Follower.FLAT:
        thinnest = _plate(10.0, room)
        widths = [inputs.width] if inputs.width else [thinnest, *(float(w) for w in PLATES if thinnest < w <= 60)]
        return [(None, width) for width in widths]
    least_rating = STATIC_SAFETY * inputs.service_factor * float(abs(forces.total).max())
    stocked = [roller for roller in standard_rollers() if roller.series.startswith("KR")]
    strong = [roller for roller in stocked if roller.static_rating >= least_rating] or stocked[-2:]
    rollers = [find_roller(inputs.roller_radius)] if inputs.roller_radius else strong
    if inputs.type is CamType.PLATE:
        return [(roller, inputs.width or _plate(roller.reach, room)) for roller in rollers]
    return [(roller, roller.reach) for roller in rollers]


def _plate(track: Millimetres, room: Room) -> Millimetres:
    """Choose a plate that is thick enough to need no hub, unless that would waste much steel."""
    return next_size(max(track, room.width) if room.width <= 2 * track else track, PLATES)


def _turning(inputs: CamInput) -> int:
    return 1 if inputs.rotation is Sense.ANTICLOCKWISE else -1


def _lever(inputs: CamInput, stroke: Millimetres, arm: Millimetres, room: Room) -> Swing:
    """Place a lever as on a barrel, with the roller's arc astride the axis. A disc moves the pivot later."""
    upstream = -_turning(inputs) if inputs.type is CamType.BARREL else _turning(inputs)
    side = upstream if inputs.arm is Arm.TRAILING else -upstream
    pivot = complex(side * arm * (1 + math.cos(stroke / 2 / arm)) / 2)
    return Swing(pivot=pivot, arm=arm, side=side, stroke=stroke, plunger_height=room.plunger_height)


@dataclass(frozen=True)
class _Trial:
    inputs: CamInput
    forces: Forces
    room: Room
    roller: Roller | None
    width: Millimetres

    def size(self, *, last: bool) -> Sizing[Contact]:
        inputs, working = self.inputs, Working()
        limit = contact_limit(working, inputs.material, inputs.contact_limit, self.roller)
        least = self._least_radius(working, limit, _LAST_GROWTH if last else _GROWTH)
        if inputs.prime_radius:
            radius = working.given("Prime radius", inputs.prime_radius, LENGTH, result="prime_radius")
        elif least is None:
            raise InputError(
                f"no prime radius up to {LARGEST_RADIUS:g} mm keeps the pressure angle and the curvature in bounds",
                key="pivot_distance" if inputs.pivot_distance else "segments",
                remedy="Leave it out." if inputs.pivot_distance else "Give the steepest one more angle or less lift.",
            )
        else:
            radius = working.choose(
                "Prime radius",
                "the next millimetre above the least, and above what the hub and shaft need",
                round_up(max(least, self.room.prime_radius)),
                LENGTH,
                given={"least": (least, LENGTH), "hub": (self.room.prime_radius, LENGTH)},
                result="prime_radius",
            )
        contact = self._makeable(float(radius), least)
        self._rate_shape(working, contact.profile)
        rate_contact(working, contact, limit)
        if self.roller:
            rate_roller(working.about("roller"), contact, self.roller, inputs.life)
        return working.finish(contact)

    def _at(self, radius: Millimetres) -> Contact | None:
        """Make the contact on a cam of this prime radius, or return None if the follower cannot reach it."""
        inputs, forces, barrel = self.inputs, self.forces, self.inputs.type is CamType.BARREL
        path: Line | Swing | None = forces.path
        if isinstance(path, Swing):
            path = path if barrel else path.about(radius, inputs.pivot_distance)
        elif barrel:
            path = Line(-0.5j * forces.programme.stroke)
        else:
            height = radius**2 - inputs.offset**2
            path = Line(complex(inputs.offset, math.sqrt(height))) if height > 0 else None
        if path is None:
            return None
        grooved = inputs.type is not CamType.PLATE
        profile = Profile(
            type=inputs.type,
            programme=forces.programme,
            path=path,
            prime_radius=radius,
            roller_radius=self.roller.radius if self.roller else 0.0,
            turning=_turning(inputs),
            keyway_angle=inputs.keyway_angle,
            play=PROFILE_ZONE if grooved else 0.0,
            working_flank=OUTER if grooved and -forces.total.min() > forces.total.max() + 1e-6 else INNER,
        )
        return Contact(
            profile=profile,
            forces=forces,
            roller=self.roller,
            width=self.width,
            material=inputs.material,
            service_factor=inputs.service_factor,
        )

    @property
    def _sound_bend(self) -> Millimetres:
        return _SOUND_BEND * self.roller.radius if self.roller else _SOUND_NOSE

    def _least_radius(self, working: Working, limit: float, growth: float) -> Millimetres | None:
        def gentle(contact: Contact) -> bool:
            return bool(contact.profile.pitch.pressure_angle.max() <= self.inputs.max_pressure_angle)

        def sound(contact: Contact) -> bool:
            return gentle(contact) and contact.profile.tightest_radius >= self._sound_bend

        def strong(contact: Contact) -> bool:
            return sound(contact) and bool(contact.stresses.max() <= limit)

        if (for_angle := self._search(gentle, self._sound_bend, LARGEST_RADIUS)) is None:
            return None
        if (for_bend := self._search(sound, for_angle, LARGEST_RADIUS)) is None:
            return None
        most = min(growth * max(for_bend, self.room.prime_radius), LARGEST_RADIUS)
        least = self._search(strong, for_bend, most) or for_bend
        cause = "contact stress" if least > for_bend else "pressure angle"
        cause = "curvature" if least == for_bend and (for_bend > for_angle or least == self._sound_bend) else cause
        rule = "by bisection on pressure angle, curvature and contact stress"
        return working.choose(
            f"Least prime radius, set by the {cause}", rule, least, LENGTH, result="least_prime_radius"
        )

    def _search(self, test: Callable[[Contact], bool], low: Millimetres, most: Millimetres) -> Millimetres | None:
        """Find the least radius that passes.

        It climbs by steps first, since a given pivot suits only a band of radii.
        """

        def passes(radius: Millimetres) -> bool:
            return (contact := self._at(radius)) is not None and test(contact)

        high = low
        while not passes(high):
            if high >= most:
                return None
            low, high = high, min(high * (1.02 if self.inputs.pivot_distance else 1.5), most)
        while high - low > 1e-3:
            middle = (low + high) / 2
            low, high = (low, middle) if passes(middle) else (middle, high)
        return high

    def _makeable(self, radius: Millimetres, least: Millimetres | None) -> Contact:
        enough = round_up(max(least or 0.0, self.room.prime_radius))
        remedy = f"Give at least {enough:g} mm, or leave it out." if least else "Give the steepest segment more angle."
        if self.inputs.pivot_distance:
            remedy = "Change it, arm_length or pivot_distance; or leave out pivot_distance."
        contact = self._at(radius)
        if contact is None:
            cause = f"the follower cannot reach a prime circle of {radius:g} mm"
        elif contact.profile.tightest_radius < (_POINTED_BEND * self.roller.radius if self.roller else _POINTED_NOSE):
            cause = "the cam would be undercut: its surface comes to a point or crosses itself"
            if self.roller:
                bend = contact.profile.tightest_radius
                cause += f", where a roller of radius {self.roller.radius:g} mm meets a bend of {bend:.3g} mm"
        elif (steepest := float(contact.profile.pitch.pressure_angle.max())) > _JAMS:
            cause = f"the follower would jam at a pressure angle of {math.degrees(steepest):.0f} deg"
        elif radius < self.room.prime_radius - 1e-9:
            cause = f"a prime circle of {radius:g} mm leaves no room for the hub, the shaft and its bearings"
        else:
            return contact
        raise InputError(cause, key="prime_radius", remedy=remedy)

    def _rate_shape(self, working: Working, profile: Profile) -> None:
        remedy = "Raise prime_radius or leave it out; or give the steepest segment more angle."
        if self.roller:
            worst, samples = int(profile.pitch.pressure_angle.argmax()), profile.programme.samples
            steepest = working.solve(
                "Peak pressure angle",
                "the greatest in one turn, between the normal to the pitch curve and the roller's path",
                float(profile.pitch.pressure_angle[worst]),
                ANGLE,
                given={
                    "at": (float(samples.angle[worst]), ANGLE),
                    "s": (float(samples.s[worst]), LENGTH),
                    "ds/dtheta": (float(samples.v[worst]), LENGTH),
                },
                result="peak_pressure_angle",
            )
            working.at_most("pressure_angle", steepest, self.inputs.max_pressure_angle, remedy=remedy)
        bend = working.solve(
            "Least radius of curvature of the " + ("pitch curve" if self.roller else "cam"),
            "the least in one turn, from the first two derivatives of the follower's motion",
            profile.tightest_radius,
            LENGTH,
            result="least_curvature_radius",
        )
        working.at_least("curvature", bend, self._sound_bend, remedy=remedy)
        if isinstance(path := profile.path, Swing):
            working.result("arm_length", path.arm, LENGTH)
            working.result("pivot_distance", abs(path.pivot), LENGTH)
