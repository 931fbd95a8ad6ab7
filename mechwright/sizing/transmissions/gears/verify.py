"""The checks on a pair whose dimensions are all known, whether they were given or are being tried."""

from mechwright.core.units import Millimetres, torque_from
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.steps import Computed
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Material
from mechwright.sizing.transmissions.checks import check_ratio, chosen_size, limit_in_proportion, without_noise
from mechwright.sizing.transmissions.gears.agma import rate_to_agma
from mechwright.sizing.transmissions.gears.duty import LoadedPair
from mechwright.sizing.transmissions.gears.geometry import GearPair
from mechwright.sizing.transmissions.gears.inputs import GearPairInput, Method
from mechwright.sizing.transmissions.gears.involutes import fillet_clearance
from mechwright.sizing.transmissions.gears.iso import rate_to_iso
from mechwright.sizing.transmissions.gears.lewis import rate_to_lewis
from mechwright.sizing.transmissions.gears.teeth import GearTeeth

NEEDED_CONTACT_RATIO = 1.1  # tolerances and deburred tips take some of it
_LEAST_TRANSVERSE_RATIO = 0.8
_LEAST_TIP, _LEAST_HARDENED_TIP, _LEAST_CLEARANCE = 0.2, 0.4, 0.1  # in modules
_NOISE: Millimetres = 5e-5
_RATINGS = {Method.ISO: rate_to_iso, Method.AGMA: rate_to_agma, Method.LEWIS: rate_to_lewis}


def check_meshing(working: Working, pair: GearPair, materials: tuple[Material, Material]) -> None:
    placing = "Leave out centre_distance, or leave out shift to have it solved."
    backlash = without_noise(pair.exact_backlash, _NOISE)
    working.at_least("backlash", backlash, 0.0, remedy=f"The teeth jam. {placing}")
    loosest = working.record(pair.greatest_backlash)
    working.at_most("engagement", backlash, loosest, remedy=f"The teeth are loose. {placing}")
    least = limit_in_proportion(working, "Least tip clearance", _LEAST_CLEARANCE, pair.pinion.module)
    working.at_least("tip_clearance", pair.tip_clearance, least, remedy=placing)
    remedy = "Give more teeth, or a shift that avoids undercut with a smaller sum."
    if pair.backlash > pair.greatest_backlash:
        remedy = placing
    if pair.overlap_ratio:
        working.at_least("contact_ratio", pair.contact_ratio, _LEAST_TRANSVERSE_RATIO, remedy=remedy)
        working.at_least("total_contact_ratio", pair.total_contact_ratio, NEEDED_CONTACT_RATIO, remedy=remedy)
    else:
        working.at_least("contact_ratio", pair.contact_ratio, NEEDED_CONTACT_RATIO, remedy=remedy)
    for name, teeth, material in zip(("pinion", "wheel"), pair.gears, materials, strict=True):
        _check_teeth(working.about(name), pair, teeth, material)


def _check_teeth(working: Working, pair: GearPair, teeth: GearTeeth, material: Material) -> None:
    remedy = "Give this gear less shift or more teeth."
    check_tip(working, teeth.tip_thickness, teeth.module, remedy)
    if teeth.pointed:
        working.warn(f"the teeth come to a point, so the tips are cut back from {teeth.full_tip_diameter:.3f} mm")
    else:
        warn_of_brittle_tip(working, teeth.tip_thickness, teeth.module, material)
    if teeth.undercut:
        if teeth.least_shift - teeth.shift > 0.01:
            working.warn(f"the teeth are undercut; a shift of {teeth.least_shift + 0.005:.2f} would avoid it")
    else:
        # An undercut root has room for the mate's tip; a full fillet has none.
        clearance = fillet_clearance(pair.lowest_reach(teeth), teeth.roll_at(teeth.form_diameter))
        remedy = "The mate's tips run into this gear's fillets. Raise the sum of shift, or centre_distance."
        working.at_least("interference", without_noise(clearance, _NOISE), 0.0, remedy=remedy)


def check_tip(working: Working, thickness: Computed, module: Millimetres, remedy: str) -> None:
    least = limit_in_proportion(working, "Least thickness of the tip", _LEAST_TIP, module)
    working.at_least("tip_thickness", thickness, least, remedy=remedy)


def warn_of_brittle_tip(working: Working, thickness: Millimetres, module: Millimetres, material: Material) -> None:
    if material.treatment in SURFACE_HARDENED and thickness < _LEAST_HARDENED_TIP * module:
        working.warn(f"a tip under {_LEAST_HARDENED_TIP} modules thick may harden right through, and chip")


def verify(working: Working, pair: GearPair, inputs: GearPairInput) -> None:
    check_meshing(working, pair, inputs.materials)
    check_ratio(working, pair.ratio, inputs.ratio, inputs.ratio_tolerance, "Give teeth or ratio, not both.")
    remedy = "Raise module or teeth."
    if least := inputs.least_centre_distance:
        centres = chosen_size("Centre distance", pair.centre_distance)
        working.at_least("least_centre_distance", centres, least, remedy=remedy)
    if least := inputs.least_root_diameter:
        working.at_least("least_root_diameter", pair.pinion.root_diameter, least, remedy=remedy)
    if not (inputs.power and inputs.speed and inputs.life):
        return
    if pair.contact_ratio < _LEAST_TRANSVERSE_RATIO:
        working.warn("the pair is not rated, since its teeth do not mesh properly")
        return
    loaded = LoadedPair(pair, inputs, torque_from(inputs.power, inputs.speed), inputs.speed, inputs.life)
    _RATINGS[inputs.method](working, loaded)
