"""The kind `worm-pair`."""

from dataclasses import dataclass

from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.result import Sizing, Working
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.shafts.shape import ShaftShape
from mechwright.sizing.transmissions.checks import chosen_size
from mechwright.sizing.transmissions.gears.body import GearBody
from mechwright.sizing.transmissions.worms.agma import FASTEST_SLIDING
from mechwright.sizing.transmissions.worms.body import mount_wheel, worm_shaft
from mechwright.sizing.transmissions.worms.forces import efficiency, sliding_speed
from mechwright.sizing.transmissions.worms.geometry import WormPair, length_in_contact
from mechwright.sizing.transmissions.worms.heat import balance_heat
from mechwright.sizing.transmissions.worms.inputs import Casting, WormPairInput
from mechwright.sizing.transmissions.worms.rating import bearing_span, peak_ratio, rate, worm_torque
from mechwright.sizing.transmissions.worms.reporting import record_geometry, record_running
from mechwright.sizing.transmissions.worms.selection import choose_pair


@dataclass(frozen=True, kw_only=True)
class WormPairDimensions:
    pair: WormPair
    materials: tuple[Material, Material]  # of the worm and the wheel
    casting: Casting
    shaft: ShaftShape
    body: GearBody


def size_teeth(inputs: WormPairInput) -> Sizing[WormPair]:
    """Size and rate the teeth alone, for a machine that has its own shafts, bores and balance of heat."""
    working = Working()
    return working.finish(_record(working, choose_pair(inputs, _verify), inputs))


def size_worm_pair(inputs: WormPairInput) -> Sizing[WormPairDimensions]:
    working = Working()
    # A larger pair does not make a given housing larger.
    heat = [balance_heat] if inputs.rated and not inputs.housing_area else []
    pair = _record(working, choose_pair(inputs, _verify, *heat, _mount), inputs)
    if inputs.rated:
        balance_heat(working.in_case(Case.RUNNING), pair, inputs)
    shaft, body = _mount(working, pair, inputs)
    working.about("worm").warn("its bearings are not chosen: one of them must take the thrust, in either direction")
    materials = inputs.worm.material, inputs.wheel.material
    for name, material in zip(("worm", "wheel"), materials, strict=True):
        working.about(name).result("material", material.name)
    return working.finish(
        WormPairDimensions(pair=pair, materials=materials, casting=inputs.wheel.casting, shaft=shaft, body=body)
    )


def _record(working: Working, pair: WormPair, inputs: WormPairInput) -> WormPair:
    record_geometry(working, pair)
    record_running(working, pair, inputs)
    _verify(working, pair, inputs)
    return pair


def _mount(working: Working, pair: WormPair, inputs: WormPairInput) -> tuple[ShaftShape, GearBody]:
    """Size the worm's shaft and the wheel's bore, which a machine would settle for itself."""
    torque = inputs.service_factor * worm_torque(pair, inputs)
    peak = peak_ratio(pair, inputs) * worm_torque(pair, inputs)
    gain = pair.ratio * efficiency(pair)
    shaft = worm_shaft(working.about("worm"), pair.worm, inputs.worm.material, bearing_span(pair, inputs), torque, peak)
    body = mount_wheel(working.about("wheel"), pair.wheel, inputs.wheel, gain * torque, gain * peak)
    return shaft, body


def _verify(working: Working, pair: WormPair, inputs: WormPairInput) -> None:

    worm = pair.worm
    in_contact = working.record(length_in_contact(worm.module, pair.wheel.count))
    length = chosen_size("Length of the worm", worm.face_width)
    working.at_least("worm.length", length, in_contact, remedy="Raise worm.length, or leave it out.")
    if least := inputs.least_centre_distance:
        remedy = "Raise module or centre_distance, or leave them out."
        working.at_least(
            "least_centre_distance", chosen_size("Centre distance", pair.centre_distance), least, remedy=remedy
        )
    if least := inputs.least_root_diameter:
        remedy = "Raise worm.pitch_diameter, or leave it out."
        working.at_least("least_root_diameter", worm.root_diameter, least, remedy=remedy)
    if inputs.speed:
        sliding = sliding_speed(pair, inputs.speed)
        remedy = "Lower speed or worm.pitch_diameter."
        working.in_case(Case.RUNNING).at_most("sliding_speed", sliding, FASTEST_SLIDING, remedy=remedy)
    if inputs.rated:
        rate(working, pair, inputs)
