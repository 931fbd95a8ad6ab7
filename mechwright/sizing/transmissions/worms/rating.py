"""Forces and losses at the stated duty; then wear, the strength of the teeth, and the worm as a beam."""

import math

from mechwright.core.inputs import Angle, Force, Length, Number, Power, Stress, Torque, Velocity
from mechwright.core.units import (
    ANGLE,
    LENGTH,
    POWER,
    TORQUE,
    Millimetres,
    NewtonMillimetres,
    Watts,
    power_from,
    torque_from,
)
from mechwright.sizing.calculation.cases import Case
from mechwright.sizing.calculation.formula import formula
from mechwright.sizing.calculation.numerics import interpolate
from mechwright.sizing.calculation.result import Working, described
from mechwright.sizing.calculation.rounding import round_up
from mechwright.sizing.calculation.steps import Computed, Sort
from mechwright.sizing.mechanics.stall import LOWER_THE_PEAK, STALL_SAFETY
from mechwright.sizing.mechanics.stress import load_safety
from mechwright.sizing.standards.materials import SURFACE_HARDENED
from mechwright.sizing.standards.peak_factor import peak_factor_of, record_peak_factor
from mechwright.sizing.transmissions.checks import given_or
from mechwright.sizing.transmissions.formulas import permissible_stress, pitch_line_speed, round_bar_stress
from mechwright.sizing.transmissions.gears.overload import check_root_at_stall
from mechwright.sizing.transmissions.worms import agma
from mechwright.sizing.transmissions.worms.forces import WormForces, efficiency, mesh_forces, sliding_speed
from mechwright.sizing.transmissions.worms.geometry import WormPair
from mechwright.sizing.transmissions.worms.inputs import Casting, WormPairInput

_LEWIS_FORM = ((14.5, 0.100), (20.0, 0.125), (25.0, 0.150), (30.0, 0.175))  # y, by the normal pressure angle
_BENDING_SHARE = 0.4  # of the tensile strength
_SOFT_WORM = 0.63  # the share of the load that a worm with no hardened surface may pass
_ROOT_SHARE = 0.2  # of the tensile strength: half of it in reversed bending, over 2.5 for the notch and for safety
_WORTH_CASTING = 1.4  # the gain in load at which a better casting is pointed out
_LARGER = "Raise module or centre_distance, or leave them out"


@formula("Torque at the wheel", symbol="T_2")
def _wheel_torque(T_1: Torque, u: Number, eta: Number) -> Torque:
    return T_1 * u * eta


@formula("Loss in the mesh", symbol="P_V")
def _mesh_loss(P: Power, eta: Number) -> Power:
    return P * (1 - eta)


@formula("Safety against pitting and wear", symbol="S")
def _wear_safety(F_w: Force, K_A: Number, F_t2: Force) -> Number:
    return F_w / (K_A * F_t2)


@formula("Tangential force that one tooth bears", method="Lewis, Buckingham", symbol="F_s")
def _tooth_strength(sigma_P: Stress, b: Length, Y: Number, m: Length, gamma: Angle) -> Force:
    return sigma_P * b * Y * m * math.cos(gamma)


@formula("Dynamic load", method="Barth", symbol="F_d", units={"v_2": "m/s"})
def _dynamic_load(K_A: Number, F_t2: Force, v_2: Velocity) -> Force:
    return K_A * F_t2 * (1 + v_2 / 6.1)


@formula("Deflection at the mesh", method="A bar on two simple supports", symbol="delta")
def _deflection(K_A: Number, F_t1: Force, F_r: Force, L: Length, E: Stress, d_f1: Length) -> Length:
    I_y = math.pi * d_f1**4 / 64
    return K_A * math.hypot(F_t1, F_r) * L**3 / (48 * E * I_y)


@formula("Deflection allowed", symbol="delta_P", units={"p_x": "mm", "return": "mm"})
def _allowed_deflection(p_x: Length) -> Length:
    return 0.025 * math.sqrt(p_x)


@formula("Bending moment at the mesh", symbol="M")
def _bending_moment(K_A: Number, F_t1: Force, F_t2: Force, F_r: Force, L: Length, d_w1: Length) -> Torque:
    return K_A * math.hypot(F_r * L / 4 + F_t2 * d_w1 / 4, F_t1 * L / 4)


@formula("Safety against yield at a stall", symbol="S")
def _stall_safety(R_e: Stress, sigma_v: Stress, K_A: Number, K_peak: Number) -> Number:
    return R_e / (sigma_v * K_peak / K_A)


def worm_torque(pair: WormPair, inputs: WormPairInput) -> NewtonMillimetres:
    """Return the torque with no service factor, or 0 where there is no duty."""
    if inputs.power and inputs.speed:
        return torque_from(inputs.power, inputs.speed)
    return (inputs.output_torque or 0.0) / (pair.ratio * efficiency(pair))


def _input_power(pair: WormPair, inputs: WormPairInput) -> Watts:
    return inputs.power or power_from(worm_torque(pair, inputs), inputs.speed or 0.0)


def peak_ratio(pair: WormPair, inputs: WormPairInput) -> float:
    """Return the torque at a stall over the running torque, or 0 where there is no duty."""
    return peak_factor_of(inputs.peak_factor, _input_power(pair, inputs), inputs.speed)


def power_loss(pair: WormPair, inputs: WormPairInput) -> Computed:
    """Return the loss in the mesh alone."""
    return _mesh_loss(_input_power(pair, inputs), efficiency(pair))


def bearing_span(pair: WormPair, inputs: WormPairInput) -> Millimetres:
    """Return the given span, or else the wheel's diameter, or more to leave room for bearings beside the thread."""
    beside = pair.worm.face_width + 2 * pair.worm.root_diameter + 6
    return inputs.bearing_span or round_up(max(pair.wheel.pitch_diameter, beside), 2)


def rate(working: Working, pair: WormPair, inputs: WormPairInput) -> None:
    working = working.in_case(Case.RUNNING)
    forces = _record_loads(working, pair, inputs)
    record_peak_factor(working, inputs.peak_factor, _input_power(pair, inputs), inputs.speed)
    _wear(working.about("wheel"), pair, inputs, forces)
    _bending(working.about("wheel"), pair, inputs, forces)
    _worm_as_beam(working.about("worm"), pair, inputs, forces)


def _record_loads(working: Working, pair: WormPair, inputs: WormPairInput) -> WormForces:
    torque = worm_torque(pair, inputs)
    working.result("power", power_from(torque, inputs.speed or 0.0), POWER)
    working.result("input_torque", torque, TORQUE)
    working.record(_wheel_torque(torque, pair.ratio, efficiency(pair)), result="output_torque")
    working.record(power_loss(pair, inputs), result="power_loss")
    forces = mesh_forces(pair, torque)
    title = "Tangential force on the worm, and thrust on the wheel"
    working.record(forces.worm_tangential, title=title, result="worm.tangential_force")
    working.record(forces.normal)
    working.record(forces.wheel_tangential, result="wheel.tangential_force")
    working.record(forces.radial, result="radial_force")
    working.record(forces.friction, result="friction_force")
    return forces


def _wear(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    given, life = inputs.factors, inputs.life or agma.NOMINAL_LIFE
    diameter = 2 * pair.centre_distance - pair.worm.pitch_diameter
    sliding = sliding_speed(pair, inputs.speed or 0.0)
    hardened = inputs.worm.material.treatment in SURFACE_HARDENED
    row, share = ("a worm with hardened flanks", 1.0) if hardened else ("a worm that is not hardened", _SOFT_WORM)
    allowed = agma.allowed_load(
        C_s=given_or(
            working, given.material, agma.material_factor(inputs.wheel.casting, diameter, pair.centre_distance)
        ),
        C_m=given_or(working, given.ratio, agma.ratio_factor(pair.ratio)),
        C_v=given_or(working, given.velocity, agma.velocity_factor(sliding)),
        C_L=given_or(working, given.life, agma.life_factor(life)),
        C_W=given_or(working, given.worm, described(Sort.TABLE, "Worm factor CW", row, share)),
        d_m2=diameter,
        b=pair.wheel.face_width,
        d_1=pair.worm.pitch_diameter,
    )
    working.record(allowed, result="wear_load")
    working.result("rated_torque", allowed * pair.wheel.pitch_diameter / 2, TORQUE)
    safety = _wear_safety(allowed, inputs.service_factor, forces.wheel_tangential)
    remedy = f'{_LARGER}; or set wheel.casting = "centrifugal", or harden the worm.'
    working.at_least("wear", safety, inputs.wear_safety, remedy=remedy)
    _warn_of_range(working, pair, inputs, hardened=hardened)


def _warn_of_range(working: Working, pair: WormPair, inputs: WormPairInput, *, hardened: bool) -> None:
    given, bronze = inputs.factors, inputs.wheel.material
    if not hardened and not given.worm:
        working.unverified("load factor for a worm that is not hardened")
        working.warn(
            f"AGMA 6034 takes a hardened, ground worm: with this one the load allowed is cut to {_SOFT_WORM:.0%}, "
            "and friction may be higher than stated"
        )
    if not given.life and (inputs.life or 0) > agma.NOMINAL_LIFE:
        working.unverified("life factor of a worm wheel beyond 25000 h")
    if not given.material and not bronze.grade.startswith("CuSn1"):
        working.warn(f"the materials factor is that of a bronze with 10 to 12 % tin: for {bronze.name}, give your own")
    sizes = pair.wheel.pitch_diameter, pair.centre_distance
    gain = agma.material_factor(Casting.CENTRIFUGAL, *sizes) / agma.material_factor(inputs.wheel.casting, *sizes)
    if not given.material and gain > _WORTH_CASTING:
        working.warn(f'with casting = "centrifugal" its flanks would bear {gain - 1:.0%} more')
    if not given.ratio and pair.ratio > 100:
        working.warn("the ratio factor is carried beyond a ratio of 100")


def _bending(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    worm, wheel, given = pair.worm, pair.wheel, inputs.wheel
    if not given.bending_limit:
        given.material.report_to(working)
    bronze = given.material.at_thickness(wheel.face_width)
    usual = permissible_stress(_BENDING_SHARE, bronze.tensile_strength)
    limit = given_or(working, given.bending_limit, usual, title="Bending stress allowed")
    listed = math.pi * interpolate(math.degrees(worm.pressure_angle), _LEWIS_FORM)
    row = f"Lewis's Y of a worm wheel, at a pressure angle of {ANGLE.text(worm.pressure_angle)}"
    form = given_or(working, given.geometry_factor, described(Sort.TABLE, "Form factor", row, listed))
    if not given.geometry_factor and abs(math.degrees(worm.pressure_angle) - 20) > 1:
        working.unverified("Lewis factor of a worm wheel, other than at 20 deg")
    strength = _tooth_strength(limit, wheel.face_width, form, worm.module, worm.lead_angle)
    working.record(strength, result="bending_load")
    speed = working.record(pitch_line_speed(wheel.pitch_diameter, (inputs.speed or 0.0) / pair.ratio))
    load = working.record(_dynamic_load(inputs.service_factor, forces.wheel_tangential, speed), result="dynamic_load")
    safety = working.record(load_safety(strength, load), title="Safety in bending")
    remedy = f"{_LARGER}; or raise face_width, or choose a stronger wheel.material."
    working.at_least("bending", safety, inputs.bending_safety, remedy=remedy)
    stress = limit * load / strength
    check_root_at_stall(working, bronze.yield_strength, stress, inputs.service_factor, peak_ratio(pair, inputs))


def _worm_as_beam(working: Working, pair: WormPair, inputs: WormPairInput, forces: WormForces) -> None:
    """Rate the worm as a bar of its root diameter on two simple supports, with the mesh midway."""
    root, span = pair.worm.root_diameter, working.result("bearing_span", bearing_span(pair, inputs), LENGTH)
    steel = inputs.worm.material.at_thickness(pair.worm.tip_diameter)
    steel.report_to(working)
    service, diameter = inputs.service_factor, pair.working_diameter
    tangential, thrust, radial = forces.worm_tangential, forces.wheel_tangential, forces.radial
    working.unverified("limits on a worm's deflection and root stress")
    deflection = working.record(_deflection(service, tangential, radial, span, steel.elastic_modulus, root))
    remedy = "Raise worm.pitch_diameter, or lower bearing_span."
    working.at_most("deflection", deflection, working.record(_allowed_deflection(pair.worm.axial_pitch)), remedy=remedy)
    moment = working.record(_bending_moment(service, tangential, thrust, radial, span, diameter))
    stress = round_bar_stress(service * thrust, moment, service * worm_torque(pair, inputs), root)
    working.record(stress, title="Stress at the root of the thread, with the service factor")
    limit = working.record(permissible_stress(_ROOT_SHARE, steel.tensile_strength))
    working.at_most("root_stress", stress, limit, remedy=remedy)
    safety = _stall_safety(steel.yield_strength, stress, service, peak_ratio(pair, inputs))
    working.in_case(Case.STALL).at_least("stall_yield", safety, STALL_SAFETY, remedy=f"{remedy} {LOWER_THE_PEAK}")
