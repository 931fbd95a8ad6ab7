"""The checks on a pair whose dimensions are all known, whether they were given or are being tried."""

from mechwright.core.units import LENGTH, torque_from
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.standards.materials import SURFACE_HARDENED, Material
from mechwright.sizing.transmissions.gears.agma import rate_to_agma
from mechwright.sizing.transmissions.gears.duty import LoadedPair
from mechwright.sizing.transmissions.gears.geometry import GearPair, GearTeeth
from mechwright.sizing.transmissions.gears.inputs import GearPairInput, Method
from mechwright.sizing.transmissions.gears.iso import rate_to_iso
from mechwright.sizing.transmissions.gears.lewis import rate_to_lewis

NEEDED_CONTACT_RATIO = 1.1  # tolerances and deburred tips take some of it
_LEAST_TRANSVERSE_RATIO = 0.8
_LEAST_TIP, _LEAST_HARDENED_TIP, _LEAST_CLEARANCE = 0.2, 0.4, 0.1  # in modules
_RATINGS = {Method.ISO: rate_to_iso, Method.AGMA: rate_to_agma, Method.LEWIS: rate_to_lewis}


def check_meshing(working: Working, pair: GearPair, materials: tuple[Material, Material]) -> None:
    placing = "Leave out centre_distance, or leave out shift to have it solved."
    working.at_least("backlash", round(pair.backlash, 4) + 0.0, 0.0, LENGTH, remedy=f"The teeth jam. {placing}")
    working.at_most(
        "engagement", pair.backlash, pair.greatest_backlash, LENGTH, remedy=f"The teeth are loose. {placing}"
    )
    working.at_least("tip_clearance", pair.tip_clearance, _LEAST_CLEARANCE * pair.pinion.module, LENGTH, remedy=placing)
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
    working.at_least("tip_thickness", teeth.tip_thickness, _LEAST_TIP * teeth.module, LENGTH, remedy=remedy)
    if teeth.pointed:
        working.warn(f"the teeth come to a point, so the tips are cut back from {teeth.full_tip_diameter:.3f} mm")
    elif material.treatment in SURFACE_HARDENED and teeth.tip_thickness < _LEAST_HARDENED_TIP * teeth.module:
        working.warn(f"a tip under {_LEAST_HARDENED_TIP} modules thick may harden right through, and chip")
    if teeth.undercut:
        if teeth.least_shift - teeth.shift > 0.01:
            working.warn(f"the teeth are undercut; a shift of {teeth.least_shift + 0.005:.2f} would avoid it")
    else:
        # An undercut root has room for the mate's tip; a full fillet has none.
        working.at_least(
            "interference",
            round(pair.lowest_reach(teeth) - teeth.roll_at(teeth.form_diameter), 4) + 0.0,
            0.0,
            LENGTH,
            remedy="The mate's tips run into this gear's fillets. Raise the sum of shift, or centre_distance.",
        )


def verify(working: Working, pair: GearPair, inputs: GearPairInput) -> None:
    check_meshing(working, pair, inputs.materials)
    if inputs.ratio:
        missed = round(abs(pair.ratio / inputs.ratio - 1), 9)
        working.at_most("ratio", missed, inputs.ratio_tolerance, remedy="Give teeth or ratio, not both.")
    for key, size in (("centre_distance", pair.centre_distance), ("root_diameter", pair.pinion.root_diameter)):
        if least := getattr(inputs, f"least_{key}"):
            working.at_least(f"least_{key}", size, least, LENGTH, remedy="Raise module or teeth.")
    if not (inputs.power and inputs.speed and inputs.life):
        return
    if pair.contact_ratio < _LEAST_TRANSVERSE_RATIO:
        working.warn("the pair is not rated, since its teeth do not mesh properly")
        return
    loaded = LoadedPair(pair, inputs, torque_from(inputs.power, inputs.speed), inputs.speed, inputs.life)
    _RATINGS[inputs.method](working, loaded)
