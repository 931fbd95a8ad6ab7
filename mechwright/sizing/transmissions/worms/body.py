"""The bodies of a worm pair: the wheel's bore and hub, and the shaft of a free-standing worm."""

from dataclasses import replace

from mechwright.core.errors import InputError
from mechwright.core.units import LENGTH, Millimetres, NewtonMillimetres
from mechwright.sizing.calculation.result import Working
from mechwright.sizing.calculation.rounding import round_down, round_up
from mechwright.sizing.standards.fits import tolerance
from mechwright.sizing.standards.materials import Material
from mechwright.sizing.supports.keys import KeyInput, ParallelKey, key_section, key_torques, size_key
from mechwright.sizing.supports.shafts.shape import Role, ShaftShape, ShaftStep
from mechwright.sizing.transmissions.gears.body import SMALLEST_KEYED_BORE, GearBody, gear_body, takes_bore
from mechwright.sizing.transmissions.gears.hubs import JOURNALS, check_torsion, journal_corners, journal_step, keyseat
from mechwright.sizing.transmissions.gears.inputs import GearInput
from mechwright.sizing.transmissions.gears.mounting import mount
from mechwright.sizing.transmissions.gears.teeth import GearTeeth
from mechwright.sizing.transmissions.worms.geometry import Wheel, Worm
from mechwright.sizing.transmissions.worms.inputs import WheelInput

_ENDS = (3, 4, 5, 7, 9, 11, 14, 16, 19, 24, 28, 32, 38, 42, 48, *range(55, 100, 5), *range(100, 501, 10))
_SOLID_BRONZE: Millimetres = 250.0  # above this diameter, a rim on an iron centre is usual


def spur_of(wheel: Wheel) -> GearTeeth:
    """Make the spur gear that stands for the wheel round a bore. It is the wheel's mid-plane, with roots no higher."""
    worm = wheel.worm
    return GearTeeth(
        module=worm.module,
        count=wheel.count,
        face_width=wheel.face_width,
        pressure_angle=worm.axial_pressure_angle,
        shift=wheel.shift,
    )


def wheel_body(
    wheel: Wheel,
    bore: Millimetres,
    *,
    hub_length: Millimetres = 0.0,
    hub_diameter: Millimetres | None = None,
    shaft_fillet: Millimetres = 0.0,
) -> GearBody:
    """Make the wheel's body. Its hub stands out equally on both sides, so that the worm's thrust does not rock it."""
    out = max(0.0, hub_length - wheel.face_width) / 2
    teeth = spur_of(wheel)
    return gear_body(teeth, bore, hub_left=out, hub_right=out, hub_diameter=hub_diameter, shaft_fillet=shaft_fillet)


def mount_wheel(
    working: Working, wheel: Wheel, given: WheelInput, torque: NewtonMillimetres, peak: NewtonMillimetres = 0.0
) -> GearBody:
    """Choose or verify the wheel's bore, key and hub.

    `torque` includes the service factor. If no bore carries it, the largest there is room for is verified.
    """
    teeth = spur_of(wheel)
    largest = next((bore for bore in reversed(JOURNALS) if takes_bore(teeth, bore)), 1.0)
    for bore in (given.bore, largest):
        own, sizes = Working(), GearInput(bore=bore, hub_length=given.hub_length, hub_diameter=given.hub_diameter)
        if isinstance(body := mount(own, "wheel", teeth, given.material, sizes, torque, peak), GearBody):
            break
    assert isinstance(body, GearBody)
    sizing = own.finish(body)
    remedy = "Give a smaller wheel.bore, or a larger module."
    checks = tuple(replace(check, remedy=remedy) if check.name == "rim" else check for check in sizing.checks)
    working.include(replace(sizing, checks=checks))
    if wheel.pitch_diameter > _SOLID_BRONZE:
        working.warn("it is drawn in one piece: at this size, a bronze rim on an iron or steel centre costs less")
    return wheel_body(wheel, body.bore, hub_length=body.length, hub_diameter=body.hub_diameter)


def worm_shaft(
    working: Working,
    worm: Worm,
    material: Material,
    span: Millimetres,
    torque: NewtonMillimetres,
    peak: NewtonMillimetres = 0.0,
) -> ShaftShape:
    """Shape a shaft with journals `span` apart, and a drive end at +Z. The middle of the thread is at Z = 0."""
    shank = round(round_down(worm.root_diameter - 0.05 * worm.module, 0.5 if worm.root_diameter > 8 else 0.1), 9)
    journal = float(max((size for size in JOURNALS if size <= shank / 1.15), default=round(0.8 * shank, 1)))
    end = float(max((size for size in _ENDS if size < journal), default=round(0.8 * journal, 1)))
    width = round_up(0.5 * journal + 6 if journal >= 10 else max(3.0, 0.5 * journal))
    beside = round((span - width - worm.face_width) / 2, 9)
    if beside < 1:
        remedy = f"Give at least {worm.face_width + width + 2:g} mm."
        raise InputError("it leaves no room for bearings beside the thread", key="bearing_span", remedy=remedy)
    working.result("journal_diameter", journal, LENGTH)
    working.result("end_diameter", end, LENGTH)
    key = _drive_key(working, end, material, torque, peak)
    remedy = "Raise worm.pitch_diameter, or choose a stronger steel."
    check_torsion(working, end, material.at_thickness(worm.tip_diameter), torque, peak, remedy)
    journals = [journal_step(side, journal, width) for side in ("left", "right")]
    shanks = [ShaftStep(name=f"{side} shank", diameter=shank, length=beside) for side in ("left", "right")]
    thread = ShaftStep(
        name="thread",
        diameter=worm.tip_diameter,
        length=worm.face_width,
        role=Role.TEETH,
        root_diameter=worm.root_diameter,
    )
    steps = (journals[0], shanks[0], thread, shanks[1], journals[1], _drive_end(end, key, *journal_corners(journal)))
    return ShaftShape(steps=steps, start=round(-(span + width) / 2, 9))


def _drive_key(
    working: Working, diameter: Millimetres, material: Material, torque: NewtonMillimetres, peak: NewtonMillimetres
) -> ParallelKey | None:
    if diameter <= SMALLEST_KEYED_BORE:
        working.warn("its drive end is too small for a DIN 6885 key: clamp or bond the coupling to it")
        return None
    section = key_section(diameter)
    length = next((length for length in section.lengths if length >= 1.5 * diameter), section.lengths[-1])
    if not torque:
        return ParallelKey(section=section, length=length, diameter=diameter)
    key = size_key(KeyInput(**key_torques(torque, peak), diameter=diameter, length=length, shaft_material=material))
    return working.about("key").include(key.with_remedy("Raise worm.pitch_diameter."))


def _drive_end(diameter: Millimetres, key: ParallelKey | None, fillet: Millimetres, chamfer: Millimetres) -> ShaftStep:
    length = round_up(key.length + 6, 5) if key else round_up(2.5 * diameter)
    return ShaftStep(
        name="drive end",
        diameter=diameter,
        length=length,
        role=Role.HUB_SEAT,
        tolerance=tolerance(diameter, "k6"),
        fillet=fillet,
        chamfer=chamfer,
        keyseats=(keyseat(key, length),) if key else (),
    )
