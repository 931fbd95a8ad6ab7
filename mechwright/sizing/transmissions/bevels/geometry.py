"""A pair of straight bevel gears about one apex: their proportions, backlash and mounting."""

import math
from dataclasses import dataclass
from functools import cached_property

from mechwright.core.errors import InputError
from mechwright.core.units import Millimetres, Radians
from mechwright.sizing.calculation.numerics import clamp
from mechwright.sizing.calculation.rounding import round_down
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.tolerance import Tolerance
from mechwright.sizing.transmissions.bevels.cones import (
    outer_cone_distance,
    pitch_cone_angle,
    rolled_contact_ratio,
)
from mechwright.sizing.transmissions.bevels.teeth import (
    _FLATTEST_FACE,
    RIGHT_ANGLE,
    BevelTeeth,
    System,
)
from mechwright.sizing.transmissions.gears.geometry import usual_backlash
from mechwright.sizing.transmissions.gears.involutes import loosest_backlash
from mechwright.sizing.transmissions.gears.teeth import STANDARD_PRESSURE_ANGLE, USUAL_CLASS


@dataclass(frozen=True, kw_only=True)
class BevelPair:
    """Two gears about one apex. Make one with `bevel_pair`."""

    pinion: BevelTeeth
    wheel: BevelTeeth

    @property
    def gears(self) -> tuple[BevelTeeth, BevelTeeth]:
        return self.pinion, self.wheel

    @property
    def ratio(self) -> float:
        return self.wheel.count / self.pinion.count

    @property
    def shaft_angle(self) -> Radians:
        return self.pinion.shaft_angle

    @property
    def cone_distance(self) -> Computed:
        return self.pinion.cone_distance

    @property
    def face_width(self) -> Millimetres:
        return self.pinion.face_width

    @property
    def backlash(self) -> Millimetres:
        return self.pinion.backlash

    @property
    def greatest_backlash(self) -> Millimetres:
        """Return the backlash above which the pair counts as out of mesh."""
        return loosest_backlash(self.backlash)

    @property
    def mounting_tolerance(self) -> Tolerance:
        return mounting_tolerance(self.pinion)

    def other(self, gear: BevelTeeth) -> BevelTeeth:
        return self.wheel if gear is self.pinion else self.pinion

    def reach(self, gear: BevelTeeth) -> Radians:
        """Return the roll for which this gear's addendum is in contact at the heel.

        Undercut in the mate shortens it.
        """
        return min(gear.tip_roll(gear.cone_distance), -self.other(gear).octoid.form[1])

    @cached_property
    def contact_ratio(self) -> Computed:
        """Return the crown gear's roll during contact at the heel, over its pitch."""
        return rolled_contact_ratio(
            self.cone_distance, self.reach(self.pinion), self.reach(self.wheel), self.pinion.module
        )


def backlash_per_setting(teeth: BevelTeeth) -> float:
    """Return the backlash that is lost when both gears move 1 mm towards the apex."""
    sines = math.sin(teeth.pitch_angle) + math.sin(teeth.shaft_angle - teeth.pitch_angle)
    return 2 * math.sin(teeth.pressure_angle) * sines


def mounting_tolerance(teeth: BevelTeeth) -> Tolerance:
    """Return the tolerance at which both gears, at their limit, take up half the backlash."""
    most = round_down(teeth.backlash / (2 * backlash_per_setting(teeth)), 0.005)
    return Tolerance.plus_minus(round(clamp(most, 0.01, 0.1), 3))


def usual_face_width(module: Millimetres, cone_distance: Millimetres) -> Millimetres:
    """Return 0.3 of the cone distance, and at most 10 modules."""
    width = min(0.3 * cone_distance, 10 * module)
    return round(round_down(width, 1 if width >= 5 else 0.1 if width >= 0.5 else 0.01), 2)


def bevel_pair(
    *,
    module: Millimetres,
    teeth: tuple[int, int],
    face_width: Millimetres | None = None,
    shaft_angle: Radians = RIGHT_ANGLE,
    pressure_angle: Radians = STANDARD_PRESSURE_ANGLE,
    system: System = System.GLEASON,
    backlash: Millimetres | None = None,
    accuracy_class: int = USUAL_CLASS,
    crowned: bool = False,
) -> BevelPair:
    cone_distance = outer_cone_distance(module, teeth[0], pitch_cone_angle(*teeth, shaft_angle))
    if face_width and face_width > cone_distance / 2:
        raise InputError(
            f"it is over half the cone distance of {cone_distance:.4g} mm",
            key="face_width",
            remedy="Keep it to a third of that, or leave it out.",
        )
    pinion, wheel = (
        BevelTeeth(
            module=module,
            count=count,
            mate_count=mate_count,
            face_width=face_width or usual_face_width(module, cone_distance),
            shaft_angle=shaft_angle,
            pressure_angle=pressure_angle,
            system=system,
            backlash=usual_backlash(module, module * sum(teeth) / 2) if backlash is None else backlash,
            accuracy_class=accuracy_class,
            crowned=crowned,
        )
        for count, mate_count in (teeth, teeth[::-1])
    )
    for name, gear in (("pinion", pinion), ("wheel", wheel)):
        if max(gear.pitch_angle, gear.face_angle) > _FLATTEST_FACE:
            raise InputError(
                f"the {name}'s pitch angle would be {math.degrees(gear.pitch_angle):.1f} deg, "
                "which makes it a crown gear or an internal one",
                key="shaft_angle",
                remedy="Lower shaft_angle, or the ratio.",
            )
    pinion.require_cuttable("pinion")
    wheel.require_cuttable("wheel")
    return BevelPair(pinion=pinion, wheel=wheel)
