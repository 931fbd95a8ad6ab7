"""The slide that carries the follower, its guides, and the stock and limits that a lever shares with it.

Places are in the follower's plane. Depths run from the cam's face, or a barrel's rim, to the wall that carries them.
"""

import math
from dataclasses import dataclass

import numpy as np

from mechwright.core.inputs import Force, Length, Number, SectionArea, SectionModulus, Stress
from mechwright.core.units import Megapascals, Millimetres, NewtonMillimetres, Newtons
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import Formula, formula
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.mechanics.stall import STALL_SAFETY
from mechwright.sizing.standards.fasteners import Thread, threads
from mechwright.sizing.standards.materials import find_material
from mechwright.sizing.transmissions.cams.cam import CamDesign
from mechwright.sizing.transmissions.cams.contact import rate_nose
from mechwright.sizing.transmissions.cams.jam import jammed
from mechwright.sizing.transmissions.cams.laws import Array
from mechwright.sizing.transmissions.cams.paths import Swing
from mechwright.sizing.transmissions.cams.rollers import RUNNING_GAP, Roller

BAR_STEEL = find_material("C45")
CLEAR: Millimetres = 3.0  # between parts that pass each other
_SQUARE_BARS = (12, 16, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100)
RODS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
PERMISSIBLE: Megapascals = 0.15 * BAR_STEEL.at_thickness(100).tensile_strength  # nominal: for notches and fatigue
_FRICTION = 0.1  # greased steel on bronze
_JAMS = 0.5  # the share of the cam's push that friction in the guides may take
LIGHTER = "Lower load, follower_mass or speed."
_GRIP = 0.6 * 0.15 / 1.5  # of a screw's proof load, across a joint: preload, friction and safety


@formula("Stress in the slide", method="The force F acts at a lever e from the section", symbol="sigma")
def _section_stress(F: Force, e: Length, A: SectionArea, W: SectionModulus) -> Stress:
    return F / A + F * e / W


@formula("Bending stress in the foot", symbol="sigma")
def _foot_stress(F: Force, e: Length, b: Length, h: Length) -> Stress:
    return 6 * F * e / (b * h**2)


@formula(
    "Share of the push that friction in the guides takes",
    method="q is the side force over the push, a its lever, L the guides' spacing, and c the roller's offset",
    symbol="k",
)
def _friction_share(mu: Number, q: Number, a: Length, L: Length, c: Length, b: Length) -> Number:
    return mu * (q + 2 * a / L + 2 * q * c / b)


@dataclass(frozen=True, kw_only=True)
class Foot:
    """A flat face, across the end of a slide. It is symmetrical, so that it cannot be fitted the wrong way round."""

    length: Millimetres
    height: Millimetres


@dataclass(frozen=True, kw_only=True)
class SlideShape:
    """A square bar with a round tail. Lengths run from its flat face, or the centre of its round end."""

    side: Millimetres
    shoulder: Millimetres
    tail: Millimetres  # its diameter
    length: Millimetres
    roller: Roller | None
    foot: Foot | None
    link: Thread | None  # tapped in the tail's end

    @property
    def volume(self) -> float:
        foot = (self.foot.length - self.side) * self.foot.height * self.side if self.foot else 0.0
        return self.side**2 * self.shoulder + math.pi / 4 * self.tail**2 * (self.length - self.shoulder) + foot


@dataclass(frozen=True, kw_only=True)
class Slideway:
    """A slide in a square guide and a round one, with the spring between them."""

    slide: SlideShape
    start: complex  # of the slide, at its lowest
    middle: Millimetres  # the depth of its axis
    square_guide: tuple[Millimetres, Millimetres]  # from and to, along y
    round_guide: tuple[Millimetres, Millimetres]
    screw: Thread
    seat: Millimetres  # the thickness of the washer under the spring
    stroke: Millimetres
    girth: Millimetres  # the diameter that the round guide must cover

    @property
    def spring_room(self) -> Millimetres:
        """Return the length that is left for the spring at full lift."""
        return self.round_guide[0] - (self.start.imag + self.stroke + self.slide.shoulder + self.seat)

    @property
    def cap(self) -> Millimetres:
        return round_up(max(self.screw.diameter, self.slide.side / 4), 2)

    @property
    def half_spacing(self) -> Millimetres:
        """Return half the distance between the screws."""
        return round_up(self.slide.side / 2 + self.screw.diameter + 1)

    @property
    def half_width(self) -> Millimetres:
        return round_up(max(self.half_spacing + self.screw.diameter + 1, self.girth / 2))

    @property
    def depth(self) -> Millimetres:
        return self.middle + max(1.25 * self.slide.side / 2 + CLEAR, self.girth / 2 + CLEAR)


def screw_for(force: Newtons, least: Millimetres) -> Thread:
    """Choose a screw of which two hold this force by friction."""
    sizes = [thread for thread in threads() if thread.diameter >= least]
    return next((thread for thread in sizes if 2 * _GRIP * thread.proof_load() >= force), sizes[-1])


@dataclass(frozen=True, kw_only=True)
class _Push:
    """The force on the end of a slide at each sample. The last two fields are per unit of force along the slide."""

    force: Array
    places: Array  # along y
    sideways: Array
    eccentricity: Array  # in the follower's plane


def size_slideway(
    working: Working, design: CamDesign, *, above: Millimetres, beyond: Millimetres, jam: NewtonMillimetres = 0.0
) -> Slideway:
    """Size a follower's slide, or a lever's spring plunger. The square guide lies `above`, and the round one `beyond`.

    A slide also stays under yield if it is blocked while the torque `jam` drives the cam.
    """
    blocked = jammed(design, jam) if jam else None
    push, contact = _push(design), design.contact
    if isinstance(contact.profile.path, Swing):
        least = 0.0
    else:
        least = max(2 * contact.roller.stud, contact.roller.grip) if contact.roller else contact.width + 2
    sizes = [(side, tail) for side in _SQUARE_BARS if side >= least for tail in RODS if side / 2 <= tail <= side - 4]
    for side, tail in sizes:
        slideway = _slideway(design, push, float(side), float(tail), above, beyond)
        rated, slide = Working(), slideway.slide
        _rate_slide(rated, slideway, push, contact.service_factor)
        if contact.roller and not slide.roller:
            pressing = float((push.force * np.hypot(1, push.sideways)).max())
            rate_nose(rated, pressing, side / 2, min(side, contact.roller.grip))
        stout = slide.length - slide.shoulder <= 20 * tail and (not slide.link or tail >= 1.6 * slide.link.diameter)
        if blocked and STALL_SAFETY * slide_stress(blocked, slideway) > BAR_STEEL.at_thickness(side).yield_strength:
            continue
        # A larger bar is no cure for friction.
        if stout and all(check.ok for check in rated.finish(None).checks if check.name != "friction"):
            break
    return working.include(rated.finish(slideway))


def _push(design: CamDesign) -> _Push:
    contact = design.contact
    profile, forces, s = contact.profile, contact.forces, contact.profile.programme.samples.s
    if isinstance(swing := profile.path, Swing):
        force = contact.service_factor * (forces.preload + forces.rate * swing.spring_travel(s)[0])
        slant = np.abs(np.tan(swing.tilt(s))) + _FRICTION
        return _Push(force=force, places=swing.plunger_nose(s), sideways=slant, eccentricity=0 * s)
    pitch = profile.pitch
    return _Push(
        force=contact.normal_force * np.cos(pitch.pressure_angle),
        places=pitch.point.imag,
        sideways=np.tan(pitch.pressure_angle) + (0.0 if contact.roller else _FRICTION),
        eccentricity=np.abs(pitch.point.real - swing.start.real),
    )


def _slideway(design: CamDesign, push: _Push, side: float, tail: float, above: float, beyond: float) -> Slideway:
    contact, spring = design.contact, design.spring
    path, roller, force = contact.profile.path, contact.roller, float(push.force.max())
    lowest, highest = float(push.places.min()), float(push.places.max())
    strong = [thread for thread in threads() if thread.proof_load() >= 5 * force] or [threads()[-1]]
    foot, link = None, next((thread for thread in reversed(strong) if thread.diameter <= tail / 2), strong[0])
    if plunger := isinstance(path, Swing):
        line, middle = path.plunger_line, RUNNING_GAP + max(side, roller.grip if roller else 0.0) / 2
        head = side / 2
    elif roller:
        line, middle, head = path.start.real, RUNNING_GAP + side / 2, max(roller.radius, lap(roller, side))
    else:
        root = math.sqrt(6 * float((push.force * push.eccentricity).max()) / (side * PERMISSIBLE))
        reach = round_up(max(float(push.eccentricity.max()), side / 2) + CLEAR)
        foot = Foot(length=2 * reach, height=round_up(max(root, side / 2, 8), 2))
        line, middle, head = 0.0, -contact.width / 2, foot.height
    screw = screw_for(force * max(1.0 if spring else 0.0, 2 * float(push.sideways.max())), 5 if side <= 16 else 6)
    guide_length = round_up(max(side, 2.5 * screw.diameter), 5)
    square_start = round_up(max(above, highest + head + CLEAR))
    shoulder = round_up(square_start + guide_length + CLEAR - lowest)
    seat = round_up(max(3, side / 6)) if spring else 0.0
    # The guides stand further apart than the roller overhangs, or the slide would bind.
    overhang = square_start + guide_length / 2 - lowest + 2 * float(push.eccentricity.max())
    apart = max(beyond, square_start + 1.5 * overhang)
    between = seat + spring.working_length if spring else CLEAR
    shoulder = max(shoulder, round_up(apart - between - highest))
    round_start = round_up(highest + shoulder + between)
    if spring:  # the seat makes up the rounding, so that the spring has its preload
        seat = round(round_up(round_start - highest - shoulder - spring.working_length, 0.1), 1)
    round_end = round_start + round_up(max(1.5 * tail, 2.5 * screw.diameter), 5)
    slide = SlideShape(
        side=side,
        shoulder=shoulder,
        tail=tail,
        length=round_up(round_end + 2 * CLEAR - lowest, 5),
        roller=None if plunger else roller,
        foot=foot,
        link=None if plunger else link,
    )
    return Slideway(
        slide=slide,
        start=complex(line, lowest),
        middle=middle,
        square_guide=(square_start, square_start + guide_length),
        round_guide=(round_start, round_end),
        screw=screw,
        seat=seat,
        stroke=highest - lowest,
        girth=round_up(max(spring.outside_diameter + 2 if spring else 0.0, 1.3 * tail + 6), 2),
    )


def lap(roller: Roller, side: Millimetres) -> Millimetres:
    """Return how far past the stud a slide is milled down to the roller's grip, so that a spanner reaches the nut."""
    return round_up(max(0.8 * roller.nut_corners, side / 2 + 1))


def slide_stress(design: CamDesign, slideway: Slideway) -> Computed:
    """Find the greatest nominal stress in a slide under forces that it was not sized for."""
    push, slide = _push(design), slideway.slide
    stresses = [_greatest_stress(push, lever, area, modulus) for _, lever, area, modulus in _sections(slideway, push)]
    if slide.foot:
        worst = int((push.force * push.eccentricity).argmax())
        force, eccentricity = float(push.force[worst]), float(push.eccentricity[worst])
        stresses.append(_foot_stress(force, eccentricity, slide.side, slide.foot.height))
    return max(stresses)


def _greatest_stress(push: _Push, lever: Array, area: float, modulus: float) -> Computed:
    worst = int(np.argmax(_over_the_turn(_section_stress, push.force, lever, area, modulus)))
    return _section_stress(float(push.force[worst]), float(lever[worst]), area, modulus)


def _over_the_turn(of: Formula[...], *values: Array | float) -> Array:
    """Evaluate a formula that has no speed in it at every sample."""
    return np.asarray(of.function(*values))


def _out_of_plane(slide: SlideShape) -> Millimetres:
    return slide.side / 2 + slide.roller.collar + slide.roller.width / 2 if slide.roller else 0.0


def _sections(slideway: Slideway, push: _Push) -> tuple[tuple[str, Array, float, float], ...]:
    """List the bar and the tail, each with its moment per unit of force, its area and its section modulus."""
    slide = slideway.slide
    lower, upper = sum(slideway.square_guide) / 2, sum(slideway.round_guide) / 2
    arm = push.sideways * (lower - push.places) + push.eccentricity + _out_of_plane(slide)
    tail_arm = arm / (upper - lower) * (upper - push.places - slide.shoulder)
    return (
        ("bar", arm, slide.side**2, slide.side**3 / 6),
        ("tail", tail_arm, math.pi * slide.tail**2 / 4, math.pi * slide.tail**3 / 32),
    )


def _rate_slide(working: Working, slideway: Slideway, push: _Push, service_factor: float) -> None:
    slide, sections = slideway.slide, _sections(slideway, push)
    lower, upper = sum(slideway.square_guide) / 2, sum(slideway.round_guide) / 2
    _, arm, _, _ = sections[0]
    sizes = upper - lower, _out_of_plane(slide), slide.side
    worst = int(np.argmax(_over_the_turn(_friction_share, _FRICTION, push.sideways, arm, *sizes)))
    share = working.record(
        _friction_share(_FRICTION, float(push.sideways[worst]), float(arm[worst]), *sizes), result="friction"
    )
    working.at_most("friction", share, _JAMS, remedy="Lower max_pressure_angle, or raise prime_radius.")
    if share <= _JAMS and 1 / (1 - share) > service_factor:
        working.warn(f"friction in the guides raises the force {1 / (1 - share):.2f} times, beyond service_factor")
    for name, lever, area, modulus in sections:
        stress = working.record(_greatest_stress(push, lever, area, modulus), title=f"Stress in the {name}")
        working.in_case(Case.RUNNING).at_most(name, stress, PERMISSIBLE, remedy=LIGHTER)
