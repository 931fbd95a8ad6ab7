"""The checks on a pair whose dimensions are all known, whether they were given or are being tried."""

from mechwright.core.units import surface_speed
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.transmissions.bevels.agma import rate_to_agma
from mechwright.sizing.transmissions.bevels.geometry import BevelPair, backlash_per_setting
from mechwright.sizing.transmissions.bevels.inputs import BevelPairInput
from mechwright.sizing.transmissions.bevels.teeth import BevelTeeth
from mechwright.sizing.transmissions.checks import check_ratio, chosen_size, limit_in_proportion
from mechwright.sizing.transmissions.gears.verify import NEEDED_CONTACT_RATIO, check_tip, warn_of_brittle_tip

WIDEST_FACE = 0.334  # in cone distances: a third, as it is typed
_WIDEST_IN_MODULES = 10
_QUIET_SPEED = 5.0  # m/s
_LEAST_RATED_RATIO = 0.8


def verify(working: Working, pair: BevelPair, inputs: BevelPairInput) -> None:
    remedy = 'Give more teeth, or system = "gleason".'
    working.at_least("contact_ratio", pair.contact_ratio, NEEDED_CONTACT_RATIO, remedy=remedy)
    for name, teeth, material in zip(("pinion", "wheel"), pair.gears, inputs.materials, strict=True):
        _check_teeth(working.about(name), teeth, material)
    remedy = "The toe cannot carry its share. Lower face_width, or raise module or teeth."
    widest = limit_in_proportion(working, "Widest face", WIDEST_FACE, pair.cone_distance)
    working.at_most("face_width", chosen_size("Face width", pair.face_width), widest, remedy=remedy)
    if pair.face_width > _WIDEST_IN_MODULES * pair.pinion.module * (1 + 1e-9):
        working.warn(f"a face over {_WIDEST_IN_MODULES} modules wide is hard to load evenly")
    if pair.backlash < backlash_per_setting(pair.pinion) * pair.mounting_tolerance.upper:
        working.warn("the mounting tolerance can take up all the backlash: set the gears by trial")
    check_ratio(working, pair.ratio, inputs.ratio, inputs.ratio_tolerance, "Give teeth or ratio, not both.")
    if least := inputs.least_pinion_diameter:
        remedy = "Raise module or teeth."
        working.at_least("least_pinion_diameter", pair.pinion.pitch_diameter, least, remedy=remedy)
    if inputs.speed and surface_speed(pair.pinion.pitch_diameter, inputs.speed) > _QUIET_SPEED:
        working.warn(f"straight bevels grow noisy above {_QUIET_SPEED:g} m/s, where spiral ones are usual")
    if not (inputs.pinion_torque and inputs.speed and inputs.life):
        return
    if pair.contact_ratio < _LEAST_RATED_RATIO:
        working.warn("the pair is not rated, since its teeth do not mesh properly")
        return
    rate_to_agma(working, pair, inputs, inputs.speed, inputs.life)


def _check_teeth(working: Working, teeth: BevelTeeth, material: Material) -> None:
    remedy = "Give more teeth, a lower pressure_angle or less backlash."
    check_tip(working, teeth.tip_thickness, teeth.module, remedy)
    warn_of_brittle_tip(working, teeth.tip_thickness, teeth.module, material)
    if teeth.octoid.undercut:
        working.warn("the teeth are undercut; more teeth or a higher pressure_angle would avoid it")
