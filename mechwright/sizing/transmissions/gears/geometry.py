"""A pair of external involute gears in mesh: their centres, backlash and contact (ISO 21771)."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.fits import standard_tolerance
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.gears.involutes import (
    combined_contact_ratio,
    face_contact_ratio,
    loosest_backlash,
    mesh_distance,
    normal_backlash,
    root_clearance,
    transverse_contact_ratio,
    working_involute,
)
from mechwright.sizing.transmissions.gears.teeth import (
    STANDARD_PRESSURE_ANGLE,
    USUAL_CLASS,
    GearTeeth,
    Hand,
    Mate,
    inverse_involute,
    involute,
)


@dataclass(frozen=True, kw_only=True)
class GearPair:
    """Two gears on parallel axes, with the middles of their faces in one plane. Make one with `gear_pair`."""

    pinion: GearTeeth
    wheel: GearTeeth
    centre_distance: Millimetres

    @property
    def gears(self) -> tuple[GearTeeth, GearTeeth]:
        return self.pinion, self.wheel

    @property
    def ratio(self) -> float:
        return self.wheel.count / self.pinion.count

    @property
    def face_width(self) -> Millimetres:
        """Return the width in contact."""
        return min(self.pinion.face_width, self.wheel.face_width)

    @property
    def centre_tolerance(self) -> Tolerance:
        return centre_tolerance(self.centre_distance)

    @cached_property
    def working_pressure_angle(self) -> Radians:
        """Return the working pressure angle in the transverse section."""
        return math.acos(min(1.0, (self.pinion.base_diameter + self.wheel.base_diameter) / (2 * self.centre_distance)))

    def working_diameter(self, gear: GearTeeth) -> Millimetres:
        return 2 * self.centre_distance * gear.count / (self.pinion.count + self.wheel.count)

    def other(self, gear: GearTeeth) -> GearTeeth:
        return self.wheel if gear is self.pinion else self.pinion

    @property
    def line_of_action(self) -> Millimetres:
        """Return the length of the line of action between the two base circles."""
        return self.centre_distance * math.sin(self.working_pressure_angle)

    def lowest_reach(self, gear: GearTeeth) -> Millimetres:
        """Return the roll length on this gear that its mate's tip comes down to."""
        mate = self.other(gear)
        return self.line_of_action - mate.roll_at(mate.tip_diameter)

    def active_rolls(self, gear: GearTeeth) -> tuple[Millimetres, Millimetres]:
        """Return the roll lengths on this gear between which involute meets involute. Undercut shortens the range."""
        mate = self.other(gear)
        return (
            max(self.lowest_reach(gear), gear.roll_at(gear.form_diameter)),
            min(gear.roll_at(gear.tip_diameter), self.line_of_action - mate.roll_at(mate.form_diameter)),
        )

    @cached_property
    def contact_ratio(self) -> Computed:
        """Return the transverse contact ratio."""
        return transverse_contact_ratio(*self.active_rolls(self.pinion), self.pinion.base_pitch)

    @cached_property
    def overlap_ratio(self) -> Computed:
        return face_contact_ratio(self.face_width, self.pinion.helix_angle, self.pinion.module)

    @cached_property
    def total_contact_ratio(self) -> Computed:
        return combined_contact_ratio(self.contact_ratio, self.overlap_ratio)

    @cached_property
    def exact_backlash(self) -> Computed:
        """Return the backlash normal to the flanks, at this centre distance. It is negative if the teeth jam."""
        pinion, wheel = self.gears
        return normal_backlash(
            p_bt=pinion.base_pitch,
            d_b1=pinion.base_diameter,
            psi_b1=pinion.base_half_angle,
            d_b2=wheel.base_diameter,
            psi_b2=wheel.base_half_angle,
            alpha_wt=self.working_pressure_angle,
            beta_b=pinion.base_helix_angle,
        )

    @property
    def backlash(self) -> Millimetres:
        """Return that backlash without the noise of its arithmetic."""
        return round(self.exact_backlash, 7) + 0.0

    @cached_property
    def greatest_backlash(self) -> Computed:
        """Return the backlash above which the pair counts as out of mesh."""
        return loosest_backlash(self.pinion.thinning + self.wheel.thinning)

    @property
    def tip_clearance(self) -> Computed:
        """Return the lesser gap between a tip and the root of the other gear."""
        return min(
            root_clearance(self.centre_distance, g.tip_diameter, self.other(g).root_diameter) for g in self.gears
        )


def centre_tolerance(centre_distance: Millimetres) -> Tolerance:
    """Return js7, as gear housings are usually bored."""
    return Tolerance.plus_minus(math.floor(500 * standard_tolerance(min(centre_distance, 3150), 7) + 1e-6) / 1000)


def usual_backlash(module: Millimetres, centre_distance: Millimetres) -> Millimetres:
    """Return the least that ISO/TR 10064-2 advises for industrial drives, to 0.01 mm, or less for very fine teeth."""
    advised = 2 / 3 * (0.06 + 0.0005 * centre_distance + 0.03 * module)
    # Half a step rounds up, whatever the noise in the centre distance.
    return min(round(advised + 1e-9, 2), round(0.1 * module, 3))


def tight_involute(pinion: GearTeeth, wheel: GearTeeth) -> Computed:
    """Return the involute of the pressure angle at which these teeth, if not thinned, mesh with no backlash."""
    angles = pinion.transverse_pressure_angle, pinion.pressure_angle
    return working_involute(*angles, pinion.shift, wheel.shift, pinion.count, wheel.count)


def tight_centre_distance(pinion: GearTeeth, wheel: GearTeeth) -> Computed:
    """Find the centre distance at which these teeth, if not thinned, mesh with no backlash."""
    if (value := tight_involute(pinion, wheel)) <= 1e-6:
        raise InputError("the teeth are too thin to mesh at any distance", key="shift", remedy="Raise the shifts.")
    return mesh_distance(pinion.base_diameter, wheel.base_diameter, inverse_involute(value))


def shift_sum_for(pinion: GearTeeth, wheel: GearTeeth, centre_distance: Millimetres) -> float | None:
    """Find the x1 + x2 that brings these teeth into mesh at this distance, or None if their base circles cross."""
    if (cosine := (pinion.base_diameter + wheel.base_diameter) / (2 * centre_distance)) >= 1:
        return None
    spread = involute(math.acos(cosine)) - involute(pinion.transverse_pressure_angle)
    return spread * (pinion.count + wheel.count) / (2 * math.tan(pinion.pressure_angle))


def gear_pair(
    *,
    module: Millimetres,
    teeth: tuple[int, int],
    face_width: Millimetres,
    shift: tuple[float, float] = (0.0, 0.0),
    pressure_angle: Radians = STANDARD_PRESSURE_ANGLE,
    helix_angle: Radians = 0.0,
    hand: Hand = Hand.RIGHT,
    backlash: Millimetres | None = None,
    accuracy_class: int = USUAL_CLASS,
    centre_distance: Millimetres | None = None,
) -> GearPair:
    """Make a pair. `hand` is the pinion's. The tips are shortened to keep the standard clearance.

    A given `centre_distance` only places the gears: it does not change their teeth.
    """
    pinion = GearTeeth(
        module=module,
        count=teeth[0],
        face_width=face_width,
        pressure_angle=pressure_angle,
        helix_angle=helix_angle,
        hand=hand,
        shift=shift[0],
        accuracy_class=accuracy_class,
    )
    wheel = replace(pinion, count=teeth[1], shift=shift[1], hand=hand.opposite)
    tight = float(tight_centre_distance(pinion, wheel))
    placed = centre_distance or tight
    shortening = max(0.0, (pinion.pitch_diameter + wheel.pitch_diameter) / 2 + sum(shift) * module - tight)
    thinning = (usual_backlash(module, tight) if backlash is None else backlash) / 2
    pinion, wheel = (
        replace(gear, shortening=shortening, thinning=thinning, mate=Mate(mate.count, placed, centre_tolerance(placed)))
        for gear, mate in ((pinion, wheel), (wheel, pinion))
    )
    pinion.require_cuttable("pinion")
    wheel.require_cuttable("wheel")
    return GearPair(pinion=pinion, wheel=wheel, centre_distance=placed)
